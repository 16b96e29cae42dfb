package format

import (
	"slices"

	"github.com/findling-search/findling/internal/wire"
)

// Manifest describes a bundle: it is all that the engine needs to name the blocks that a query takes.
// Documents are numbered in the order of their ids.
type Manifest struct {
	Settings  Settings
	Fields    []Field  // in order of name
	Languages []string // in order; "" is the unknown one

	// These have a byte for each document.
	DocLanguages []byte   // its language's number
	LinkShares   []byte   // the part of it that is link text, in 255ths
	Lengths      [][]byte // for each field, EncodeLength of its words; empty for a field without terms

	// The dictionary is divided into ranges of keys.
	RangeKeys  []string  // above every key of the previous range, and at most the first key of this one
	Dictionary []Block   // each range's entries
	Positions  [][]Block // for each shard, each range's positions; without length where it has none

	// Passages are numbered through the whole bundle.
	DocPassages  []uint32 // each document's first passage, and then the number of passages
	PassageSlots []uint32 // each passage's first slot in its document
	TextPassages []uint32 // each text block's first passage, and then the number of passages
	Text         []Block

	Columns       []Block // for each field; without length where it has none
	Titles, Notes File
}

// Documents is the number of documents.
func (m *Manifest) Documents() int { return len(m.DocLanguages) }

// RangeOf returns the only range that can contain key.
func (m *Manifest) RangeOf(key string) int {
	i, found := slices.BinarySearch(m.RangeKeys, key)
	if found {
		return i
	}
	return max(i-1, 0)
}

// PassageOf finds the passage, counted from the document's first, that holds a slot.
func (m *Manifest) PassageOf(doc, slot uint32) int {
	return lastAtMost(m.PassageSlots[m.DocPassages[doc]:m.DocPassages[doc+1]], slot)
}

// TextOf finds the text block that holds a passage of the bundle, and the passage's place in it.
func (m *Manifest) TextOf(passage uint32) (block, index int) {
	block = lastAtMost(m.TextPassages, passage)
	return block, int(passage - m.TextPassages[block])
}

func lastAtMost(sorted []uint32, n uint32) int {
	i, _ := slices.BinarySearch(sorted, n+1)
	return max(i-1, 0)
}

// EachFile visits the data files that the manifest names.
func (m *Manifest) EachFile(visit func(File, Kind)) {
	stream := func(kind Kind, blocks []Block) {
		for _, block := range blocks {
			if block.Offset == HeaderSize && block.Length > 0 {
				visit(block.File, kind)
			}
		}
	}
	stream(DictionaryKind, m.Dictionary)
	for _, shard := range m.Positions {
		stream(PositionsKind, shard)
	}
	stream(TextKind, m.Text)
	stream(ColumnKind, m.Columns)
	stream(TitlesKind, []Block{m.Titles.OnlyBlock()})
	stream(NotesKind, []Block{m.Notes.OnlyBlock()})
}

const (
	manifestMembers = 16
	settingsMembers = 7
	fieldMembers    = 10
)

// DecodeManifest reads a manifest, and checks that its parts agree.
func DecodeManifest(payload []byte) (*Manifest, error) {
	r := wire.Reader{Data: payload}
	r.Tuple(manifestMembers)
	switch version := r.Int(); {
	case r.Bad:
		return nil, ErrCorrupt
	case version < Version:
		return nil, ErrTooOld
	case version > Version:
		return nil, ErrTooNew
	}
	m := &Manifest{Settings: readSettings(&r)}
	for range min(r.Array(), MaxFields+1) {
		m.Fields = append(m.Fields, readField(&r))
	}
	m.Languages, m.DocLanguages, m.LinkShares = r.Texts(), r.Bytes(), r.Bytes()
	for range r.Array() {
		m.Lengths = append(m.Lengths, r.Bytes())
	}
	r.Nested(func(keys *wire.Reader) {
		for key := ""; len(keys.Data) > 0; {
			key = keys.FrontCoded(key)
			m.RangeKeys = append(m.RangeKeys, key)
		}
	})
	m.Dictionary = readBlocks(&r)
	for range r.Array() {
		m.Positions = append(m.Positions, readBlocks(&r))
	}
	m.DocPassages = r.RunningTotals()
	r.Nested(m.readPassageSlots)
	m.TextPassages, m.Text, m.Columns = r.RunningTotals(), readBlocks(&r), readBlocks(&r)
	extras := readBlocks(&r)
	if !r.Done() || len(extras) != 2 || !m.consistent() {
		return nil, ErrCorrupt
	}
	m.Titles, m.Notes = extras[0].File, extras[1].File
	return m, nil
}

func (m *Manifest) consistent() bool {
	documents, ranges := m.Documents(), len(m.RangeKeys)
	ok := len(m.LinkShares) == documents && len(m.DocPassages) == documents+1 &&
		len(m.Lengths) == len(m.Fields) && len(m.Columns) == len(m.Fields) &&
		len(m.Dictionary) == ranges && len(m.Positions) > 0 && slices.IsSorted(m.RangeKeys) &&
		len(m.TextPassages) == len(m.Text)+1 && int(m.TextPassages[len(m.Text)]) == len(m.PassageSlots)
	for _, shard := range m.Positions {
		ok = ok && len(shard) == ranges
	}
	for _, lengths := range m.Lengths {
		ok = ok && (len(lengths) == 0 || len(lengths) == documents)
	}
	for _, language := range m.DocLanguages {
		ok = ok && int(language) < len(m.Languages)
	}
	for _, blocks := range [][]Block{m.Dictionary, m.Text} {
		for _, block := range blocks {
			ok = ok && block.Length > 0
		}
	}
	return ok
}

// readPassageSlots reads the length in slots of every passage but a document's last.
func (m *Manifest) readPassageSlots(r *wire.Reader) {
	for doc := 1; doc < len(m.DocPassages); doc++ {
		slot := uint32(0)
		m.PassageSlots = append(m.PassageSlots, slot)
		for range r.Bounded(int(m.DocPassages[doc]-m.DocPassages[doc-1]) - 1) {
			slot += uint32(r.Uvarint())
			m.PassageSlots = append(m.PassageSlots, slot)
		}
	}
}

func readSettings(r *wire.Reader) Settings {
	r.Tuple(settingsMembers)
	s := Settings{K1: r.Float(), B: r.Float()}
	for range r.Array() {
		s.Synonyms = append(s.Synonyms, r.Texts())
	}
	s.StopWords, s.Rank, s.BaseURL, s.DefaultField = r.Texts(), r.Text(), r.Text(), r.Text()
	return s
}

func readField(r *wire.Reader) Field {
	r.Tuple(fieldMembers)
	f := Field{
		Name: r.Text(), Type: FieldType(r.Int()), Analyzer: r.Text(), Detail: Detail(r.Int()),
		Store: r.Bool(), InAll: r.Bool(), Column: r.Bool(), Weight: r.Float(), Facet: r.Bool(), Sort: r.Bool(),
	}
	if f.Type > IP || f.Detail > Positions {
		r.Fail()
	}
	return f
}

// readBlocks reads a run of blocks: their files' names, the number in each file, and their lengths.
// Offsets and sizes follow from those.
func readBlocks(r *wire.Reader) []Block {
	r.Tuple(3)
	names, counts, lengths := wire.Reader{Data: r.Bytes()}, wire.Reader{Data: r.Bytes()}, wire.Reader{Data: r.Bytes()}
	blocks := make([]Block, 0, len(lengths.Data)/2)
	for len(names.Data) >= nameBytes {
		file := File{Name: fileName(names.Take(nameBytes)), Size: HeaderSize}
		first := len(blocks)
		for range lengths.Bounded(counts.Uvarint()) {
			length := lengths.Uvarint()
			blocks = append(blocks, Block{Offset: file.Size, Length: length})
			file.Size += length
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
