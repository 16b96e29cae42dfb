package scorer

import (
	"slices"

	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// Boolean sums its clauses. With no clause that must match, it starts from those of Should, or else from every document.
type Boolean struct {
	Reader                *index.Reader
	Must, Should, MustNot []Scorer
	MinShould             int
}

// Conjunction matches what every clause matches, and nothing if there is no clause.
func Conjunction(r *index.Reader, clauses ...Scorer) Scorer {
	switch len(clauses) {
	case 0:
		return MatchNone
	case 1:
		return clauses[0]
	}
	return &Boolean{Reader: r, Must: clauses}
}

// Disjunction matches what any clause matches.
func Disjunction(r *index.Reader, clauses ...Scorer) Scorer {
	if len(clauses) <= 1 {
		return Conjunction(r, clauses...)
	}
	return &Boolean{Reader: r, Should: clauses, MinShould: 1}
}

func (b *Boolean) Cost() int {
	cost := b.Reader.Documents
	for _, clause := range b.Must {
		cost = min(cost, clause.Cost())
	}
	if b.MinShould > 0 {
		cost = min(cost, totalCost(b.Should))
	}
	return cost
}

func totalCost(scorers []Scorer) (cost int) {
	for _, s := range scorers {
		cost += s.Cost()
	}
	return cost
}

func (b *Boolean) Docs(within []uint32) []uint32 {
	cheapness := b.Reader.Scores(len(b.Must))
	for i, clause := range b.Must {
		cheapness[i] = -float64(clause.Cost())
	}
	for _, i := range topk.Highest(cheapness, len(cheapness)) {
		within = b.Must[i].Docs(within)
		if len(within) == 0 {
			return nil
		}
	}
	if b.MinShould > 0 {
		within = atLeast(b.Reader, b.MinShould, b.Should, within)
		if len(within) == 0 {
			return nil
		}
	}
	within = b.Reader.AllDocs(within)
	for _, clause := range b.MustNot {
		if len(within) > 0 {
			within = docset.Subtract(within, clause.Docs(within))
		}
	}
	return within
}

// atLeast gives the documents that match n or more clauses.
func atLeast(r *index.Reader, n int, clauses []Scorer, within []uint32) []uint32 {
	found := docset.NewBitset(r.Arena, r.Documents)
	if n == 1 {
		for _, clause := range clauses {
			found.Add(clause.Docs(within), 0)
		}
		return found.Docs(r.Arena, within)
	}
	counts := arena.Make[uint16](r.Arena, r.Documents)
	for _, clause := range clauses {
		for _, doc := range clause.Docs(within) {
			counts[doc]++
			if int(counts[doc]) == n {
				found.Set(doc)
			}
		}
	}
	return found.Docs(r.Arena, within)
}

func (b *Boolean) Score(docs []uint32, scores []float64) {
	matched := docs
	if len(b.Must)+len(b.MustNot) > 0 || b.MinShould > 1 {
		matched = b.Docs(docs)
	}
	if len(matched) == 0 {
		return
	}
	own := b.Reader.Scores(len(matched))
	for _, clause := range slices.Concat(b.Must, b.Should) {
		clause.Score(matched, own)
	}
	for _, p := range b.Reader.Align(docs, matched, 0) {
		scores[p.Left] += own[p.Right]
	}
}

func (b *Boolean) Explain(doc uint32) Explanation {
	return Sum(ExplainEach(slices.Concat(b.Must, b.Should), doc)...)
}
