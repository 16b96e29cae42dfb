package store

import (
	"sync"
	"sync/atomic"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
)

// Passages is the number of a document's passages.
func (b *Bundle) Passages(doc uint32) int {
	return int(b.DocPassages[doc-b.Base+1] - b.DocPassages[doc-b.Base])
}

// FirstSlot is the slot of the first line of a document's n-th passage.
func (b *Bundle) FirstSlot(doc uint32, n int) int {
	return int(b.PassageSlots[int(b.DocPassages[doc-b.Base])+n])
}

// textBlock is a block of stored text. Each passage is decoded when it is first shown.
type textBlock struct {
	encoded [][]byte
	decoded []atomic.Pointer[format.Passage]
}

// Passage gives a document's n-th passage, which is empty until it is loaded. Requests share it, so none may change it.
func (s *Session) Passage(doc uint32, n int) *format.Passage {
	b := s.BundleOf(doc)
	number, index := b.TextOf(b.DocPassages[doc-b.Base] + uint32(n))
	need := needOf(b.Number, b.Text[number], format.TextKind, number, 0)
	text, _ := s.load(need, func(payload []byte) (any, int, error) {
		encoded, err := format.SplitPassages(payload)
		return &textBlock{encoded, make([]atomic.Pointer[format.Passage], len(encoded))}, 32 * len(encoded), err
	}).(*textBlock)
	if text == nil {
		return &format.Passage{}
	}
	if index < len(text.encoded) {
		if known := text.decoded[index].Load(); known != nil {
			return known
		}
		if passage, err := format.DecodePassage(text.encoded[index]); err == nil {
			text.decoded[index].Store(passage)
			s.store.cache.add(s.held[need.key], 100+170*len(passage.Lines))
			return passage
		}
	}
	s.Keep(fault.InFile(b.Number, b.Text[number].File.Name, format.ErrCorrupt))
	return &format.Passage{}
}

// Values gives all of a document's stored values.
func (s *Session) Values(doc uint32) []format.Line {
	var passages []*format.Passage
	for n := range s.BundleOf(doc).Passages(doc) {
		passages = append(passages, s.Passage(doc, n))
	}
	return format.JoinLines(passages)
}

// Column is one bundle's values of a field.
type Column struct {
	*format.Column

	folding  sync.Once
	sortKeys []string
}

// Column gives a bundle's column, or nil, which is also that of a bundle without one.
func (s *Session) Column(b *Bundle, f *Field) *Column {
	number := b.NumberOf(f)
	if number < 0 || b.Columns[number].Length == 0 {
		return nil
	}
	column, _ := s.load(needOf(b.Number, b.Columns[number], format.ColumnKind, number, 0), func(payload []byte) (any, int, error) {
		column, err := format.DecodeColumn(payload, b.Fields[number].Type, b.Documents())
		if err != nil {
			return nil, 0, err
		}
		return &Column{Column: column}, 2*len(payload) + 32*len(column.Values) + 4*(len(column.Starts)+len(column.Ordinals)), nil
	}).(*Column)
	return column
}

// SortKeys gives TextSortKey of each value.
func (c *Column) SortKeys() []string {
	c.folding.Do(func() {
		for _, value := range c.Values {
			c.sortKeys = append(c.sortKeys, TextSortKey(value))
		}
	})
	return c.sortKeys
}

// TextSortKey orders texts without regard to case and accents, and equal ones by their bytes.
func TextSortKey(value string) string { return analysis.Fold(value) + "\x00" + value }
