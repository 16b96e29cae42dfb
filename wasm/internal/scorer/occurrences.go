package scorer

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
)

// Occurrence is a term at a position of a document. List is the index of its postings in the TermSet.
type Occurrence struct{ Position, List uint32 }

// RangeID names a range of the dictionary among those of all bundles.
type RangeID struct{ Bundle, Number int }

// Precision says which occurrences are wanted. Only AllPositions may cost a round trip.
type Precision uint8

const (
	// Lines gives those of all but the commonest words. Where an offset was not prefetched, it is 0.
	Lines Precision = iota
	// PrefetchedPositions gives only those whose offsets were prefetched.
	PrefetchedPositions
	// AllPositions gives every one exactly, as a phrase needs them.
	AllPositions
)

func (t *TermSet) isPrefetched(l *Postings) bool {
	return slices.Contains(t.Prefetched, RangeID{l.Bundle.Number, l.Term.Range.Number})
}

// IsCommon reports whether the set has one of the site's very commonest words, which stand near everything.
func (t *TermSet) IsCommon() bool {
	for i := range t.Lists {
		if t.Lists[i].Kind != Completion && formatv2.IsCommon(t.Lists[i].List) {
			return true
		}
	}
	return false
}

// Occurrences gives, for each of docs, where the set's terms are, in order.
func (t *TermSet) Occurrences(docs []uint32, precision Precision) [][]Occurrence {
	found := make([][]Occurrence, len(docs))
	for i := range t.Lists {
		l := &t.Lists[i]
		exact := precision == AllPositions || t.isPrefetched(l)
		if precision != AllPositions && formatv2.IsCommon(l.List) || precision == PrefetchedPositions && !exact {
			continue
		}
		pairs, positions := l.Positions(t.Reader, docs, exact)
		start, posting := uint32(0), int32(0)
		for _, p := range pairs {
			for ; posting < p.Right; posting++ {
				start += l.Freqs[posting]
			}
			room := arena.Grow(t.Reader.Arena, found[p.Left], int(l.Freqs[posting]))
			found[p.Left] = merge(room, positions, start, start+l.Freqs[posting], uint32(i))
		}
	}
	return found
}

// CountBeside counts, for each of the set's lists, its occurrences in docs that have a term of other
// at an offset from nearest to farthest. It reads only the positions that were prefetched.
func (t *TermSet) CountBeside(other *TermSet, docs []uint32, nearest, farthest int) []int {
	counts, others := make([]int, len(t.Lists)), other.Occurrences(docs, PrefetchedPositions)
	for i := range t.Lists {
		l := &t.Lists[i]
		if formatv2.IsCommon(l.List) || !t.isPrefetched(l) {
			continue
		}
		pairs, positions := l.Positions(t.Reader, docs, true)
		start, posting := uint32(0), int32(0)
		for _, p := range pairs {
			for ; posting < p.Right; posting++ {
				start += l.Freqs[posting]
			}
			beside := others[p.Left]
			for n := start; n < start+l.Freqs[posting] && len(beside) > 0; n++ {
				position := int(positions.Slots[n]<<format.SlotBits) | int(positions.Offsets[n])
				for len(beside) > 0 && int(beside[0].Position) < position+nearest {
					beside = beside[1:]
				}
				if len(beside) > 0 && int(beside[0].Position) <= position+farthest {
					counts[i]++
				}
			}
		}
	}
	return counts
}

// Positions is Align together with the positions of all the postings. It gives no pair where there are no positions to read.
func (p *Postings) Positions(r *index.Reader, docs []uint32, exact bool) ([]docset.Pair, formatv2.Positions) {
	var positions formatv2.Positions
	pairs := p.Align(r, docs)
	if len(pairs) > 0 && p.Detail == format.Positions {
		positions = r.Positions(p.Term, p.number, exact)
	}
	if len(positions.Slots) == 0 {
		return nil, positions
	}
	return pairs, positions
}

// merge adds one list's positions, from one index up to another, to sorted occurrences that have room for them.
func merge(into []Occurrence, positions formatv2.Positions, from, to, list uint32) []Occurrence {
	old := len(into) - 1
	into = into[:len(into)+int(to-from)]
	for last := len(into) - 1; to > from; last-- {
		position := positions.Slots[to-1] << format.SlotBits
		if positions.Offsets != nil {
			position |= uint32(positions.Offsets[to-1])
		}
		if old >= 0 && into[old].Position > position {
			into[last] = into[old]
			old--
		} else {
			into[last] = Occurrence{position, list}
			to--
		}
	}
	return into
}
