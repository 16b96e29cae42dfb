// Package assets supplies the runtime that every bundle carries: engines, scripts and licences.
//
// With the build tag "prebuilt" it is embedded ready-made. Without, it is compiled once into the user's cache.
package assets

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"

	"github.com/findling-search/findling/format/entry"
)

// Runtime is a set of files that work together.
type Runtime struct {
	Names entry.Runtime
	// Files holds every file by its name in a bundle.
	Files map[string][]byte
}

// unpack reads a runtime's archive: a zip of its files, with their names as its comment.
func unpack(archive []byte) (*Runtime, error) {
	reader, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, err
	}
	runtime := &Runtime{Files: map[string][]byte{}}
	for _, file := range reader.File {
		if runtime.Files[file.Name], err = fs.ReadFile(reader, file.Name); err != nil {
			return nil, err
		}
	}
	return runtime, json.Unmarshal([]byte(reader.Comment), &runtime.Names)
}
