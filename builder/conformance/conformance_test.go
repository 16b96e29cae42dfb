//go:build shared

// Package conformance replays bleve's own search tests. They are other people's data, and lie beside the checkout.
package conformance

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/findling-search/findling/builder/internal/searchtest"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

const (
	suites   = "../../../shared/data/bleve-tests"
	searches = 101
)

// tfidf lists the searches whose cursor is one of bleve's own scores. docs/queries.md names them too.
var tfidf = []string{"sort/16", "sort/17"}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	testsite.Must(t, err)
	return data
}

// open gives a suite's data sets as a bundle each.
func open(t *testing.T, suite string) searchtest.Index {
	t.Helper()
	sets, _ := filepath.Glob(filepath.Join(suite, "datasets", "*"))
	if len(sets) == 0 {
		sets = []string{filepath.Join(suite, "data")}
	}
	var sites []searchtest.Site
	for _, set := range sets {
		sites = append(sites, searchtest.Site{Inputs: []string{set}, Mapping: string(read(t, filepath.Join(suite, "mapping.json")))})
	}
	return searchtest.Open(t, sites...)
}

func TestBleveSearches(t *testing.T) {
	files, _ := filepath.Glob(suites + "/*/searches.json")
	count := 0
	for _, file := range files {
		var tests []struct {
			Search json.RawMessage
			Result engine.Response
		}
		testsite.Must(t, json.Unmarshal(read(t, file), &tests))
		index := open(t, filepath.Dir(file))
		for i, test := range tests {
			count++
			name := fmt.Sprintf("%s/%d", filepath.Base(filepath.Dir(file)), i)
			got := index.Ask(string(test.Search))
			problem := difference(got, test.Result)
			if slices.Contains(tfidf, name) {
				t.Logf("%s depends on bleve's scores: %s", name, problem)
				problem = differs("total", got.TotalHits, test.Result.TotalHits)
			}
			if problem != "" {
				t.Errorf("%s: %s\n%s", name, problem, searchtest.JSON(test.Search))
			}
		}
	}
	if count != searches {
		t.Fatalf("%s has %d searches, want %d", suites, count, searches)
	}
}

func differs(what string, got, want any) string {
	if reflect.DeepEqual(got, want) {
		return ""
	}
	return fmt.Sprintf("%s is %s, want %s; ", what, searchtest.JSON(got), searchtest.JSON(want))
}

func difference(got, want engine.Response) string {
	problem := differs("total", got.TotalHits, want.TotalHits) + differs("order", searchtest.IDs(got), searchtest.IDs(want))
	if problem != "" {
		return problem
	}
	for i, hit := range want.Hits {
		problem += differs("fields", got.Hits[i].Fields, hit.Fields) + differs("fragments", got.Hits[i].Fragments, hit.Fragments) +
			differs("locations", got.Hits[i].Locations, hit.Locations)
	}
	return problem + differs("facets", got.Facets, want.Facets)
}
