// Package formatv2 reads and writes version 2 of the format, which docs/format.md describes.
// What it has in common with version 1 (data files, terms, passages and columns) is in package format.
package formatv2

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/wire"
)

// Version is the format that this release writes.
const Version = 2

// Manifest describes a bundle. The embedded Positions are empty, except in a bundle of version 1.
type Manifest struct {
	format.Manifest
	Version int

	// These have a byte for each document.
	Demotions []byte // the share of its score that it loses, in 255ths
	Sections  []byte // format.EncodeLength of its number of sections

	// Locales has the whole tag of each language, such as "pt-br". Languages has only "pt", and so may repeat.
	Locales []string
	// SmallWords has, for each language, the words that say nothing of a page's subject: folded, with a space before and after each.
	SmallWords []string
	// Affixes has those of each language.
	Affixes []Affixes
	// HanVariantTable has an entry for each Chinese character that the site also writes otherwise:
	// a space, the character, and the site's forms of it.
	HanVariantTable string

	// These have a block for each range of the dictionary, which has no length if there is nothing to hold.
	Offsets []format.Block // the offsets of its positions, in the same file as the range
	Common  []format.Block // the positions of its common lists
}

// SetLocales sets Locales, and Languages to match.
func (m *Manifest) SetLocales(locales []string) {
	m.Locales, m.Languages = locales, nil
	for _, locale := range locales {
		language, _, _ := strings.Cut(locale, "-")
		m.Languages = append(m.Languages, language)
	}
}

// EachFile visits the data files that the manifest names.
func (m *Manifest) EachFile(visit func(format.File, format.Kind)) {
	m.Manifest.EachFile(visit)
	for _, block := range m.Common {
		if block.Length > 0 {
			visit(block.File, format.PositionsKind)
		}
	}
}

// A manifest has as many members as that of version 1, so that a reader of version 1 gets as far as its version.
const (
	manifestMembers = 16
	settingsMembers = 10
	fieldMembers    = 10
)

// DecodeManifest reads a manifest, and checks that its parts agree.
func DecodeManifest(payload []byte) (*Manifest, error) {
	r := &wire.Reader{Data: payload}
	r.Tuple(manifestMembers)
	m := &Manifest{Version: r.Int()}
	switch {
	case r.Bad:
		return nil, format.ErrCorrupt
	case m.Version < Version:
		return nil, format.ErrTooOld
	case m.Version > Version:
		return nil, format.ErrTooNew
	}
	m.readSettings(r)
	m.readDocuments(r)
	m.readDictionary(r)
	m.readText(r)
	m.Columns = readBlocks(r)
	extras := readBlocks(r)
	if !r.Done() || len(extras) != 2 || !m.consistent() {
		return nil, format.ErrCorrupt
	}
	m.Titles, m.Notes = extras[0].File, extras[1].File
	return m, nil
}

func (m *Manifest) readSettings(r *wire.Reader) {
	r.Tuple(settingsMembers)
	s := &m.Settings
	s.K1, s.B = r.Float(), r.Float()
	for range r.Array() {
		s.Synonyms = append(s.Synonyms, r.Texts())
	}
	s.StopWords, s.Rank, s.BaseURL, s.DefaultField, m.SmallWords = r.Texts(), r.Text(), r.Text(), r.Text(), r.Texts()
	for _, affixes := range r.Texts() {
		m.Affixes = append(m.Affixes, Affixes(affixes))
	}
	m.HanVariantTable = r.Text()
	for range min(r.Array(), format.MaxFields+1) {
		r.Tuple(fieldMembers)
		f := format.Field{
			Name: r.Text(), Type: format.FieldType(r.Int()), Analyzer: r.Text(), Detail: format.Detail(r.Int()),
			Store: r.Bool(), InAll: r.Bool(), Column: r.Bool(), Weight: r.Float(), Facet: r.Bool(), Sort: r.Bool(),
		}
		if f.Type > format.IP || f.Detail > format.Positions {
			r.Fail()
		}
		m.Fields = append(m.Fields, f)
	}
}

func (m *Manifest) readDocuments(r *wire.Reader) {
	m.SetLocales(r.Texts())
	m.DocLanguages = r.Bytes()
	r.Tuple(3)
	m.LinkShares, m.Demotions, m.Sections = r.Bytes(), r.Bytes(), r.Bytes()
	for range r.Array() {
		m.Lengths = append(m.Lengths, r.Bytes())
	}
}

func (m *Manifest) readDictionary(r *wire.Reader) {
	r.Nested(func(keys *wire.Reader) {
		for key := ""; len(keys.Data) > 0; {
			key = keys.FrontCoded(key)
			m.RangeKeys = append(m.RangeKeys, key)
		}
	})
	for i, block := range readBlocks(r) {
		if i%2 == 0 {
			m.Dictionary = append(m.Dictionary, block)
		} else {
			m.Offsets = append(m.Offsets, block)
		}
	}
	m.Common = make([]format.Block, len(m.Dictionary))
	r.Tuple(2)
	ranges, blocks := r.Ints(), readBlocks(r)
	for i, number := range ranges {
		if number >= len(m.Common) || len(ranges) != len(blocks) {
			r.Fail()
			return
		}
		m.Common[number] = blocks[i]
	}
}

func (m *Manifest) readText(r *wire.Reader) {
	m.DocPassages = r.RunningTotals()
	// Each passage but a document's last has its length in slots.
	r.Nested(func(lengths *wire.Reader) {
		for doc := range len(m.DocPassages) - 1 {
			m.PassageSlots = append(m.PassageSlots, 0)
			for range lengths.Bounded(int(m.DocPassages[doc+1]-m.DocPassages[doc]) - 1) {
				m.PassageSlots = append(m.PassageSlots, m.PassageSlots[len(m.PassageSlots)-1]+uint32(lengths.Uvarint()))
			}
		}
	})
	m.TextPassages, m.Text = r.RunningTotals(), readBlocks(r)
}

func (m *Manifest) consistent() bool {
	documents, ranges := m.Documents(), len(m.RangeKeys)
	isEmpty := func(block format.Block) bool { return block.Length == 0 }
	return len(m.LinkShares) == documents && len(m.Demotions) == documents && len(m.Sections) == documents &&
		len(m.DocPassages) == documents+1 && len(m.SmallWords) == len(m.Languages) && len(m.Affixes) == len(m.Languages) &&
		len(m.Lengths) == len(m.Fields) && len(m.Columns) == len(m.Fields) &&
		len(m.Dictionary) == ranges && len(m.Offsets) == ranges && slices.IsSorted(m.RangeKeys) &&
		len(m.TextPassages) == len(m.Text)+1 && int(m.TextPassages[len(m.Text)]) == len(m.PassageSlots) &&
		!slices.ContainsFunc(m.Lengths, func(lengths []byte) bool { return len(lengths) != 0 && len(lengths) != documents }) &&
		(documents == 0 || int(slices.Max(m.DocLanguages)) < len(m.Languages)) &&
		!slices.ContainsFunc(m.Dictionary, isEmpty) && !slices.ContainsFunc(m.Text, isEmpty)
}

const (
	nameBytes = 8
	extension = ".bin"
)

// readBlocks reads a run of blocks: their files' names, the number in each file, and their lengths.
func readBlocks(r *wire.Reader) (blocks []format.Block) {
	r.Tuple(3)
	names, counts, lengths := wire.Reader{Data: r.Bytes()}, wire.Reader{Data: r.Bytes()}, wire.Reader{Data: r.Bytes()}
	for len(names.Data) >= nameBytes {
		file, first := format.File{Name: hex.EncodeToString(names.Take(nameBytes)) + extension, Size: format.HeaderSize}, len(blocks)
		for range lengths.Bounded(counts.Uvarint()) {
			block := format.Block{Offset: file.Size, Length: lengths.Uvarint()}
			blocks, file.Size = append(blocks, block), file.Size+block.Length
		}
		for i := first; i < len(blocks); i++ {
			blocks[i].File = file
		}
	}
	if !names.Done() || !counts.Done() || !lengths.Done() {
		r.Fail()
	}
	return blocks
}
