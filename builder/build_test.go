package builder

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
)

func TestAnUnchangedSiteChangesNoByte(t *testing.T) {
	site := testsite.Folder(t, pages(20, "first"))
	o := BuildOptions{Inputs: []string{site}, Offline: true}
	first, err := Build(t.Context(), o)
	testsite.Must(t, err)
	if first.Out != filepath.Join(site, "findling") || first.Documents != 20 || !first.Changed {
		t.Fatalf("the first build gave %+v", first)
	}
	before := testsite.Read(t, site)
	testsite.Write(t, site, pages(20, "first")) // Their times change.
	if second, err := Build(t.Context(), o); err != nil || second.Changed {
		t.Errorf("the second build gave %+v, %v", second, err)
	}
	expectUnchanged(t, site, before)
}

func TestNeitherWorkersNorTheSitesPlaceShowInTheBundle(t *testing.T) {
	bundle := func(workers int) string {
		return build(t, BuildOptions{Inputs: []string{testsite.Folder(t, pages(60, "first"))}, Workers: workers}).Out
	}
	expectUnchanged(t, bundle(5), testsite.Read(t, bundle(1)))
}

func TestAFailedBuildNamesItsCauseAndLeavesTheBundle(t *testing.T) {
	site := testsite.Folder(t, pages(3, "first"))
	broken := filepath.Join(testsite.Folder(t, map[string]string{"a.jsonl": `{"id": "a"}` + "\n{oops\n"}), "a.jsonl")
	out, empty := build(t, BuildOptions{Inputs: []string{site}}).Out, t.TempDir()
	before := testsite.Read(t, out)
	for _, bad := range []struct {
		options BuildOptions
		want    []string
	}{
		{BuildOptions{}, []string{"nothing to index"}},
		{BuildOptions{Inputs: []string{site + "-absent"}}, []string{site + "-absent"}},
		{BuildOptions{Inputs: []string{empty}}, []string{empty}},
		{BuildOptions{Inputs: []string{site, broken}}, []string{broken, "line 2"}},
		{BuildOptions{Inputs: []string{out}}, []string{"both an input and the output"}},
		{BuildOptions{Inputs: []string{site}, Shard: 3, Shards: 2}, []string{"no shard 3 of 2"}},
		{BuildOptions{Inputs: []string{site}, Overrides: []string{"kepp=2"}}, []string{`"keep"`}},
		{records(`{"id": "a"}`, `{"id": "a"}`), []string{`"a"`}},
	} {
		bad.options.Out = out
		_, err := Build(t.Context(), bad.options)
		testsite.Fails(t, err, bad.want...)
		expectUnchanged(t, out, before)
	}
}

func TestCancelledWorkLeavesTheBundle(t *testing.T) {
	site := testsite.Folder(t, pages(3, "first"))
	out := build(t, BuildOptions{Inputs: []string{site}}).Out
	_, err := update(t, out, `{"delete": {"_id": "part0/page0.html"}}`)
	testsite.Must(t, err)
	before := testsite.Read(t, out)

	ctx, cancel := context.WithCancel(t.Context())
	_, buildErr := Build(ctx, BuildOptions{Inputs: []string{site}, Out: out, Progress: func(int, int) { cancel() }})
	_, updateErr := Update(ctx, out, strings.NewReader(`{"delete": {"_id": "part1/page1.html"}}`), UpdateOptions{})
	_, mergeErr := Merge(ctx, MergeOptions{Bundles: []string{out}, Out: out, Offline: true})
	_, rollbackErr := Rollback(ctx, out, RollbackOptions{})
	for i, err := range []error{buildErr, updateErr, mergeErr, rollbackErr, Verify(ctx, os.DirFS(out))} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("operation %d gave %v", i, err)
		}
	}
	expectUnchanged(t, out, before)
}

func TestConcurrentUpdatesAreRefusedOrAppliedAndNeverLost(t *testing.T) {
	out := build(t, records(`{"id": "first", "body": "stone"}`)).Out
	failures := make([]error, 8)
	var writers sync.WaitGroup
	for i := range failures {
		writers.Go(func() {
			_, failures[i] = update(t, out, fmt.Sprintf(`{"index": {"_id": "w%d"}}`, i), `{"body": "stone"}`)
		})
	}
	writers.Wait()
	want := "first"
	for i, err := range failures {
		if err == nil {
			want += fmt.Sprint(" w", i)
		} else if !errors.Is(err, ErrLocked) {
			t.Error(err)
		}
	}
	if got := found(t, out, "stone"); got != want || want == "first" {
		t.Errorf("found %q, and the updates that succeeded give %q", got, want)
	}
}

func TestAnOpenIndexOutlivesOneRebuild(t *testing.T) {
	out := build(t, records(`{"id": "a", "body": "granite"}`)).Out
	tab := open(t, out)
	_, err := update(t, out, `{"index": {"_id": "a"}}`, `{"body": "basalt"}`)
	testsite.Must(t, err)
	answer, err := tab.SearchJSON(t.Context(), []byte(`"granite"`))
	testsite.Must(t, err)
	testsite.Contains(t, string(answer), "granite", `"total_hits":1`)
}

func TestOfflineCopiesHoldEveryFileThatAPageFetches(t *testing.T) {
	o := records(`{"id": "a", "body": "granite"}`)
	o.Offline = true
	out := build(t, o).Out
	_, err := update(t, out, `{"index": {"_id": "b"}}`, `{"body": "basalt"}`)
	testsite.Must(t, err)
	files := testsite.Read(t, out)
	for name, content := range files {
		fetched := name == entry.FileName || strings.HasSuffix(name, ".bin") && !entry.Scripts.Matches(name)
		if want := `findlingFile("` + name + `","` + base64.StdEncoding.EncodeToString([]byte(content)) + `");`; fetched && files[name+".js"] != want {
			t.Errorf("the copy of %s is %.60q", name, files[name+".js"])
		}
	}
}
