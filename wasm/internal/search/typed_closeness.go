package search

import (
	"github.com/findling-search/findling/format"
)

// located is an anchor with its occurrences in each of some documents.
type located struct {
	anchor
	occurrences [][]occurrence
}

// positionBonuses scores what only positions show: words close together, and words in one heading.
func (r *ranked) positionBonuses(docs []uint32) []bonus {
	var words []located
	for _, a := range r.anchors {
		if a.position != unplaced && a.hasPositionsWorthReading() {
			words = append(words, located{anchor: a})
		}
	}
	if len(words) < 2 {
		return nil
	}
	for i := range words {
		words[i].occurrences = words[i].termSet.occurrences(docs, false)
	}
	closeness, headings := make([]float64, len(docs)), make([]float64, len(docs))
	frequencies := make([]float64, len(docs))
	for i := 1; i < len(words); i++ {
		before, after := &words[i-1], &words[i]
		for d, doc := range docs {
			frequencies[d] = pairFrequency(before, after, d, doc)
		}
		r.s.addSaturated(closeness, frequencies, closenessWeight*(before.idf()+after.idf())/2)
	}
	if r.s.headings != nil {
		idfs, total := make([]float64, len(words)), 0.0
		for i := range words {
			idfs[i] = words[i].idf()
			total += idfs[i]
		}
		for d := range docs {
			share := bestHeading(words, idfs, d) / total
			headings[d] = headingWeight * r.weight * share * share * share
		}
	}
	return []bonus{{"the closeness of the words", docs, closeness}, {"the words in one heading", docs, headings}}
}

// hasPositionsWorthReading is false for the commonest words, which stand near everything.
func (t *termSet) hasPositionsWorthReading() bool {
	return len(t.lists) > 0 && t.lists[0].FirstPassages == nil
}

// pairFrequency counts, as BM25F counts a word, the places where one word follows another as typed, or nearly so.
func pairFrequency(before, after *located, d int, doc uint32) (frequency float64) {
	firsts, step, at := before.occurrences[d], after.position-before.position, 0
	if len(firsts) == 0 {
		return 0
	}
	// Each first word counts once, with its best partner.
	counted, best := uint32(0), 0.0
	for _, o := range after.occurrences[d] {
		ideal := int(o.position) - step
		for at+1 < len(firsts) && int(firsts[at+1].position) <= ideal {
			at++
		}
		nearest := firsts[at]
		if at+1 < len(firsts) && int(firsts[at+1].position)-ideal < abs(ideal-int(nearest.position)) {
			nearest = firsts[at+1]
		}
		gap := abs(ideal - int(nearest.position))
		if gap > nearWindow {
			continue
		}
		worth := after.lists[o.list].worth(doc) * before.lists[nearest.list].likeness
		if gap > 0 {
			worth *= nearWeight / float64(gap)
		}
		if nearest.position != counted {
			counted, best = nearest.position, 0
		}
		if worth > best {
			frequency, best = frequency+worth-best, worth
		}
	}
	return frequency
}

// bestHeading gives the most idf that any one of a document's headings has.
func bestHeading(words []located, idfs []float64, d int) (best float64) {
	type heading struct {
		slot uint32
		idf  float64
	}
	var headings, merged []heading
	for i := range words {
		w, at := &words[i], 0
		merged = merged[:0]
		for _, o := range w.occurrences[d] {
			l, slot := &w.lists[o.list], o.position>>format.SlotBits
			if l.field != w.s.headings || l.weight == 0 || len(merged) > 0 && merged[len(merged)-1].slot == slot {
				continue
			}
			for ; at < len(headings) && headings[at].slot < slot; at++ {
				merged = append(merged, headings[at])
			}
			h := heading{slot, idfs[i] * (1 + l.likeness) / 2}
			if at < len(headings) && headings[at].slot == slot {
				h.idf += headings[at].idf
				at++
			}
			merged, best = append(merged, h), max(best, h.idf)
		}
		headings, merged = append(merged, headings[at:]...), headings
	}
	return best
}
