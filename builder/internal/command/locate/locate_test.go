package locate

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
)

func entryOf(t *testing.T, dir fs.FS) string {
	t.Helper()
	data, err := fs.ReadFile(dir, entry.FileName)
	testsite.Must(t, err)
	return string(data)
}

// site has two bundles and an alias, on disk and behind a URL.
func site(t *testing.T, alias string) (roots []string) {
	dir := testsite.Folder(t, map[string]string{
		"findling/findling.json": "main", "old docs/findling/findling.json": "old", "search/all.json": alias,
	})
	server := httptest.NewServer(http.FileServer(http.Dir(dir)))
	t.Cleanup(server.Close)
	return []string{dir, server.URL}
}

func TestABundleIsFoundByItsFolderItsEntryOrItsSite(t *testing.T) {
	roots := site(t, "")
	for _, location := range []string{
		roots[0], roots[0] + "/findling", roots[0] + "/findling/findling.json",
		roots[1] + "/findling", roots[1] + "/findling/", roots[1] + "/findling/findling.json",
	} {
		targets, err := Targets(t.Context(), location)
		if err != nil || len(targets) != 1 || entryOf(t, targets[0].Bundle.FS) != "main" {
			t.Errorf("%s: %v, %v", location, targets, err)
		}
	}
	for location, want := range map[string]string{
		roots[0] + "/absent": "does not exist", roots[0] + "/search/all.json": "is a file", roots[1]: "is a URL",
	} {
		_, err := Folder(location)
		testsite.Fails(t, err, location, want)
	}
}

func TestAnAliasIsReadAsABrowserReadsIt(t *testing.T) {
	for _, root := range site(t, "\uFEFF"+`{"targets": [{"bundle": "/findling/"},
		{"bundle": "../absent/", "mirrors": ["../old%20docs/findling"], "weight": 0.5, "generation": "g", "baseUrl": "/old/"}]}`) {
		targets, err := Targets(t.Context(), root+"/search/all.json")
		testsite.Must(t, err)
		first, second := targets[0].Bundle, targets[1].Bundle
		if entryOf(t, first.FS) != "main" || first.Weight != 1 || entryOf(t, second.Mirrors[0]) != "old" ||
			second.Weight != 0.5 || second.Generation != "g" || second.BaseURL != "/old/" {
			t.Errorf("%s: %+v", root, targets)
		}
		if _, err := fs.ReadFile(second.FS, entry.FileName); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: an absent bundle gave %v", root, err)
		}
	}
}

var badAliases = map[string]string{
	``:                                 "ends too early",
	"{\n\"targets\": [,]}":             "line 2",
	`["a"]`:                            "the whole cannot be a JSON array",
	`{"targets": []}`:                  "no targets",
	`{"targets": [{"bundel": "a"}]}`:   `unknown field "bundel"`,
	`{"targets": [{"weight": 2}]}`:     `target 1 has no "bundle"`,
	`{"targets": [{"bundle": "a"}]} x`: "text after",
	"{\x00}\x00":                       "not UTF-8",
	`{"targets": [{"bundle": "a", "weight": 0}]}`:   "above 0",
	`{"targets": [{"bundle": "a", "weight": "2"}]}`: "targets.weight cannot be a JSON string",
}

func TestABadAliasIsNamedWithItsCause(t *testing.T) {
	for alias, want := range badAliases {
		_, err := Targets(t.Context(), filepath.Join(testsite.Folder(t, map[string]string{"all.json": alias}), "all.json"))
		testsite.Fails(t, err, "all.json", want)
	}
	_, err := Targets(t.Context(), site(t, `{"targets": [{"bundle": "file:///findling/"}]}`)[1]+"/search/all.json")
	testsite.Fails(t, err, "neither a relative path nor an http(s) URL")
}

func TestBlocksAreReadWhetherOrNotTheHostHonoursRanges(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/ranges":
			http.ServeContent(w, r, "", time.Time{}, strings.NewReader("0123456789"))
		case "/whole":
			_, _ = io.WriteString(w, "0123456789")
		default:
			w.WriteHeader(http.StatusBadGateway)
		}
	}))
	defer server.Close()
	dir, err := FS(t.Context(), server.URL)
	testsite.Must(t, err)
	read := func(name string, offset int64) ([]byte, error) {
		file, err := dir.Open(name)
		testsite.Must(t, err)
		block := make([]byte, 3)
		_, err = file.(io.ReaderAt).ReadAt(block, offset)
		return block, err
	}
	for _, name := range []string{"ranges", "whole"} {
		if block, err := read(name, 4); err != nil || !bytes.Equal(block, []byte("456")) {
			t.Errorf("%s: %q, %v", name, block, err)
		}
		if block, err := read(name, 8); err == nil {
			t.Errorf("%s: past the end there was %q", name, block)
		}
	}
	_, err = read("down", 0)
	testsite.Fails(t, err, "/down", "502")
}

func FuzzAlias(f *testing.F) {
	f.Add([]byte(`{"targets": [{"bundle": "../a/", "mirrors": ["//example.com/b"], "weight": 2}]}`))
	for alias := range badAliases {
		f.Add([]byte(alias))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		targets, _ := aliasTargets(t.Context(), "https://example.com/all.json", data) // This fetches nothing.
		for _, target := range targets {
			for _, dir := range append(target.Bundle.Mirrors, target.Bundle.FS) {
				if _, isRemote := dir.(remoteFolder); !isRemote || target.Bundle.Weight <= 0 {
					t.Errorf("an alias from the network gave %+v", target)
				}
			}
		}
	})
}
