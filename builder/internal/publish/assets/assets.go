// Package assets supplies the runtime that every bundle carries: engines, scripts and licences.
//
// With the build tag "prebuilt" it is embedded ready-made. Without, it is compiled once into the user's cache.
package assets

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/format/entry"
)

// Runtime is a set of files that work together.
type Runtime struct {
	Names entry.Runtime `json:"names"`
	// Stemmers names the file that adds each stemmer to the starter engine.
	Stemmers map[string]string `json:"stemmers"`
	// Translations names the file of each translation of the search box, by its tag. One more file joins them all.
	Translations map[string]string `json:"translations"`
	// Pagefind has the text of each file of the drop-in for Pagefind. They are no part of a bundle.
	Pagefind map[string]string `json:"pagefind"`
	// Warning says why the starter is the complete engine, if it is.
	Warning string `json:"warning"`
	// Files holds every file by its name in a bundle.
	Files map[string][]byte `json:"-"`
}

// FilesFor gives the files of a bundle in these languages, and names the stemmers among them.
func (r *Runtime) FilesFor(languages []string) (files map[string][]byte, stemmers []string) {
	files = maps.Clone(r.Files)
	for stemmer, name := range r.Stemmers {
		if slices.ContainsFunc(languages, func(language string) bool { return analysis.StemmerFor(language) == stemmer }) {
			stemmers = append(stemmers, name)
		} else {
			delete(files, name)
		}
	}
	slices.Sort(stemmers)
	for tag, name := range r.Translations {
		// Records may name no language, and then the pages with the box could be in any.
		if len(languages) > 0 && !slices.ContainsFunc(languages, func(language string) bool { return serves(tag, language) }) {
			delete(files, name)
		}
	}
	return files, stemmers
}

// serves reports whether pages in a language may want the translation with this tag.
func serves(tag, language string) bool {
	primary, _, _ := strings.Cut(tag, "-")
	return primary == language || primary == "nb" && language == "no"
}

// indexName is the file of an archive that describes the others.
const indexName = "runtime.json"

// unpack reads a runtime's archive, a zip of its files.
func unpack(archive []byte) (*Runtime, error) {
	reader, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, err
	}
	runtime := &Runtime{Files: map[string][]byte{}}
	for _, file := range reader.File {
		runtime.Files[file.Name], err = fs.ReadFile(reader, file.Name)
		if err != nil {
			return nil, err
		}
	}
	index := runtime.Files[indexName]
	delete(runtime.Files, indexName)
	return runtime, json.Unmarshal(index, runtime)
}
