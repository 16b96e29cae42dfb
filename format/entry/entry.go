// Package entry reads and writes findling.json, the one data file of a bundle that changes.
// It stands apart from package format so that the WebAssembly engine does not link encoding/json.
package entry

import (
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// FileName is the entry's name in a bundle's folder.
const FileName = "findling.json"

// Entry names the current generation of a bundle and those kept from before.
type Entry struct {
	Snapshot
	// Previous is in the order in which rollbacks reach it, withdrawn generations last.
	Previous []Snapshot `json:"previous"`
}

// Snapshot is one generation: an index, and the runtime that searches it.
type Snapshot struct {
	// Format is the index's version of the format. 0 stands for version 1.
	Format int `json:"format,omitempty"`
	// Generation depends on the index's content alone.
	Generation string      `json:"generation"`
	Manifest   format.File `json:"manifest"`
	Titles     format.File `json:"titles"`
	Runtime    Runtime     `json:"runtime"`
	// Scripts names a copy of the files with fixed names, from which a rollback restores them.
	Scripts string `json:"scripts"`
	// NeedsFullEngine is set if typed text needs a stemmer other than English, which Runtime.Engine lacks.
	NeedsFullEngine bool `json:"needsFullEngine"`
	// Stemmers names the files that add those stemmers to it, with spaces between. A slice could not be compared.
	Stemmers string `json:"stemmers,omitempty"`
	Offline  bool   `json:"offline"`
	// Withdrawn marks a generation that was rolled back. It is kept for open tabs.
	Withdrawn bool `json:"withdrawn,omitempty"`
}

// Runtime names the files that a browser runs.
type Runtime struct {
	ID     string `json:"id"`
	Worker string `json:"worker"`
	// Engine is the one that a reader starts with, and FullEngine answers what that one cannot.
	Engine     string `json:"engine"`
	FullEngine string `json:"fullEngine"`
	// AllStemmers adds every stemmer to Engine, for searching other bundles. Not every runtime has it.
	AllStemmers string `json:"allStemmers,omitempty"`
	// Translations joins all those of the search box. Not every runtime has it.
	Translations string `json:"translations,omitempty"`
}

const checksumKey = `,"checksum"`

// Marshal returns the file's bytes.
func (e *Entry) Marshal() []byte {
	file := struct {
		Format int `json:"format"`
		Entry
	}{max(e.Format, format.Version), *e}
	if file.Previous == nil {
		file.Previous = []Snapshot{}
	}
	object, _ := json.Marshal(file) // Strings, integers and booleans always encode.
	return seal(object[:len(object)-1])
}

// seal closes an unfinished JSON object with the checksum of what it has so far.
func seal(open []byte) []byte {
	return fmt.Appendf(bytes.Clone(open), `%s:"%08x"}`, checksumKey, crc32.ChecksumIEEE(open))
}

// Parse reads an entry. Its errors wrap format.ErrCorrupt, format.ErrTooOld or format.ErrTooNew.
// Every name in the result is that of a file directly inside the bundle.
func Parse(data []byte) (*Entry, error) {
	// The version comes first: another format may differ in everything else.
	var head struct {
		Format *int `json:"format"`
	}
	switch err := json.Unmarshal(data, &head); {
	case err != nil || head.Format == nil:
		return nil, corrupt("is not a bundle's entry")
	case *head.Format < format.Version:
		return nil, fmt.Errorf("%s has format %d, %w", FileName, *head.Format, format.ErrTooOld)
	case *head.Format > formatv2.Version:
		return nil, fmt.Errorf("%s has format %d, %w", FileName, *head.Format, format.ErrTooNew)
	}

	data = bytes.TrimRight(data, " \t\r\n") // Editors and hooks add a final newline.
	end := bytes.LastIndex(data, []byte(checksumKey))
	if end < 0 || !bytes.Equal(data, seal(data[:end])) {
		return nil, corrupt("does not match its checksum")
	}
	var e Entry
	if err := json.Unmarshal(data, &e); err != nil {
		return nil, corrupt("has a value of the wrong type")
	}
	if e.Format == format.Version {
		e.Format = 0
	}
	for _, s := range e.Snapshots() {
		if !s.valid() {
			return nil, corrupt("names a file that no bundle can have")
		}
	}
	return &e, nil
}

// Snapshots lists the current generation, then the previous ones.
func (e *Entry) Snapshots() []Snapshot {
	return append([]Snapshot{e.Snapshot}, e.Previous...)
}

// Engines names the generation's WebAssembly files: the engines, and then the stemmers.
func (s *Snapshot) Engines() []string {
	return append([]string{s.Runtime.Engine, s.Runtime.FullEngine}, strings.Fields(s.Stemmers+" "+s.Runtime.AllStemmers)...)
}

func (s *Snapshot) valid() bool {
	return isHash(s.Generation) && validFile(s.Manifest) && validFile(s.Titles) && isHash(s.Runtime.ID) &&
		Worker.Matches(s.Runtime.Worker) && Scripts.Matches(s.Scripts) &&
		(s.Runtime.Translations == "" || Translation.Matches(s.Runtime.Translations)) &&
		!slices.ContainsFunc(s.Engines(), func(name string) bool { return !Engine.Matches(name) })
}

func validFile(f format.File) bool {
	return format.ValidName(f.Name) && f.Size > format.HeaderSize
}

func corrupt(reason string) error {
	return fmt.Errorf("%s %s, so it is %w", FileName, reason, format.ErrCorrupt)
}
