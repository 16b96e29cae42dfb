package search

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/store"
)

// occurrence is a term at a position of a document. list is its index in the termSet.
type occurrence struct {
	position uint32
	list     uint32
}

// occurrences gives, for each of docs, where the set's terms are, in order. Unless all are wanted,
// it leaves out those that would cost more to load than they are worth.
func (t *termSet) occurrences(docs []uint32, all bool) [][]occurrence {
	found := make([][]occurrence, len(docs))
	var last *store.Range
	wanted := false
	for i := range t.lists {
		l := &t.lists[i]
		if l.term.Range != last {
			last, wanted = l.term.Range, all || t.isLocated(l)
		}
		if wanted && l.Detail == format.Positions {
			t.addOccurrences(found, docs, i)
		}
	}
	return found
}

func (t *termSet) addOccurrences(found [][]occurrence, docs []uint32, list int) {
	l := &t.lists[list]
	pairs := t.align(l, docs)
	if len(pairs) == 0 {
		return
	}
	reader := t.s.Positions(l.term, l.number)
	for _, p := range pairs {
		t.s.positions = reader.Append(t.s.positions[:0], int(p.right))
		found[p.left] = merge(found[p.left], t.s.positions, uint32(list))
	}
}

// merge adds one list's positions to sorted occurrences.
func merge(into []occurrence, positions []uint32, list uint32) []occurrence {
	old := len(into) - 1
	into = append(into, make([]occurrence, len(positions))...)
	for next, to := len(positions)-1, len(into)-1; next >= 0; to-- {
		if old >= 0 && into[old].position > positions[next] {
			into[to] = into[old]
			old--
		} else {
			into[to] = occurrence{positions[next], list}
			next--
		}
	}
	return into
}
