package engine

import (
	"math"
	"reflect"
	"strings"
	"sync"
	"testing"
)

func TestRequestOptionsReachTheResponse(t *testing.T) {
	response := search(t, open(t, Bundle{FS: frozen}), Request{
		Query: Query{"match": "kettle", "field": "body"}, Filter: Query{"field": "price", "min": 10},
		Sort: []any{"-price"}, From: 1, Size: new(1), Fields: []string{"price"},
		Facets:    map[string]FacetRequest{"tags": {Field: "tags", Size: 1}},
		Highlight: &Highlight{}, IncludeLocations: true, Explain: true,
	})
	if response.TotalHits != 3 || ids(response) != "teapot" {
		t.Fatalf("got %+v", response)
	}
	if want := (Facet{Field: "tags", Total: 6, Other: 3, Terms: []TermCount{{"kitchen", 3}}}); !reflect.DeepEqual(response.Facets["tags"], want) {
		t.Errorf("the facet is %+v", response.Facets)
	}
	hit := response.Hits[0]
	if hit.Title != "Clay teapot" || hit.Fields["price"] != 28.5 || hit.Explanation == nil ||
		!strings.Contains(strings.Join(hit.Fragments["body"], ""), "<mark>kettle</mark>") {
		t.Errorf("the hit is %+v", hit)
	}
	if at := hit.Locations["body"]["kettle"]; len(at) != 1 || at[0].Pos != 12 || at[0].End-at[0].Start != len("kettle") {
		t.Errorf("the locations are %+v", hit.Locations)
	}
}

func TestAHitsSortIsACursor(t *testing.T) {
	index := open(t, Bundle{FS: frozen})
	request := Request{Query: Query{"term": "tea", "field": "tags"}, Sort: []any{"price"}, Size: new(2)}
	first := search(t, index, request)
	request.SearchAfter = first.Hits[1].Sort
	second := search(t, index, request)
	request.SearchAfter, request.SearchBefore = nil, second.Hits[0].Sort
	if got := ids(first) + ", " + ids(second) + ", " + ids(search(t, index, request)); got != "assam sencha, longjing teapot, assam sencha" {
		t.Errorf("got %s", got)
	}
}

func TestGet(t *testing.T) {
	index := open(t, Bundle{FS: frozen})
	if d, err := index.Get(t.Context(), "kettle"); err != nil || d.Title != "Copper kettle" || d.Fields["stocked"] != true {
		t.Errorf("got %+v, %v", d, err)
	}
	if d, err := index.Get(t.Context(), "absent"); d != nil || err != nil {
		t.Errorf("an absent id gives %+v, %v", d, err)
	}
}

func TestTerms(t *testing.T) {
	got, err := open(t, Bundle{FS: frozen}).Terms(t.Context(), TermsRequest{Field: "tags", Min: "coffee", Size: 2})
	if want := []TermCount{{"coffee", 2}, {"gift", 2}}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSuggest(t *testing.T) {
	got, err := open(t, Bundle{FS: frozen}).Suggest(t.Context(), "copper ket", 1)
	if want := []Suggestion{{"copper kettle", 1}}; err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestEachBundleHasItsOwnWeightAndBaseURL(t *testing.T) {
	hits := search(t, open(t, Bundle{FS: frozen}, Bundle{FS: frozen, Weight: 2, BaseURL: "/copy/"}), lighthouse).Hits
	if len(hits) != 2 || hits[0].Bundle != 1 || hits[0].URL != "/copy/" || hits[1].URL != "/" || math.Abs(hits[0].Score/hits[1].Score-2) > 1e-6 {
		t.Errorf("got %+v", hits)
	}
}

func TestOpenRejectsWrongArguments(t *testing.T) {
	_, err := Open(t.Context())
	expectError(t, err, "request", "no bundle")
	for _, b := range []Bundle{{}, {FS: frozen, Weight: -1}, {FS: frozen, Weight: math.NaN()}, {FS: frozen, Weight: math.Inf(1)}} {
		_, err := Open(t.Context(), b)
		expectError(t, err, "request", "needs an FS, and a weight")
	}
}

func TestAWrongRequestHasACodeAndLeavesTheIndexUsable(t *testing.T) {
	index := open(t, Bundle{FS: frozen})
	for request, want := range map[string][2]string{
		`{"query": `: {"request", "JSON"},
		`{"query": {"term": "a", "field": "colour"}}`: {"request", `no field "colour"`},
		`{"query": "a", "size": 10001}`:               {"limit", "size"},
		`"` + strings.Repeat("a", 1<<20) + `"`:        {"limit", "1048576"},
	} {
		_, err := index.SearchJSON(t.Context(), []byte(request))
		expectError(t, err, want[0], want[1])
	}
	_, err := index.Search(t.Context(), Request{Query: Query{"min": math.NaN()}})
	expectError(t, err, "request", "not JSON")
	expectLighthouse(t, index)
}

func TestConcurrentSearchesOfAColdIndex(t *testing.T) {
	index := open(t, Bundle{FS: frozen})
	var searches sync.WaitGroup
	for range 8 {
		searches.Go(func() { expectLighthouse(t, index) })
	}
	searches.Wait()
}
