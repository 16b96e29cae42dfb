package searchtest

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/engine"
)

func nested(open, core, closing string, depth int) string {
	return strings.Repeat(open, depth) + core + strings.Repeat(closing, depth)
}

// wrongRequests gives the code, and a part of the message, for each request.
var wrongRequests = map[string]string{
	`{"query": `:                    "request: not JSON",
	`[]`:                            "request: must be an object",
	`{}`:                            "request: query is missing",
	`{"query": "a", "szie": 1}`:     `request: unknown key "szie"`,
	`{"query": "a", "size": -1}`:    "request: size must be a whole number",
	`{"query": "a", "size": "2"}`:   "request: size must be a number",
	`{"query": {"mach": "a"}}`:      `request: unknown key "mach"`,
	`{"query": {"field": "title"}}`: "request: no query type",
	`{"query": {"match": "a", "field": "titel"}}`:               `request: no field "titel"`,
	`{"query": {"match": "a", "operator": "xor"}}`:              `request: query.operator is "xor"`,
	`{"query": {"match": "a", "analyzer": "klingon"}}`:          `request: no analyzer "klingon"`,
	`{"query": {"conjuncts": [{"term": "a", "boost": -1}]}}`:    "request: query.conjuncts[0].boost",
	`{"query": {"min": 1, "field": "title"}}`:                   `request: "title" (text) cannot be searched as a number`,
	`{"query": {"min": 1}}`:                                     `request: needs a "field"`,
	`{"query": {"start": "soon", "field": "added"}}`:            `request: cannot hold "soon"`,
	`{"query": {"cidr": "10.0.0.0/33", "field": "host"}}`:       `request: cannot hold "10.0.0.0/33"`,
	`{"query": {"regexp": "("}}`:                                `request: regexp "(" is not valid`,
	`{"query": {"location": [0, 91], "distance": "1km"}}`:       "request: query.location must be a point",
	`{"query": {"location": [0, 0], "distance": "1 league"}}`:   `request: query.distance is "1 league"`,
	`{"query": {"polygon_points": [[0, 0]], "field": "place"}}`: "request: three points",
	`{"query": {"query": "a AND"}}`:                             "request: at position 6, expected a word",
	`{"query": {"query": "é (a b"}}`:                            "request: at position 7, expected a closing bracket",
	`{"query": {"query": "price:[1 2]"}}`:                       "request: at position 10, expected TO",
	`{"query": {"query": "\"a b"}}`:                             `request: expected a closing "`,
	`{"query": {"query": "a~3"}}`:                               "request: at position 3, expected 0, 1 or 2 edits",
	`{"query": {"query": "a b)"}}`:                              "request: at position 4",
	`{"query": {"query": "price:cheap"}}`:                       `request: cannot hold "cheap"`,
	`{"query": "a", "sort": ["body"]}`:                          `request: "body" (text) has no column`,
	`{"query": "a", "sort": ["place"]}`:                         "request: geo_distance",
	`{"query": "a", "fields": ["nope"]}`:                        `request: no field "nope"`,
	`{"query": "a", "facets": {"f": {"field": "nope"}}}`:        `request: no field "nope"`,
	`{"query": "a", "rank": [{"by": "luck"}]}`:                  `request: rank[0].by is "luck"`,
	`{"query": "a", "sort": ["price"], "search_after": ["x"]}`:  `request: "x" does not fit`,
	`{"query": "a", "from": 9995}`:                              "limit: from + size",
	`{"query": {"term": "a", "fuzziness": 3}}`:                  "limit: query.fuzziness is over the limit of 2",
	`{"query": {"regexp": "(a{999}){999}"}}`:                    "request: is not valid",

	`{"query": ` + nested(`{"conjuncts": [`, `"a"`, `]}`, 40) + `}`:                                "limit: depth",
	`{"query": ` + nested(`[`, ``, `]`, 5000) + `}`:                                                "limit: depth",
	`{"query": {"query": "` + nested("(", "a", ")", 40) + `"}}`:                                    "limit: depth",
	`{"query": {"query": "` + strings.Repeat("a ", 2000) + `"}}`:                                   "limit: clauses",
	`{"query": {"match": "` + strings.Repeat("a ", 5000) + `"}}`:                                   "limit: length of query.match",
	`{"query": {"query": "` + strings.Repeat("body:* ", 900) + `"}}`:                               "limit: patterns expand",
	`{"query": {"disjuncts": [` + strings.Repeat(`"`+strings.Repeat("a ", 900)+`",`, 9) + `"a"]}}`: "limit: number of words",
	`"` + strings.Repeat("a", 2<<20) + `"`:                                                         "limit: size in bytes",
}

func TestWrongRequestsNameTheirFault(t *testing.T) {
	index := Open(t, siteOf(newGenerator(1).docs("a", 30, 20)))
	for request, want := range wrongRequests {
		code, part, _ := strings.Cut(want, ": ")
		_, err := index.SearchJSON(t.Context(), []byte(request))
		if failure, ok := errors.AsType[*engine.Error](err); !ok || failure.Code != code || !strings.Contains(failure.Message, part) {
			t.Errorf("%.200s gives %v, want %s", request, err, want)
		}
	}
	if index.Type(strings.Repeat("bk kb ", 5000)).TotalHits == 0 {
		t.Error("long typed text finds nothing")
	}
}

// FuzzRequests also reaches the parsers of JSON, query strings and typed text.
func FuzzRequests(f *testing.F) {
	g := newGenerator(2)
	docs := g.docs("a", 30, 300)
	docs[1].Body = []string{"数据库连接池 C++ os.path.join drawTextBox v2.10.1 café don't ｆｕｌｌ 1,000"}
	index := Open(f, siteOf(docs))
	for request := range wrongRequests {
		f.Add(request[:min(len(request), 300)])
	}
	for range 30 {
		q, _ := querier{g, newScan(docs)}.query(2)
		f.Add(JSON(object{"query": q, "highlight": object{}, "includeLocations": true, "explain": true, "fields": []string{"*"}}))
	}
	f.Add(docs[1].Body[0] + ` -bk title:"a b" OR price:3`)
	f.Fuzz(func(t *testing.T, text string) {
		for i, request := range []string{JSON(text[:min(len(text), 10_000)]), text, JSON(object{"query": object{"query": text}})} {
			answer, err := index.SearchJSON(t.Context(), []byte(request))
			if err == nil && !json.Valid(answer) || err != nil && i == 0 {
				t.Fatalf("%s gives %s, %v", request, answer, err)
			}
		}
		if _, err := index.Suggest(t.Context(), text[:min(len(text), 10_000)], 3); err != nil {
			t.Fatal(err)
		}
	})
}

// watchedFS notes the kinds of the files that are read.
type watchedFS struct {
	fs.FS
	mu    sync.Mutex
	kinds map[format.Kind]int
}

func (w *watchedFS) Open(name string) (fs.File, error) {
	if data, err := fs.ReadFile(w.FS, name); err == nil && format.ValidName(name) {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.kinds[format.KindOf(data)]++
	}
	return w.FS.Open(name)
}

func TestOnlyTheNamedColumnsAreRead(t *testing.T) {
	bundle := Build(t, siteOf(newGenerator(1).docs("a", 30, 20)))
	for request, columns := range map[string]int{
		`"bk kbb"`: 0, `{"query": "bk", "sort": ["-_score", "_id"], "fields": ["price"]}`: 0, `{"query": "bk", "sort": ["price"]}`: 1,
		`{"query": "bk", "filter": {"field": "sold", "bool": true}, "facets": {"tags": {"field": "tags"}}}`: 2,
	} {
		watched := &watchedFS{FS: bundle, kinds: map[format.Kind]int{}}
		OpenBundles(t, engine.Bundle{FS: watched}).Ask(request)
		equal(t, "the columns for "+request, watched.kinds[format.ColumnKind], columns)
	}
}

func TestConcurrentSearchesAgree(t *testing.T) {
	g := newGenerator(4)
	bundle := Build(t, siteOf(g.docs("a", 50, 50)))
	alone, shared := OpenBundles(t, engine.Bundle{FS: bundle}), OpenBundles(t, engine.Bundle{FS: bundle})
	var searches sync.WaitGroup
	for range 16 {
		request := JSON(object{"query": g.words(3), "sort": []string{"title"}})
		want := alone.Ask(request)
		searches.Go(func() { equal(t, request, shared.Ask(request), want) })
	}
	searches.Wait()
}

func TestTheManualsRequestsFindSomething(t *testing.T) {
	index := Open(t, Site{Inputs: []string{"../../../testdata/catalogue.jsonl"}, Settings: "fields: {place: {type: geopoint}, host: {type: IP}}"})
	for _, page := range []string{"queries", "ranking"} {
		manual, err := os.ReadFile(fmt.Sprintf("../../../docs/%s.md", page))
		testsite.Must(t, err)
		requests := regexp.MustCompile("(?s)```json\n(.*?)```").FindAllSubmatch(manual, -1)
		for _, row := range regexp.MustCompile("(?m)^\\| `(\\{.*?\\})` \\|").FindAllSubmatch(manual, -1) {
			requests = append(requests, [][]byte{nil, fmt.Appendf(nil, `{"query": %s}`, row[1])})
		}
		for _, request := range requests {
			if index.Ask(string(request[1])).TotalHits == 0 && !strings.Contains(string(request[1]), "match_none") {
				t.Errorf("%s.md: %s finds nothing", page, request[1])
			}
		}
		equal(t, "whether "+page+".md has requests", len(requests) > 0, true)
	}
}
