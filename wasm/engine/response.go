package engine

// Response is the answer to a Request.
type Response struct {
	TotalHits int              `json:"total_hits"`
	MaxScore  float64          `json:"max_score"`
	Hits      []Hit            `json:"hits"`
	Facets    map[string]Facet `json:"facets,omitempty"`
	// Corrected is the text that was searched, if a typo was corrected.
	Corrected string `json:"corrected,omitempty"`
	// Missing lists the typed words that the best hit lacks, if no page has them all.
	Missing []string `json:"missing,omitempty"`
}

// Hit is a document that matched.
type Hit struct {
	ID       string `json:"id"`
	URL      string `json:"url"`
	Title    string `json:"title"`
	Language string `json:"language,omitempty"`
	// Bundle is the index of the hit's bundle among those that were opened.
	Bundle int     `json:"bundle,omitempty"`
	Score  float64 `json:"score"`
	// Excerpt is escaped HTML whose only tags are <mark>.
	Excerpt  string    `json:"excerpt"`
	Sections []Section `json:"sections"`
	// Words are the matches, as the page spells them.
	Words []string `json:"words"`
	// Version is the name of the page's version, and Versions has the same page in the others.
	Version  string    `json:"version,omitempty"`
	Versions []Version `json:"versions,omitempty"`
	// Sort is the cursor for SearchAfter and SearchBefore.
	Sort      []string            `json:"sort"`
	Fields    map[string]any      `json:"fields,omitempty"`
	Fragments map[string][]string `json:"fragments,omitempty"`
	// Locations is keyed by field, and then by term.
	Locations   map[string]map[string][]Location `json:"locations,omitempty"`
	Explanation *Explanation                     `json:"explanation,omitempty"`
}

// Section is a part of a page that matched.
type Section struct {
	Title   string `json:"title"`
	URL     string `json:"url"`
	Excerpt string `json:"excerpt"`
}

// Version is a hit's page in another version of the site. Name is empty for a main version that names itself nowhere.
type Version struct {
	Name string `json:"name"`
	URL  string `json:"url"`
}

// Location is a match in a stored value. Pos counts words from 1; Start and End count bytes.
type Location struct {
	Pos            int   `json:"pos"`
	Start          int   `json:"start"`
	End            int   `json:"end"`
	ArrayPositions []int `json:"array_positions"`
}

// Explanation is a score. Where it has children, it is their sum.
type Explanation struct {
	Value    float64       `json:"value"`
	Message  string        `json:"message"`
	Children []Explanation `json:"children,omitempty"`
}

// Facet is the answer to a FacetRequest. Total sums all the counts, and Other those that are not listed.
// Missing counts the documents without a value.
type Facet struct {
	Field         string         `json:"field"`
	Total         int            `json:"total"`
	Missing       int            `json:"missing"`
	Other         int            `json:"other"`
	Terms         []TermCount    `json:"terms,omitempty"`
	NumericRanges []NumericRange `json:"numeric_ranges,omitempty"`
	DateRanges    []DateRange    `json:"date_ranges,omitempty"`
}

// TermCount is a term and the number of documents that have it.
type TermCount struct {
	Term  string `json:"term"`
	Count int    `json:"count"`
}

// Suggestion is a completed text and the number of documents that have its words.
type Suggestion struct {
	Text  string `json:"text"`
	Count int    `json:"count"`
}

// Document is a page or a record with its stored fields.
type Document struct {
	ID       string         `json:"id"`
	URL      string         `json:"url"`
	Title    string         `json:"title"`
	Language string         `json:"language,omitempty"`
	Bundle   int            `json:"bundle,omitempty"`
	Fields   map[string]any `json:"fields"`
}
