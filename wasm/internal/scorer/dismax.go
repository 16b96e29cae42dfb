package scorer

import "github.com/findling-search/findling/wasm/internal/index"

// DisMax matches what any clause matches, and scores as the best of them. It suits several readings of one word.
func DisMax(r *index.Reader, clauses ...Scorer) Scorer {
	if len(clauses) == 1 {
		return clauses[0]
	}
	return &disMax{r, clauses}
}

type disMax struct {
	reader  *index.Reader
	clauses []Scorer
}

func (d *disMax) Cost() int                     { return totalCost(d.clauses) }
func (d *disMax) Docs(within []uint32) []uint32 { return atLeast(d.reader, 1, d.clauses, within) }

func (d *disMax) Score(docs []uint32, scores []float64) {
	best, own := d.reader.Scores(len(docs)), d.reader.Scores(len(docs))
	for _, clause := range d.clauses {
		clause.Score(docs, own)
		for i, score := range own {
			if score > best[i] {
				best[i] = score
			}
			own[i] = 0
		}
	}
	for i, score := range best {
		scores[i] += score
	}
}

func (d *disMax) Explain(doc uint32) Explanation {
	best := Explanation{Value: -1}
	for _, part := range ExplainEach(d.clauses, doc) {
		if part.Value > best.Value {
			best = part
		}
	}
	return best
}
