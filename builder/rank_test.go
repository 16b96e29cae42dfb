package builder

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

func TestARankThatWouldFailEverySearchIsNotPublished(t *testing.T) {
	o := records(`{"id": "a", "title": "tea", "stars": 1}`)
	o.Out = filepath.Join(t.TempDir(), "findling")
	before := testsite.Read(t, build(t, o).Out)
	for rank, part := range map[string]string{"[{by: luck}]": `"luck"`, "[{by: score, multiply: [{field: title}]}]": `"title" (text) has no numbers`} {
		o.Overrides = []string{"rank=" + rank}
		_, err := Build(t.Context(), o)
		testsite.Fails(t, err, "setting rank", part)
		expectUnchanged(t, o.Out, before)
	}
}

func TestARankByAnAbsentFieldWarnsAndSearches(t *testing.T) {
	var warnings strings.Builder
	o := records(`{"id": "a", "title": "tea"}`)
	o.Overrides = []string{"rank=[{by: field, field: stars}, {by: score, multiply: [{field: votes}]}]"}
	o.Warn = func(message string) { warnings.WriteString(message) }
	testsite.Contains(t, found(t, build(t, o).Out, "tea"), "a")
	testsite.Contains(t, warnings.String(), "setting rank", `no field "stars"`)
}

func TestTheBuilderRejectsTheRanksThatTheEngineDoes(t *testing.T) {
	o := records(`{"id": "a", "title": "tea", "body": "green", "stars": 1, "date": "2024-01-02", "sold": true, "place": {"lat": 1, "lon": 2}}`)
	index, err := engine.Open(t.Context(), engine.Bundle{FS: os.DirFS(build(t, o).Out)})
	if err != nil {
		t.Fatal(err)
	}
	rejected := 0
	for _, field := range []string{"_id", "title", "body", "stars", "date", "sold", "place", "absent", ""} {
		for _, criterion := range []string{
			`{"by": "field", "field": "FIELD"}`, `{"by": "field", "field": "FIELD", "bucket": 2}`, `{"by": "bm25", "multiply": [{"field": "FIELD"}]}`,
		} {
			rank := "[" + strings.ReplaceAll(criterion, "FIELD", field) + "]"
			request := engine.Text("tea")
			if err := json.Unmarshal([]byte(rank), &request.Rank); err != nil {
				t.Fatal(err)
			}
			var got, want string
			if _, err := index.Search(t.Context(), request); err != nil {
				want = err.Error()
				rejected++
			}
			o.Out, o.Overrides = filepath.Join(t.TempDir(), "findling"), []string{"rank=" + rank}
			o.Warn = func(message string) { got = strings.TrimPrefix(message, "a part of the setting rank has no effect: ") }
			if _, err := Build(t.Context(), o); err != nil {
				got = strings.TrimPrefix(err.Error(), "the setting rank is wrong: ")
			}
			if got != want {
				t.Errorf("%s: the builder says %q, and the engine %q", rank, got, want)
			}
		}
	}
	if rejected == 0 {
		t.Error("the engine rejected no rank")
	}
}
