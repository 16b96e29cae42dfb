package builder

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/publish/assets"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

func TestMain(m *testing.M) {
	names, files := testsite.Runtime("the tests")
	loadRuntime = func(context.Context, func(string)) (*assets.Runtime, error) {
		return &assets.Runtime{Names: names, Files: files}, nil
	}
	if operation := os.Getenv(victimVariable); operation != "" {
		runVictim(operation, os.Args[1], os.Args[2])
		return
	}
	m.Run()
}

// build builds into a new folder, unless the options name one.
func build(t testing.TB, o BuildOptions) *Summary {
	t.Helper()
	if o.Out == "" {
		o.Out = filepath.Join(t.TempDir(), "findling")
	}
	summary, err := Build(t.Context(), o)
	testsite.Must(t, err)
	return summary
}

func records(lines ...string) BuildOptions {
	var objects [][]byte
	for _, line := range lines {
		objects = append(objects, []byte(line))
	}
	return BuildOptions{Records: slices.Values(objects)}
}

func update(t testing.TB, dir string, lines ...string) (*Summary, error) {
	return Update(t.Context(), dir, strings.NewReader(strings.Join(lines, "\n")), UpdateOptions{})
}

// pages makes a site in which each page has a word of its own, and some that it shares.
func pages(count int, edition string) map[string]string {
	site := map[string]string{}
	for i := range count {
		text := fmt.Sprintf("The %s edition tells of pebble%d, and of boulder%d on the moraine.", edition, i, i%7)
		site[fmt.Sprintf("part%d/page%d.html", i%3, i)] = testsite.Page(fmt.Sprint("Page ", i), text)
	}
	return site
}

func open(t testing.TB, dir string) *engine.Index {
	t.Helper()
	index, err := engine.Open(t.Context(), engine.Bundle{FS: os.DirFS(dir)})
	testsite.Must(t, err)
	return index
}

// found gives the ids that typed text finds, in their own order.
func found(t testing.TB, dir, text string) string {
	t.Helper()
	response, err := open(t, dir).Search(t.Context(), engine.Text(text))
	testsite.Must(t, err)
	var ids []string
	for _, hit := range response.Hits {
		ids = append(ids, hit.ID)
	}
	slices.Sort(ids)
	return strings.Join(ids, " ")
}

func expectUnchanged(t testing.TB, dir string, before map[string]string) {
	t.Helper()
	if differing := testsite.Differing(before, testsite.Read(t, dir)); differing != nil {
		t.Fatalf("these files changed: %q", differing)
	}
}
