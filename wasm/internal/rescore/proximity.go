package rescore

import (
	"math"
	"slices"

	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// occurring is a typed word with where it occurs in each of some documents.
type occurring struct {
	weightedTerm
	occurrences [][]scorer.Occurrence
}

// scoreProximity scores the words that follow each other as they were typed, or nearly so.
func scoreProximity(r *index.Reader, words []weightedTerm, docs []uint32) []float64 {
	words = slices.DeleteFunc(slices.Clone(words), func(w weightedTerm) bool { return w.small || w.Position == typed.NoPosition || w.IsCommon() })
	bonuses, frequencies := r.Scores(len(docs)), r.Scores(len(docs))
	var before *occurring
	for i := 0; i < len(words) && len(words) > 1; i++ {
		if words[i].Empty() {
			continue
		}
		word := &occurring{words[i], words[i].Occurrences(docs, scorer.PrefetchedPositions)}
		if before != nil {
			for d, doc := range docs {
				frequencies[d] = pairFrequency(before, word, d, doc)
			}
			weight := ranking.ProximityWeight
			if before.Bigram && word.Bigram {
				weight = ranking.BigramProximityWeight
			}
			scorer.AddBM25(r, bonuses, frequencies, weight*math.Sqrt(before.idf*word.idf))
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
