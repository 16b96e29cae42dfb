package rescore

import (
	"math"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// occurring is a typed word with where it occurs in each of some documents.
type occurring struct {
	typed.PositionedTerm
	// occurrences is nil for the commonest words.
	occurrences [][]scorer.Occurrence
	inTitles    []float64
}

// positionBonuses scores what only positions show: words close together, and words in one heading.
func positionBonuses(r *index.Reader, sequence []typed.PositionedTerm, totalIDF float64, docs []uint32) []bonus {
	var words []occurring
	for _, term := range sequence {
		if term.Position != typed.NoPosition {
			words = append(words, occurring{PositionedTerm: term})
		}
	}
	if len(words) < 2 {
		return nil
	}
	for i := range words {
		w := &words[i]
		w.inTitles, _ = w.InTitles(docs)
		if w.HasCheapPositions() {
			w.occurrences = w.Occurrences(docs, false)
		}
	}
	return []bonus{
		{"the closeness of the words", docs, proximityBonuses(r, words, docs)},
		{"the words in one heading", docs, headingBonuses(r, words, totalIDF, docs)},
	}
}

func proximityBonuses(r *index.Reader, words []occurring, docs []uint32) []float64 {
	bonuses, frequencies := make([]float64, len(docs)), make([]float64, len(docs))
	var before *occurring
	for i := range words {
		word := &words[i]
		if word.occurrences == nil {
			continue
		}
		if before != nil {
			for d, doc := range docs {
				frequencies[d] = pairFrequency(before, word, d, doc)
			}
			weight := ranking.ProximityWeight
			if before.Bigram && word.Bigram {
				weight = ranking.BigramProximityWeight
			}
			scorer.AddBM25(r, bonuses, frequencies, weight*math.Sqrt(before.IDF()*word.IDF()))
		}
		before = word
	}
	return bonuses
}

// pairFrequency counts, as BM25F counts a word, the places where one word follows another as typed, or nearly so.
func pairFrequency(before, after *occurring, d int, doc uint32) (frequency float64) {
	firsts, step, at := before.occurrences[d], after.Position-before.Position, 0
	if len(firsts) == 0 {
		return 0
	}
	// Each occurrence of the first word counts once, with its best partner.
	counted, best := uint32(0), 0.0
	for _, o := range after.occurrences[d] {
		ideal := int(o.Position) - step
		for at+1 < len(firsts) && int(firsts[at+1].Position) <= ideal {
			at++
		}
		nearest := firsts[at]
		gap := max(ideal-int(nearest.Position), int(nearest.Position)-ideal)
		if at+1 < len(firsts) && int(firsts[at+1].Position)-ideal < gap {
			nearest, gap = firsts[at+1], int(firsts[at+1].Position)-ideal
		}
		if gap > ranking.NearWindow {
			continue
		}
		value := after.Lists[o.List].OneOccurrence(doc) * before.Lists[nearest.List].Boost
		if gap > 0 {
			value *= ranking.NearShare / float64(gap)
		}
		if nearest.Position != counted {
			counted, best = nearest.Position, 0
		}
		if value > best {
			frequency, best = frequency+value-best, value
		}
	}
	return frequency
}

func headingBonuses(r *index.Reader, words []occurring, totalIDF float64, docs []uint32) []float64 {
	bonuses, wordsIDF := make([]float64, len(docs)), 0.0
	for i := range words {
		wordsIDF += words[i].IDF()
	}
	for d := 0; d < len(docs) && r.Headings != nil; d++ {
		share := bestHeading(r, words, d) / wordsIDF
		bonuses[d] = ranking.HeadingWeight * totalIDF * share * share * share
	}
	return bonuses
}

// bestHeading gives the most idf that any one of a document's headings has. The title counts as part of every heading.
func bestHeading(r *index.Reader, words []occurring, d int) (best float64) {
	type heading struct {
		slot uint32
		idf  float64
	}
	var headings, merged []heading
	inTitle := 0.0
	for i := range words {
		w, at := &words[i], 0
		inTitle += w.IDF() * w.inTitles[d]
		if w.occurrences == nil {
			continue
		}
		merged = merged[:0]
		for _, o := range w.occurrences[d] {
			l, slot := &w.Lists[o.List], o.Position>>format.SlotBits
			if l.In != r.Headings || l.Factor == 0 || len(merged) > 0 && merged[len(merged)-1].slot == slot {
				continue
			}
			for ; at < len(headings) && headings[at].slot < slot; at++ {
				merged = append(merged, headings[at])
			}
			h := heading{slot, w.IDF() * max(math.Sqrt(l.Boost)-w.inTitles[d], 0)}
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
