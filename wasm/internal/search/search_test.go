package search

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/response"
	"github.com/findling-search/findling/wasm/internal/store"
)

const (
	version1 = "../../../testdata/format-v1/bundle/"
	version2 = "../../../testdata/format-v2/bundle/"
)

// host drives requests on a frozen bundle, as a browser does.
type host struct {
	t      *testing.T
	frozen string
	store  *store.Store
}

func newHost(t *testing.T, frozen string) host {
	t.Helper()
	data, err := os.ReadFile(frozen + entry.FileName)
	if err != nil {
		t.Fatal(err)
	}
	e, err := entry.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return host{t, frozen, store.New([]store.Source{{Manifest: e.Manifest, Root: "/", Weight: 1}}, 1<<24)}
}

// answer runs a request to its end. Of each round's needs, it supplies those that choose gives.
func (h host) answer(text string, choose func(needs []store.Need) []int) string {
	h.t.Helper()
	value, err := tinyjson.Parse(text)
	if err != nil {
		h.t.Fatal(err)
	}
	request, failure := query.ParseRequest(value)
	for session := h.store.Session(); failure == nil; failure = session.Err {
		var w tinyjson.Writer
		session.Round(func() { response.Search(&w, request, Run(session, request)) })
		if len(session.Needs) == 0 && session.Err == nil {
			return string(w.Bytes)
		}
		for _, n := range choose(session.Needs) {
			need := session.Needs[n]
			file, err := os.ReadFile(h.frozen + need.File.Name)
			if err != nil {
				h.t.Fatal(err)
			}
			payload, err := format.Unpack(need.Block, file)
			if err != nil {
				h.t.Fatalf("%s is damaged", need.File.Name)
			}
			session.Supply(n, payload)
		}
	}
	h.t.Fatalf("%s: %v", text, failure)
	return ""
}

func all(needs []store.Need) (numbers []int) {
	for n := range needs {
		numbers = append(numbers, n)
	}
	return numbers
}

var requests = []string{
	`"keeper trimming"`, `"lighthuose storm"`, `"beacon.flashTw"`, `"\"the lamps every\" -zebra"`, `"海边的灯"`, `"keeper zzzzzz"`,
	`"foghorn"`, `"keep trimming -lamps"`, `"turm nebelhorn ??"`, `"海邊的燈"`, `"1.2 bell"`, `"code:b77 OR code:b5 swings"`,
	`{"query": {"term": "Green tea", "field": "title"}, "explain": true}`,
	`{"query": "tea", "filter": {"field": "price", "max": 30}, "sort": ["-price"], "facets": {"t": {"field": "tags"}}, "fields": ["*"]}`,
	`{"query": "swings rings", "rank": [{"by": "proximity"}], "highlight": {}, "size": 2}`,
}

func TestTheAnswerDoesNotDependOnWhichBlocksCameFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	oneAtRandom := func(needs []store.Need) []int { return []int{random.IntN(len(needs))} }
	for _, frozen := range []string{version1, version2} {
		warm := newHost(t, frozen)
		for _, request := range requests {
			want := newHost(t, frozen).answer(request, all)
			for _, h := range []host{newHost(t, frozen), newHost(t, frozen), warm} {
				if got := h.answer(request, oneAtRandom); got != want {
					t.Errorf("%s gives\n%s\nwant\n%s", request, got, want)
				}
			}
		}
	}
}

// rounds gives the kinds of block that each round of a request asks for.
func rounds(t *testing.T, request string) (kinds []string) {
	t.Helper()
	newHost(t, version2).answer(request, func(needs []store.Need) []int {
		var letters []byte
		for _, need := range needs {
			letters = append(letters, byte(need.Kind()))
		}
		slices.Sort(letters)
		kinds = append(kinds, string(slices.Compact(letters)))
		return all(needs)
	})
	return kinds
}

func TestNoTextIsFetchedBeforeTheHitsAreKnown(t *testing.T) {
	for _, request := range requests {
		kinds := rounds(t, request)
		for i, letters := range kinds {
			if strings.Contains(letters, "T") && (letters != "T" || i != len(kinds)-1) {
				t.Errorf("the rounds of %s ask for %q", request, kinds)
			}
		}
	}
}

func TestWordsAndColumnsComeInOneRound(t *testing.T) {
	got := rounds(t, `{"query": "green tea", "filter": {"field": "price", "max": 30}, "facets": {"t": {"field": "tags"}}}`)
	if !slices.Equal(got, []string{"M", "CDP", "T"}) {
		t.Errorf("the rounds ask for %q, want the manifest, then columns, words and their offsets, then text", got)
	}
}
