package builder

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/engine"
)

var freeze = flag.Bool("freeze", false, "write the bundle of a new format version to testdata")

// frozenAnswers has the hits of requests that, between them, read every structure of the format.
var frozenAnswers = map[string]string{
	`"keeper trimming"`: "index.html", `"lantern of night"`: "index.html", `"lighthuose"`: "index.html", `"beacon.flashTw"`: "index.html",
	`"storm --fog-horn"`: "index.html", `"\"the lamps every\""`: "index.html", `"haus kustenstrasse"`: "guide/index.html", `"海边的灯"`: "zh.html",
	`"\"buoy77 swings\""`: "buoy77", `"code:b77 bell"`: "buoy77", `"\"swings and rings\" buoy5 "`: "buoy5",
	`{"query": {"term": "care", "field": "tags"}}`:                                   "descaler",
	`{"query": {"query": "+price:>40 +date:>2025-01-01 +stocked:true"}}`:             "kettle",
	`{"query": {"cidr": "2001:db8::/32", "field": "host"}}`:                          "sencha",
	`{"query": {"location": [11.6, 48.1], "distance": "10km", "field": "place"}}`:    "teapot",
	`{"query": {"match_all": {}}, "sort": ["-reposts"], "size": 2, "fields": ["*"]}`: "sencha longjing",
}

// version2Answers read the structures that version 2 added.
var version2Answers = map[string]string{"wachturm turm ": "guide/index.html", "⚓ ??": "guide/index.html", "nebelhorn waerter": "guide/index.html", "海邊": "zh.html"}

func TestTheFrozenBundleOfVersion2HasItsSpellings(t *testing.T) {
	for text, want := range version2Answers {
		if got := found(t, "../testdata/format-v2/bundle", text); got != want {
			t.Errorf("%q finds %q, want %q", text, got, want)
		}
	}
}

func expectFrozenAnswers(t *testing.T, dir string, documents int) {
	t.Helper()
	testsite.Must(t, Verify(t.Context(), os.DirFS(dir)))
	index := open(t, dir)
	for request, want := range frozenAnswers {
		answer, err := index.SearchJSON(t.Context(), []byte(request))
		testsite.Must(t, err)
		var response engine.Response
		testsite.Must(t, json.Unmarshal(answer, &response))
		var ids []string
		for _, hit := range response.Hits {
			ids = append(ids, hit.ID)
		}
		if got := strings.Join(ids, " "); got != want || response.Missing != nil {
			t.Errorf("%s finds %q without %q, want %q", request, got, response.Missing, want)
		}
	}
	response, err := index.Search(t.Context(), engine.Text("storms"))
	testsite.Must(t, err)
	testsite.Contains(t, fmt.Sprint(response.Hits[0].Sections), "Signals /#signals", "in <mark>storms</mark>.")
	all, err := index.Search(t.Context(), engine.Request{Query: engine.Query{"match_all": struct{}{}}})
	testsite.Must(t, err)
	if all.TotalHits != documents {
		t.Errorf("the bundle has %d documents, want %d", all.TotalHits, documents)
	}
}

// buoys are enough text for bitmaps, long documents, common terms and shards of positions.
func buoys() (lines []string) {
	for i := range 130 {
		text := fmt.Sprintf("buoy%d swings and rings. %s", i, strings.Repeat("bell and wave ", 400))
		lines = append(lines, fmt.Sprintf(`{"id": "buoy%d", "code": "b%d", "body": %q}`, i, i, text))
	}
	return lines
}

func TestTheFrozenBundlesOpenUpdateMergeAndRollBack(t *testing.T) {
	if *freeze {
		folder, o := fmt.Sprint("../testdata/format-v", formatv2.Version), records(buoys()...)
		o.Inputs, o.Config, o.Out = []string{folder + "/site", "../testdata/catalogue.jsonl"}, folder+"/findling.yaml", folder+"/bundle"
		testsite.Must(t, os.Mkdir(o.Out, 0o755)) // fails if this version is frozen already
		build(t, o)
	}
	for version := 1; version <= formatv2.Version; version++ {
		t.Run(fmt.Sprint("version ", version), func(t *testing.T) { checkFrozen(t, fmt.Sprint("../testdata/format-v", version)) })
	}
}

func checkFrozen(t *testing.T, folder string) {
	const documents = 141
	expectFrozenAnswers(t, folder+"/bundle", documents)

	updated := testsite.Folder(t, testsite.Read(t, folder+"/bundle"))
	_, err := update(t, updated, `{"delete": {"_id": "buoy3"}}`, `{"update": {"_id": "buoy77"}}`, `{"doc": {"title": "Mended"}}`)
	testsite.Must(t, err)
	expectFrozenAnswers(t, updated, documents-1)

	added := records(`{"id": "wreck", "title": "Mended wreck"}`)
	added.Config = folder + "/findling.yaml"
	current, merged := build(t, added).Out, t.TempDir()
	_, err = Merge(t.Context(), MergeOptions{Bundles: []string{folder + "/bundle", current}, Out: merged})
	testsite.Must(t, err)
	expectFrozenAnswers(t, merged, documents+1)
	if got := []string{found(t, updated, "mended"), found(t, merged, "mended")}; !slices.Equal(got, []string{"buoy77", "wreck"}) {
		t.Errorf("the changes are found as %q", got)
	}

	_, err = Rollback(t.Context(), updated, RollbackOptions{})
	testsite.Must(t, err)
	expectFrozenAnswers(t, updated, documents)

	both, err := engine.Open(t.Context(), engine.Bundle{FS: os.DirFS(folder + "/bundle")}, engine.Bundle{FS: os.DirFS(current)})
	testsite.Must(t, err)
	response, err := both.Search(t.Context(), engine.Text(`"keeper trimming" OR "mended wreck" OR lighthouse`))
	testsite.Must(t, err)
	if len(response.Hits) != 2 || response.Hits[0].Bundle == response.Hits[1].Bundle {
		t.Errorf("beside a new bundle, the hits are %+v", response.Hits)
	}
}
