package scorer

import (
	"math"

	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

func idf(matches, documents int) float64 {
	return math.Log(1 + (float64(documents-matches)+0.5)/(float64(matches)+0.5))
}

// frequencies gives BM25F's frequency in each of docs: the sum over the fields, each weighted and normalised by its length.
func (t *TermSet) frequencies(docs []uint32) []float64 {
	frequencies := t.Reader.Scores(len(docs))
	// With BestTermOnly, current sums the lists of the term that each document had last, and frequencies keeps the best sum.
	var current []float64
	// A term is known by the index of its first list, plus 1.
	var last []int32
	var term int32
	if t.BestTermOnly {
		current, last = t.Reader.Scores(len(docs)), arena.Make[int32](t.Reader.Arena, len(docs))
	}
	for i := range t.Lists {
		l := &t.Lists[i]
		if t.StartsTerm(i) {
			term = int32(i) + 1
		}
		norms, lengths := &l.In.Norms, l.Bundle.Lengths[l.Field]
		for _, p := range l.Align(t.Reader, docs) {
			frequency := l.Factor * norms[lengths[l.Docs[p.Right]]]
			if l.Freqs != nil {
				frequency *= float64(l.Freqs[p.Right])
			}
			if !t.BestTermOnly {
				frequencies[p.Left] += frequency
				continue
			}
			if last[p.Left] != term {
				last[p.Left], current[p.Left] = term, 0
			}
			current[p.Left] += frequency
			if current[p.Left] > frequencies[p.Left] {
				frequencies[p.Left] = current[p.Left]
			}
		}
	}
	return frequencies
}

// AddBM25 adds the score of each frequency. It saturates: each further occurrence adds less.
func AddBM25(r *index.Reader, scores, frequencies []float64, weight float64) {
	k1 := r.Settings.K1
	weight *= k1 + 1
	for i, frequency := range frequencies {
		if frequency > 0 {
			scores[i] += weight * frequency / (k1 + frequency)
		}
	}
}

func explainBM25(r *index.Reader, label string, field *store.Field, boost, idf, frequency float64) Explanation {
	var score [1]float64
	AddBM25(r, score[:], []float64{frequency}, boost*idf)
	if field != nil {
		label = field.Name + ":" + label
	}
	return Explanation{Value: score[0], Message: "BM25F of " + label + ", with weight " + rounded(boost) +
		", idf " + rounded(idf) + " and weighted frequency " + rounded(frequency)}
}
