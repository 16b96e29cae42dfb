package query

import (
	"math"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/tinyjson"
)

const (
	defaultSize      = 10
	defaultTermsSize = 100
)

// Request is a search.
type Request struct {
	Query *Query
	// Filter is nil where there is none.
	Filter     *Query
	Language   string
	Size, From int
	// Version chooses among the versions of a page.
	Version string
	// Order is the request's sort or its rank. Ranked tells which.
	Order  []Key
	Ranked bool
	// Cursor is search_after, or search_before if Backward is set.
	Cursor   []string
	Backward bool
	Facets   []Facet

	Fields, HighlightFields       []string
	Highlight, Locations, Explain bool
}

// Facet counts a field's values, or with Ranges the documents in each range.
type Facet struct {
	Name, Field string
	Size        int
	Of          ValueType
	Ranges      []FacetRange
}

// FacetRange includes Min and excludes Max.
type FacetRange struct {
	Name     string
	Min, Max Bound
}

// ParseRequest reads a search: an object, or a string of typed text.
func ParseRequest(value *tinyjson.Value) (*Request, *fault.Error) {
	it := item{value, &reader{}, "request"}
	if value.Kind == tinyjson.String {
		return &Request{Query: it.query(0), Size: defaultSize}, nil
	}
	it.required().object("query filter language version size from sort rank search_after search_before facets " +
		"fields highlight includeLocations explain score")
	r := &Request{
		Query: it.get("query").query(0), Language: normalTag(it.get("language").text()),
		Size: it.get("size").count(defaultSize, maxWindow), From: it.get("from").count(0, maxWindow),
		Fields: it.get("fields").texts(format.MaxFields), Facets: it.get("facets").facets(),
		Locations: it.get("includeLocations").flag(false), Explain: it.get("explain").flag(false), Version: it.get("version").text(),
	}
	if r.From+r.Size > maxWindow {
		it.Exceed("from + size (page on with search_after)", maxWindow)
	}
	if filter := it.get("filter").clause(0); len(filter) > 0 {
		r.Filter = &Query{Kind: Boolean, Must: filter}
	}
	if score := it.get("score"); score.Text != "" && score.choice("none") != "" {
		r.Query.Boost = 0
	}
	if highlight := it.get("highlight"); !highlight.absent() {
		highlight.object("fields style")
		highlight.get("style").choice("html")
		r.Highlight, r.HighlightFields = true, highlight.get("fields").texts(format.MaxFields)
	}
	it.readOrder(r)
	return r, it.Err
}

// normalTag is "pt-br" for "pt_BR".
func normalTag(tag string) string { return strings.Join(strings.Split(strings.ToLower(tag), "_"), "-") }

func (it item) facets() (facets []Facet) {
	it.is(tinyjson.Object, "an object")
	if len(it.Keys) > maxKeys {
		it.Exceed("the number of facets", maxKeys)
		return nil
	}
	for _, name := range it.Keys {
		each := item{it.Get(name), it.reader, it.path + "[" + fault.Quote(name) + "]"}
		each.object("field size numeric_ranges date_ranges")
		facet := Facet{Name: name, Field: each.get("field").required().text()}
		ranges, low, high := each.get("numeric_ranges").list(MaxClauses), "min", "max"
		if dates := each.get("date_ranges").list(MaxClauses); len(dates) > 0 {
			if len(ranges) > 0 {
				each.reject("can have numeric_ranges or date_ranges, but not both")
			}
			ranges, low, high = dates, "start", "end"
		}
		for _, r := range ranges {
			var q Query
			r.object("name " + low + " " + high)
			r.readRange(&q, low, high)
			facet.Of = max(q.Of, Numbers)
			facet.Ranges = append(facet.Ranges, FacetRange{r.get("name").required().text(), q.Min, q.Max})
		}
		facet.Size = each.get("size").count(max(defaultSize, len(ranges)), math.MaxInt32)
		facets = append(facets, facet)
	}
	return facets
}

// Terms asks for a field's terms that have Prefix and lie from Min up to and including Max.
type Terms struct {
	Field, Prefix, Min, Max string
	Size                    int
}

// ParseTerms reads a request for terms.
func ParseTerms(value *tinyjson.Value) (Terms, *fault.Error) {
	it := item{value, &reader{}, "terms"}
	it.object("field prefix min max size")
	return Terms{
		it.get("field").required().text(), it.get("prefix").text(), it.get("min").scalar(), it.get("max").scalar(),
		it.get("size").count(defaultTermsSize, maxWindow),
	}, it.Err
}

// ParseSuggest reads a request for completions.
func ParseSuggest(value *tinyjson.Value) (text string, size int, err *fault.Error) {
	it := item{value, &reader{}, "suggest"}
	it.object("text size")
	it.get("text").required().is(tinyjson.String, "a string")
	return it.Get("text").Text, it.get("size").count(defaultSize, MaxClauses), it.Err
}
