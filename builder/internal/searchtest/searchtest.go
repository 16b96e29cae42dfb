// Package searchtest builds bundles in memory and opens them. Its tests are those of how searches behave.
package searchtest

import (
	"encoding/json"
	"io/fs"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/findling-search/findling/builder/internal/index/chinese"
	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/source/input"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/engine"
)

// Site is what to index. All but one of Inputs, Pages and Records may be left out.
type Site struct {
	Inputs []string
	// Pages are files by path, and Records are JSON objects.
	Pages   map[string]string
	Records []string
	// Settings is the text of a findling.yaml, and Mapping that of an index mapping.
	Settings, Mapping string
}

// Build gives a site's bundle, without a runtime.
func Build(t testing.TB, site Site) fs.FS {
	t.Helper()
	dir := testsite.Folder(t, map[string]string{"findling.yaml": site.Settings, "mapping.json": site.Mapping})
	mapping := ""
	if site.Mapping != "" {
		mapping = filepath.Join(dir, "mapping.json")
	}
	s, err := settings.Load(filepath.Join(dir, "findling.yaml"), mapping, nil)
	testsite.Must(t, err)
	options := input.Options{Inputs: site.Inputs, Settings: s, Workers: 2, Warn: func(message string) { t.Log(message) }}
	if site.Pages != nil {
		options.Inputs = append(options.Inputs, testsite.Folder(t, site.Pages))
	}
	if site.Records != nil {
		options.Records = func(yield func([]byte) bool) {
			for i := 0; i < len(site.Records) && yield([]byte(site.Records[i])); i++ {
			}
		}
	}
	index := indexer.New(t.Context(), indexer.Options{Settings: s.Engine(), Words: segmenter(s)})
	defer func() { testsite.Must(t, index.Close()) }()
	_, err = input.Read(t.Context(), options, index.Add)
	testsite.Must(t, err)

	var mu sync.Mutex
	files := fstest.MapFS{}
	result, err := index.Finish([]byte("{}"), func(name string, data []byte) error {
		mu.Lock()
		defer mu.Unlock()
		files[name] = &fstest.MapFile{Data: data}
		return nil
	})
	testsite.Must(t, err)
	runtime, _ := testsite.Runtime("test")
	e := entry.Entry{Snapshot: entry.Snapshot{
		Format: formatv2.Version, Generation: entry.Hash([]byte(result.Manifest.Name)), Manifest: result.Manifest, Titles: result.Titles,
		Runtime: runtime, Scripts: entry.Scripts.Name(nil),
	}}
	files[entry.FileName] = &fstest.MapFile{Data: e.Marshal()}
	return files
}

// plainSegmenter is shared, because loading its dictionary takes longer than most tests.
var plainSegmenter = chinese.New(nil)

func segmenter(s *settings.Settings) func(string) []string {
	if len(s.UserDictionary) > 0 {
		return chinese.New(s.UserDictionary).Words
	}
	return plainSegmenter.Words
}

// Index is an open index whose failures end the test.
type Index struct {
	*engine.Index
	t testing.TB
}

// Open builds each site, and opens them as one.
func Open(t testing.TB, sites ...Site) Index {
	t.Helper()
	bundles := make([]engine.Bundle, len(sites))
	for i, site := range sites {
		bundles[i].FS = Build(t, site)
	}
	return OpenBundles(t, bundles...)
}

// OpenBundles opens bundles that are built already.
func OpenBundles(t testing.TB, bundles ...engine.Bundle) Index {
	t.Helper()
	index, err := engine.Open(t.Context(), bundles...)
	testsite.Must(t, err)
	return Index{index, t}
}

// Ask runs a request that is given as JSON.
func (x Index) Ask(request string) (response engine.Response) {
	x.t.Helper()
	answer, err := x.SearchJSON(x.t.Context(), []byte(request))
	if err != nil {
		x.t.Fatalf("%s: %v", request, err)
	}
	testsite.Must(x.t, json.Unmarshal(answer, &response))
	return response
}

// Type searches for typed text.
func (x Index) Type(text string) engine.Response {
	x.t.Helper()
	return x.Ask(JSON(text))
}

// JSON encodes a value that always can be.
func JSON(value any) string {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(encoded)
}

// IDs lists a response's hits.
func IDs(response engine.Response) (ids []string) {
	for _, hit := range response.Hits {
		ids = append(ids, hit.ID)
	}
	return ids
}
