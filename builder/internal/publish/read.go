package publish

import (
	"errors"
	"io/fs"

	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/publish/notes"
	"github.com/findling-search/findling/format/entry"
)

// ErrNoEntry is about a folder that has no bundle.
var ErrNoEntry error = missingError{entry.FileName, `is this a bundle's folder? "findling build" makes one`}

// Published is the current generation of a bundle.
type Published struct {
	Entry *entry.Entry
	Index *indexer.Bundle
	Notes *notes.Notes
}

// Read opens the bundle in dir. It takes no lock, because what an entry names never changes.
func Read(dir fs.FS) (*Published, error) {
	e, err := readEntry(dir)
	if err != nil {
		return nil, err
	}
	index, err := indexer.OpenBundle(dir, e.Manifest)
	if err != nil {
		return nil, err
	}
	data, err := index.Notes()
	if err != nil {
		return nil, err
	}
	remarks, err := notes.Parse(data)
	return &Published{e, index, remarks}, err
}

func readEntry(dir fs.FS) (*entry.Entry, error) {
	data, err := fs.ReadFile(dir, entry.FileName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, ErrNoEntry
	}
	if err != nil {
		return nil, err
	}
	return entry.Parse(data)
}
