package scorer

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Occurrence is a term at a position of a document. List is the index of its postings in the TermSet.
type Occurrence struct{ Position, List uint32 }

// RangeID names a range of the dictionary among those of all bundles.
type RangeID struct{ Bundle, Number int }

// maxCheapPositionBytes bounds the positions of a range that are fetched only to rank, or to choose an excerpt.
// Larger ones belong to the commonest words, which stand near everything.
const maxCheapPositionBytes = 20_000

// AreCheap reports whether a range's positions are worth fetching where no match depends on them.
func AreCheap(b *store.Bundle, rangeNumber int) bool {
	return b.PositionBytes(rangeNumber) <= maxCheapPositionBytes
}

func (t *TermSet) isCheap(l *Postings) bool {
	if t.Prefetched == nil {
		return AreCheap(l.Bundle, l.Term.Range.Number) && l.Term.Range == t.Lists[0].Term.Range
	}
	return slices.Contains(t.Prefetched, RangeID{l.Bundle.Number, l.Term.Range.Number})
}

// HasCheapPositions is false for the commonest words.
func (t *TermSet) HasCheapPositions() bool {
	for i := range t.Lists {
		if t.isCheap(&t.Lists[i]) {
			return true
		}
	}
	return false
}

// Occurrences gives, for each of docs, where the set's terms are, in order. Unless all are wanted, it gives only the cheap ones.
func (t *TermSet) Occurrences(docs []uint32, all bool) [][]Occurrence {
	found := make([][]Occurrence, len(docs))
	var last *store.Range
	wanted := false
	for i := range t.Lists {
		l := &t.Lists[i]
		if l.Term.Range != last {
			last, wanted = l.Term.Range, all || t.isCheap(l)
		}
		if wanted && l.Detail == format.Positions {
			t.AddOccurrences(found, docs, i)
		}
	}
	return found
}

// AddOccurrences adds those of one list to what has been found in each of docs.
func (t *TermSet) AddOccurrences(found [][]Occurrence, docs []uint32, list int) {
	l, scratch := &t.Lists[list], &t.Reader.Scratch
	pairs := l.Align(t.Reader, docs)
	if len(pairs) == 0 {
		return
	}
	positions := t.Reader.Positions(l.Term, l.number)
	for _, p := range pairs {
		scratch.Positions = positions.Append(scratch.Positions[:0], int(p.Right))
		found[p.Left] = merge(found[p.Left], scratch.Positions, uint32(list))
	}
}

// merge adds one list's positions to sorted occurrences.
func merge(into []Occurrence, positions []uint32, list uint32) []Occurrence {
	old := len(into) - 1
	into = append(into, make([]Occurrence, len(positions))...)
	for next, to := len(positions)-1, len(into)-1; next >= 0; to-- {
		if old >= 0 && into[old].Position > positions[next] {
			into[to] = into[old]
			old--
		} else {
			into[to] = Occurrence{positions[next], list}
			next--
		}
	}
	return into
}
