package search

import (
	"slices"

	"github.com/findling-search/findling/format"
)

// excerptSource is a passage of a hit.
type excerptSource struct {
	*format.Passage
	number int
	// lines are those worth reading, if positions have told; otherwise all are.
	lines []int
}

const (
	// maxReadLines bounds the lines of a hit that are analysed again to mark their words.
	maxReadLines = 6
	// A second passage costs a request, so it must match nearly as well as the first.
	secondPassageShare = 0.85
)

// locateHits chooses the passages that show why each of docs matched.
func (s *searcher) locateHits(docs []uint32) []hit {
	hits := make([]hit, len(docs))
	for i, doc := range docs {
		hits[i] = hit{doc: doc, bundle: s.BundleOf(doc), passages: make([]excerptSource, 1), named: s.title != nil}
	}
	for _, p := range s.shown {
		inTitles, _ := p.sets[0].inTitles(docs)
		for i := range hits {
			hits[i].named = hits[i].named && len(p.sets) == 1 && inTitles[i] > 0
		}
	}
	var long []uint32
	for _, h := range hits {
		if h.bundle.Passages(h.doc) > 1 {
			long = append(long, h.doc)
		}
	}
	if len(long) == 0 {
		return hits
	}
	phrases := s.marked
	spans := make([][][]span, len(phrases))
	for i, p := range phrases {
		spans[i] = p.spans(long, false)
	}
	for d, doc := range long {
		i, _ := indexOf(docs, doc)
		var slots slotScores
		for n, p := range phrases {
			slots.add(p, spans[n][d], hits[i].named)
		}
		if len(slots.slots) > 0 {
			hits[i].choosePassages(&slots)
		} else {
			hits[i].passages[0].number = s.firstPassage(phrases, doc)
		}
	}
	return hits
}

// slotScores rates a document's lines by the words in them.
type slotScores struct {
	slots  []uint32
	scores []float64
	// previous are the matches of the last word that had any, for telling which of the next follow them.
	previous []span
	length   int
}

// worth is what a word adds to a line: more as it was typed, after the word before it, or in a heading.
func worth(idf, likeness float64, follows, heading bool) float64 {
	return (0.1 + idf) * (1 + likeness + oneIf(follows) + 0.5*oneIf(heading))
}

func (ss *slotScores) add(p *phrase, spans []span, named bool) {
	if len(spans) == 0 {
		return
	}
	set, idf, before := p.sets[0], p.idf(), 0
	slots, scores := make([]uint32, 0, len(ss.slots)+len(spans)), make([]float64, 0, len(ss.slots)+len(spans))
	old, own := 0, 0.0
	for _, match := range spans {
		l, slot := &set.lists[match.list], match.position>>format.SlotBits
		if l.field == set.s.title || l.field.Type != format.Text || !l.field.Store {
			continue
		}
		for before < len(ss.previous) && int(ss.previous[before].position)+ss.length < int(match.position) {
			before++
		}
		follows := before < len(ss.previous) && int(ss.previous[before].position)+ss.length == int(match.position)
		if len(slots) == 0 || slots[len(slots)-1] != slot {
			for ; old < len(ss.slots) && ss.slots[old] <= slot; old++ {
				slots, scores = append(slots, ss.slots[old]), append(scores, ss.scores[old])
			}
			if own = 0; len(slots) == 0 || slots[len(slots)-1] != slot {
				slots, scores = append(slots, slot), append(scores, 0)
			}
		}
		if value := worth(idf, l.likeness, follows, l.field == set.s.headings && !named); value > own {
			scores[len(scores)-1] += value - own
			own = value
		}
	}
	ss.slots, ss.scores = append(slots, ss.slots[old:]...), append(scores, ss.scores[old:]...)
	ss.previous, ss.length = spans, p.length
}

func (h *hit) choosePassages(slots *slotScores) {
	h.passages = h.passages[:0]
	best := highest(slots.scores, 8*maxReadLines)
	lines := 0
	for _, i := range best {
		number := h.bundle.PassageOf(h.doc-h.bundle.Base, slots.slots[i])
		n := slices.IndexFunc(h.passages, func(p excerptSource) bool { return p.number == number })
		if n < 0 && len(h.passages) < 2 && slots.scores[i] >= secondPassageShare*slots.scores[best[0]] {
			n, h.passages = len(h.passages), append(h.passages, excerptSource{number: number})
		}
		if n >= 0 && lines < maxReadLines {
			h.passages[n].lines = append(h.passages[n].lines, int(slots.slots[i])-h.bundle.FirstSlot(h.doc, number))
			lines++
		}
	}
	if last := len(h.passages) - 1; last > 0 && h.passages[last].lines == nil {
		h.passages = h.passages[:last]
	}
}

// firstPassage finds a passage with one of the words whose positions were not worth loading.
// The dictionary knows it for a common word. For another, it takes a round trip.
func (s *searcher) firstPassage(phrases []*phrase, doc uint32) int {
	b, docs := s.BundleOf(doc), []uint32{doc}
	var rare *termSet
	rareList, known, knownIDF := 0, 0, -1.0
	for _, p := range phrases {
		set := p.sets[0]
		for i := range set.lists {
			l := &set.lists[i]
			if len(p.sets) > 1 || l.field == s.title || l.field.Type != format.Text || l.Detail != format.Positions {
				continue
			}
			switch pairs := set.align(l, docs); {
			case len(pairs) == 0:
			case l.FirstPassages != nil && set.idf() > knownIDF:
				known, knownIDF = int(l.FirstPassages[pairs[0].right]), set.idf()
			case l.FirstPassages == nil && rare == nil:
				rare, rareList = set, i
			}
		}
	}
	if knownIDF >= 0 || rare == nil {
		return min(known, b.Passages(doc)-1)
	}
	found := make([][]occurrence, 1)
	if rare.addOccurrences(found, docs, rareList); len(found[0]) == 0 {
		return 0
	}
	return b.PassageOf(doc-b.Base, found[0][0].position>>format.SlotBits)
}
