package search

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
)

// located is an anchor with what it has in each of some documents.
type located struct {
	anchor
	// occurrences is nil for the commonest words.
	occurrences [][]occurrence
	inTitles    []float64
}

// positionBonuses scores what only positions show: words close together, and words in one heading.
func (r *ranked) positionBonuses(docs []uint32) []bonus {
	var words []located
	for _, a := range r.anchors {
		if a.position != unplaced {
			words = append(words, located{anchor: a})
		}
	}
	if len(words) < 2 {
		return nil
	}
	closeness, headings, frequencies := make([]float64, len(docs)), make([]float64, len(docs)), make([]float64, len(docs))
	var before *located
	for i := range words {
		word := &words[i]
		if word.inTitles, _ = word.termSet.inTitles(docs); !word.hasPositionsWorthReading() {
			continue
		}
		if word.occurrences = word.termSet.occurrences(docs, false); before != nil {
			for d, doc := range docs {
				frequencies[d] = pairFrequency(before, word, d, doc)
			}
			weight := closenessWeight
			if before.pair && word.pair {
				weight = pairClosenessWeight
			}
			r.s.addSaturated(closeness, frequencies, weight*math.Sqrt(before.idf()*word.idf()))
		}
		before = word
	}
	total := 0.0
	for i := range words {
		total += words[i].idf()
	}
	for d := 0; d < len(docs) && r.s.headings != nil; d++ {
		share := bestHeading(words, d) / total
		headings[d] = headingWeight * r.weight * share * share * share
	}
	return []bonus{{"the closeness of the words", docs, closeness}, {"the words in one heading", docs, headings}}
}

// hasPositionsWorthReading is false for the commonest words, which stand near everything.
func (t *termSet) hasPositionsWorthReading() bool {
	return slices.ContainsFunc(t.lists, func(l postings) bool { return t.isLocated(&l) })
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

// bestHeading gives the most idf that any one of a document's headings has. The title is the heading above them all.
func bestHeading(words []located, d int) (best float64) {
	type heading struct {
		slot uint32
		idf  float64
	}
	var headings, merged []heading
	inTitle := 0.0
	for i := range words {
		w, at := &words[i], 0
		if inTitle += w.idf() * w.inTitles[d]; w.occurrences == nil {
			continue
		}
		merged = merged[:0]
		for _, o := range w.occurrences[d] {
			l, slot := &w.lists[o.list], o.position>>format.SlotBits
			if l.field != w.s.headings || l.weight == 0 || len(merged) > 0 && merged[len(merged)-1].slot == slot {
				continue
			}
			for ; at < len(headings) && headings[at].slot < slot; at++ {
				merged = append(merged, headings[at])
			}
			h := heading{slot, w.idf() * max(math.Sqrt(l.likeness)-w.inTitles[d], 0)}
			if at < len(headings) && headings[at].slot == slot {
				h.idf += headings[at].idf
				at++
			}
			merged, best = append(merged, h), max(best, h.idf)
		}
		headings, merged = append(merged, headings[at:]...), headings
	}
	return inTitle + best
}
