package builder

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/wasm/engine"
)

// requests reach every kind of data file that a search reads.
var requests = []string{
	`"moraine"`, `"bouldr3"`, `"\"edition tells\" pebb"`,
	`{"query": {"match_all": {}}, "sort": ["-price"], "fields": ["*"], "facets": {"tags": {"field": "tags", "size": 5}}}`,
}

func mixedBundle(t *testing.T) string {
	o := records(`{"id": "a", "title": "Hammer", "price": 3, "tags": ["tool"]}`, `{"id": "b", "title": "Lens", "price": 5, "tags": ["optic"]}`)
	o.Inputs = []string{testsite.Folder(t, pages(40, "first"))}
	return build(t, o).Out
}

func answer(ctx context.Context, dir fs.FS, request string) (string, error) {
	index, err := engine.Open(ctx, engine.Bundle{FS: dir})
	if err != nil {
		return "", err
	}
	response, err := index.SearchJSON(ctx, []byte(request))
	return string(response), err
}

func TestADamagedFileGivesTheRightAnswerOrIsNamed(t *testing.T) {
	dir := mixedBundle(t)
	files := testsite.Read(t, dir)
	for _, request := range requests {
		want, err := answer(t.Context(), os.DirFS(dir), request)
		testsite.Must(t, err)
		refusals := 0
		for name := range files {
			for kind, damage := range testsite.Damages {
				got, err := answer(t.Context(), testsite.Damaged(files, name, damage), request)
				if err != nil {
					refusals++
				}
				if err == nil && got != want || err != nil && !strings.Contains(err.Error(), name) {
					t.Errorf("with %s %s, %s gave %.200s, %v", name, kind, request, got, err)
				}
			}
		}
		if refusals <= 2*len(testsite.Damages) {
			t.Errorf("%s noticed no damage beyond the entry and the manifest", request)
		}
	}
}

func TestAnUpdateNeverBuildsOnADamagedFile(t *testing.T) {
	const change = `{"delete": {"_id": "a"}}`
	files := testsite.Read(t, mixedBundle(t))
	want, err := update(t, testsite.Folder(t, files), change)
	testsite.Must(t, err)
	for name := range files {
		for _, kind := range []string{"missing", "altered"} {
			dir := t.TempDir()
			testsite.Must(t, os.CopyFS(dir, testsite.Damaged(files, name, testsite.Damages[kind])))
			before := testsite.Read(t, dir)
			if got, err := update(t, dir, change); err != nil {
				testsite.Fails(t, err, name)
				expectUnchanged(t, dir, before)
			} else if err := Verify(t.Context(), os.DirFS(dir)); err != nil || got.Generation != want.Generation {
				t.Errorf("with %s %s, the update gave %+v, %v", name, kind, got, err)
			}
		}
	}
}

func TestCorruptTooOldAndTooNewEachHaveTheirRemedy(t *testing.T) {
	dir := mixedBundle(t)
	for content, want := range map[string][2]string{
		`{"format": 1}`: {"corrupt", "deploy or build"}, `{"format": 0}`: {"too_old", "older"}, `{"format": 3}`: {"too_new", "upgrade"},
	} {
		testsite.Write(t, dir, map[string]string{entry.FileName: content})
		_, searchErr := answer(t.Context(), os.DirFS(dir), requests[0])
		if failure, ok := errors.AsType[*engine.Error](searchErr); !ok || fmt.Sprint(failure.Code) != want[0] {
			t.Errorf("%s: a search gave %#v", content, searchErr)
		}
		_, updateErr := update(t, dir, `{"delete": {"_id": "a"}}`)
		for _, err := range []error{searchErr, updateErr, Verify(t.Context(), os.DirFS(dir))} {
			testsite.Fails(t, err, entry.FileName, want[1])
		}
	}
}

func TestConcurrentSearchesAnswerAsSingleOnesDo(t *testing.T) {
	dir := mixedBundle(t)
	shared := open(t, dir)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var searches sync.WaitGroup
	for _, request := range requests {
		want, err := answer(t.Context(), os.DirFS(dir), request)
		testsite.Must(t, err)
		for range 4 {
			searches.Go(func() {
				if _, err := shared.SearchJSON(cancelled, []byte(request)); !errors.Is(err, context.Canceled) {
					t.Errorf("a cancelled search gave %v", err)
				}
				if got, err := shared.SearchJSON(t.Context(), []byte(request)); err != nil || string(got) != want {
					t.Errorf("%s gave %.200s, %v", request, got, err)
				}
			})
		}
	}
	searches.Wait()
}
