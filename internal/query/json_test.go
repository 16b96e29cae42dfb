package query

import (
	"slices"
	"testing"
)

func parseQuery(t *testing.T, text string) *Query {
	t.Helper()
	return parse(t, `{"query": `+text+`}`).Query
}

func TestQueryTypes(t *testing.T) {
	for text, want := range map[string]string{
		`"green tea"`:                       `typed(green tea)`,
		`{"text": "green tea", "boost": 2}`: `typed(green tea)^2`,
		`{"match": 7, "field": "size"}`:     `size:match(7)`,
		`{"match": "a b", "operator": "and", "analyzer": "en", "fuzziness": 1, "prefix_length": 2}`: `match(a b and analyzer=en fuzziness=1 prefix_length=2)`,

		`{"match_phrase": "a b", "slop": 3}`:   `match_phrase(a b slop=3)`,
		`{"terms": [["a", "b"], "c"]}`:         `phrase([[a b] [c]])`,
		`{"term": "a", "fuzziness": "auto"}`:   `term(a fuzziness=-1)`,
		`{"any_of": ["a", 1, true]}`:           `any_of([[a 1 true]])`,
		`{"ids": ["a", "b"]}`:                  `_id:any_of([[a b]])`,
		`{"prefix": "a"}`:                      `prefix(a)`,
		`{"wildcard": "a?*"}`:                  `wildcard(a?*)`,
		`{"regexp": "a+"}`:                     `regexp(a+)`,
		`{"bool": false}`:                      `term(false booleans)`,
		`{"cidr": "10.0.0.0/8"}`:               `network(10.0.0.0/8)`,
		`{"match_all": {}}`:                    `all()`,
		`{"match_none": null}`:                 `none()`,
		`{"query": "+a -b", "field": "title"}`: `title:(+(+title:match(a) -title:match(b)))`,

		`{"min": 5, "max": 20}`: `range([5 TO 20} numbers)`,
		`{"min": "a"}`:          `range([a TO *)`,
		`{"end": "2025-01-01"}`: `range(* TO 2025-01-01} dates)`,
		`{"min": 5, "max": 20, "inclusive_min": false, "inclusive_max": true}`: `range({5 TO 20] numbers)`,

		`{"location": [13, 52], "distance": "2km"}`:                   `place({{52 13} 2000})`,
		`{"location": "52, 13", "distance": 30}`:                      `place({{52 13} 30})`,
		`{"location": "s", "distance": "1mi"}`:                        `place({{22.5 22.5} 1609.344})`,
		`{"top_left": {"lat": 2, "lng": 1}, "bottom_right": [3, -4]}`: `place({{2 1} {-4 3}})`,
		`{"polygon_points": [[0, 0], [1, 0], {"lat": 1, "lon": 0}]}`:  `place([{0 0} {0 1} {1 0}])`,

		`{"conjuncts": ["a", "b"]}`:                                        `(+typed(a) +typed(b))`,
		`{"conjuncts": []}`:                                                `none()`,
		`{"min": 2, "disjuncts": ["a", "b"]}`:                              `(typed(a) typed(b) min=2)`,
		`{"must": "a", "should": ["b"], "must_not": ["c"], "filter": "d"}`: `(+typed(a) typed(b) -typed(c) #typed(d))`,
		`{"must": "a", "should": {"disjuncts": ["b"], "min": 1}}`:          `(+typed(a) (typed(b) min=1) min=1)`,
		`{"must": {"conjuncts": []}, "should": "a"}`:                       `(typed(a))`,
	} {
		if got := show(parseQuery(t, text)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestAWrongQueryIsNamedByItsPath(t *testing.T) {
	cases := map[string]string{}
	for text, part := range map[string]string{
		`7`:                                       `query must be a query`,
		`{"field": "title"}`:                      `query has no query type`,
		`{"mach": "a"}`:                           `query has the unknown key "mach"`,
		`{"prefix": "a", "slop": 1}`:              `unknown key "slop"; it can have prefix, field, boost`,
		`{"must": ["a", {"prefix": 1}]}`:          `query.must[1].prefix must be a string`,
		`{"conjuncts": [null]}`:                   `query.conjuncts[0] is missing`,
		`{"match": "a", "operator": "xor"}`:       `query.operator is "xor", and must be one of or, and`,
		`{"match": "a", "boost": -1}`:             `query.boost must be from 0 to 1000000`,
		`{"term": "a", "fuzziness": 0.5}`:         `query.fuzziness must be a whole number`,
		`{"bool": "true"}`:                        `query.bool must be true or false`,
		`{"min": null}`:                           `query needs min or max`,
		`{"start": 2025}`:                         `query.start must be a string`,
		`{"location": [0, 91], "distance": 1}`:    `query.location must be a point on the globe`,
		`{"location": [0, 0, 0], "distance": 1}`:  `query.location must be a point on the globe`,
		`{"location": "oil", "distance": 1}`:      `query.location must be a point on the globe`,
		`{"location": [0, 0], "distance": "3ly"}`: `query.distance is "3ly", and must be like 500m`,
		`{"top_left": [0, 0]}`:                    `query.bottom_right is missing`,
		`{"polygon_points": [[0, 0], [1, 1]]}`:    `query.polygon_points needs three points`,
	} {
		cases[`{"query": `+text+`}`] = part
	}
	expectRejected(t, cases)
}

func TestConjunctsAndTheirFields(t *testing.T) {
	const tag, price = `{"term": "a", "field": "tags"}`, `{"max": 1, "field": "price"}`
	for text, want := range map[string][]string{
		tag: {"tags"},
		`{"must": [` + tag + `, {"conjuncts": [` + price + `, "a"]}], "must_not": ` + tag + `}`: {"tags", "price", "", "tags"},
		`{"disjuncts": [` + tag + `, ` + tag + `]}`:                                             {"tags"},
		`{"disjuncts": [` + tag + `, ` + price + `]}`:                                           {""},
	} {
		var got []string
		for _, part := range parseQuery(t, text).Conjuncts() {
			got = append(got, part.OnlyField())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngot  %q\nwant %q", text, got, want)
		}
	}
}
