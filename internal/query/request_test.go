package query

import (
	"reflect"
	"testing"

	"github.com/findling-search/findling/internal/fault"
)

func TestRequestDefaults(t *testing.T) {
	want := &Request{Query: &Query{Kind: Typed, Text: "tea", Boost: 1}, Size: 10}
	for _, text := range []string{`"tea"`, `{"query": "tea"}`, `{"query": "tea", "size": null, "filter": [], "sort": null}`} {
		if got := parse(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", text, got)
		}
	}
}

func TestRequestOptions(t *testing.T) {
	got := parse(t, `{"query": "tea", "filter": ["a", "b"], "language": "PT_br", "size": 0, "from": 20, "fields": ["*"],
		"highlight": {"fields": ["body"], "style": "html"}, "includeLocations": true, "explain": true, "score": "none"}`)
	if len(got.Filter.Must) != 2 || got.Query.Boost != 0 {
		t.Errorf("the query is %s and the filter %s", show(got.Query), show(got.Filter))
	}
	got.Query, got.Filter = nil, nil
	want := &Request{
		Language: "pt-br", From: 20, Fields: []string{"*"}, HighlightFields: []string{"body"}, Highlight: true, Locations: true, Explain: true,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestFacetsKeepTheirOrder(t *testing.T) {
	got := parse(t, `{"query": "tea", "facets": {
		"z": {"field": "tags"},
		"price": {"field": "price", "size": 1, "numeric_ranges": [{"name": "low", "max": 10}]},
		"age": {"field": "date", "date_ranges": [{"name": "new", "start": "2025-01-01"}]}}}`).Facets
	want := []Facet{
		{Name: "z", Field: "tags", Size: 10},
		{Name: "price", Field: "price", Size: 1, Of: Numbers, Ranges: []FacetRange{{"low", Bound{Inclusive: true}, Bound{"10", true, false}}}},
		{Name: "age", Field: "date", Size: 10, Of: Dates, Ranges: []FacetRange{{"new", Bound{"2025-01-01", true, true}, Bound{}}}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestWrongRequests(t *testing.T) {
	expectRejected(t, map[string]string{
		`null`:                          `request is missing`,
		`[]`:                            `request must be an object`,
		`{}`:                            `query is missing`,
		`{"query": "a", "limit": 5}`:    `request has the unknown key "limit"`,
		`{"query": "a", "\u001b": 5}`:   `unknown key "\x1b"`,
		`{"query": "a", "size": -1}`:    `size must be a whole number, 0 or more`,
		`{"query": "a", "from": "1"}`:   `from must be a number`,
		`{"query": "a", "fields": "*"}`: `fields must be an array`,
		`{"query": "a", "score": "x"}`:  `score is "x"`,

		`{"query": "a", "highlight": {"style": "ansi"}}`:                                               `highlight.style is "ansi"`,
		`{"query": "a", "facets": {"f": {}}}`:                                                          `facets["f"].field is missing`,
		`{"query": "a", "facets": {"f": {"field": "n", "numeric_ranges": [{"min": 1}]}}}`:              `numeric_ranges[0].name is missing`,
		`{"query": "a", "facets": {"f": {"field": "n", "numeric_ranges": [{}], "date_ranges": [{}]}}}`: `but not both`,
	})
}

func TestTermsRequests(t *testing.T) {
	for text, want := range map[string]Terms{
		`{"field": "tags"}`: {Field: "tags", Size: 100},
		`{"field": "n", "prefix": "1", "min": 10, "max": "19", "size": 3}`: {"n", "1", "10", "19", 3},
	} {
		if got, err := ParseTerms(jsonValue(t, text)); got != want || err != nil {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	_, err := ParseTerms(jsonValue(t, `{}`))
	expectError(t, `{}`, err, fault.Request, "terms.field is missing")
}

func TestSuggestRequests(t *testing.T) {
	if text, size, err := ParseSuggest(jsonValue(t, `{"text": "te"}`)); text != "te" || size != 10 || err != nil {
		t.Errorf("got %q, %d, %v", text, size, err)
	}
	_, _, err := ParseSuggest(jsonValue(t, `{"text": 1}`))
	expectError(t, `{"text": 1}`, err, fault.Request, "suggest.text must be a string")
}
