package store

import (
	"slices"
	"sort"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// Range is one decoded range of a bundle's dictionary.
type Range struct {
	*formatv2.Range
	Bundle *Bundle
	Number int

	// spans has one for each list, and firstSpans the index of each entry's first.
	spans      []listSpan
	firstSpans []uint32
}

// Term is an entry, and where it lies.
type Term struct {
	*format.Entry
	Range *Range
	index int
}

// Range gives a range of the dictionary, or nil.
func (s *Session) Range(b *Bundle, number int) *Range {
	r, _ := s.load(needOf(b.Number, b.Dictionary[number], format.DictionaryKind, number, 0), func(payload []byte) (any, int, error) {
		decoded, err := b.decodeRange(payload)
		if err != nil {
			return nil, 0, err
		}
		size := 4 * len(decoded.Inline.Slots)
		for e := range decoded.Entries {
			entry := &decoded.Entries[e]
			size += 100 + 32*len(entry.Forms)
			for l := range entry.Lists {
				list := &entry.Lists[l]
				size += 130 + 8*len(list.Docs) + 4*len(list.FirstPassages)
				if len(b.Lengths[list.Field]) == 0 {
					err = format.ErrCorrupt
				}
			}
		}
		spans, firstSpans := spansOf(decoded.Entries)
		return &Range{decoded, b, number, spans, firstSpans}, size, err
	}).(*Range)
	return r
}

func (b *Bundle) decodeRange(payload []byte) (*formatv2.Range, error) {
	if b.isVersion1() {
		return b.decodeVersion1Range(payload)
	}
	return formatv2.DecodeRange(payload, b.Documents(), len(b.Fields))
}

// Ranges gives the numbers of the ranges that may have keys from one up to, but without, another.
func (b *Bundle) Ranges(from, to string) (numbers []int) {
	if len(b.RangeKeys) == 0 || from >= to {
		return nil
	}
	for n := b.RangeOf(from); n < len(b.RangeKeys) && b.RangeKeys[n] < to; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

// Between appends the range's terms from one key up to, but without, another. A nil range has none.
func (r *Range) Between(terms []Term, from, to string) []Term {
	if r == nil {
		return terms
	}
	first, end := r.search(from), r.search(to)
	terms = slices.Grow(terms, max(end-first, 0))
	for i := first; i < end; i++ {
		terms = append(terms, Term{&r.Entries[i], r, i})
	}
	return terms
}

// search gives the index of the first entry whose key is not below one.
func (r *Range) search(key string) int {
	return sort.Search(len(r.Entries), func(i int) bool { return r.Entries[i].Key >= key })
}

// Scan gives each bundle's terms from one key up to, but without, another.
func (s *Session) Scan(from, to string) (terms []Term) {
	for _, b := range s.Bundles {
		for _, number := range b.Ranges(from, to) {
			terms = s.Range(b, number).Between(terms, from, to)
		}
	}
	return terms
}

// Find gives each bundle's term with a key.
func (s *Session) Find(key string) []Term { return s.Scan(key, key+"\x00") }
