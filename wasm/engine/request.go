package engine

// Query is a query in its JSON shape, such as Query{"match": "cold start", "field": "title"}.
// docs/queries.md lists the types.
type Query map[string]any

// Request is a search. Only Query is required.
type Request struct {
	Query Query `json:"query"`
	// Filter narrows the hits, and adds nothing to their scores.
	Filter   Query  `json:"filter,omitempty"`
	Language string `json:"language,omitempty"`
	// Version chooses among the versions of a page: a version's name, the URL of any page in it, or "all".
	Version string `json:"version,omitempty"`
	// Size is the number of hits. nil means 10.
	Size *int `json:"size,omitempty"`
	From int  `json:"from,omitempty"`
	// Sort has strings such as "-date", and objects such as map[string]any{"by": "geo_distance", …}.
	Sort []any `json:"sort,omitempty"`
	// Rank has criteria such as {"by": "proximity"}.
	Rank []map[string]any `json:"rank,omitempty"`
	// SearchAfter and SearchBefore take a Hit's Sort.
	SearchAfter      []string                `json:"search_after,omitempty"`
	SearchBefore     []string                `json:"search_before,omitempty"`
	Facets           map[string]FacetRequest `json:"facets,omitempty"`
	Fields           []string                `json:"fields,omitempty"`
	Highlight        *Highlight              `json:"highlight,omitempty"`
	IncludeLocations bool                    `json:"includeLocations,omitempty"`
	Explain          bool                    `json:"explain,omitempty"`
}

// Text is the request for what a person typed in a search box.
func Text(typed string) Request { return Request{Query: Query{"text": typed}} }

// Highlight asks for fragments of some fields, or with none of each field that matched.
type Highlight struct {
	Fields []string `json:"fields,omitempty"`
}

// FacetRequest counts a field's values, or the documents in some ranges of them.
type FacetRequest struct {
	Field string `json:"field"`
	// Size is the number of values to list. Zero means 10, or every range.
	Size          int            `json:"size,omitempty"`
	NumericRanges []NumericRange `json:"numeric_ranges,omitempty"`
	DateRanges    []DateRange    `json:"date_ranges,omitempty"`
}

// NumericRange includes Min and excludes Max. A response fills in Count.
type NumericRange struct {
	Name  string   `json:"name"`
	Min   *float64 `json:"min,omitempty"`
	Max   *float64 `json:"max,omitempty"`
	Count int      `json:"count,omitempty"`
}

// DateRange includes Start and excludes End, both in ISO 8601. A response fills in Count.
type DateRange struct {
	Name  string `json:"name"`
	Start string `json:"start,omitempty"`
	End   string `json:"end,omitempty"`
	Count int    `json:"count,omitempty"`
}

// TermsRequest asks for the terms of Field that have Prefix, from Min up to and including Max.
type TermsRequest struct {
	Field  string `json:"field"`
	Prefix string `json:"prefix,omitempty"`
	Min    string `json:"min,omitempty"`
	Max    string `json:"max,omitempty"`
	// Size is the number of terms. Zero means 100.
	Size int `json:"size,omitempty"`
}
