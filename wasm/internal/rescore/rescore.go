// Package rescore scores the matches. Every query scores by BM25F. Typed text adds bonuses for its title,
// and then rescores its best hits by the positions of its words.
package rescore

import (
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/match"
	"github.com/findling-search/findling/wasm/internal/plan"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// Scored are documents with their scores.
type Scored struct {
	Docs   []uint32
	Scores []float64
	// Missing lists the typed words that the best hit lacks, where no page has them all.
	Missing []string

	query scorer.Scorer
}

// Run scores docs, which are some of a plan's matches. plain leaves out the bonuses of typed text.
func Run(r *index.Reader, p *plan.Plan, m *match.Matches, docs []uint32, plain bool) *Scored {
	s := &Scored{Docs: docs, Scores: r.Scores(len(docs))}
	texts := make([]scorer.Scorer, len(m.Texts))
	for i, text := range m.Texts {
		scored := scoreText(r, text, docs, plain)
		texts[i] = scored
		if text.Incomplete && text.Highlighted {
			s.Missing = append(s.Missing, scored.missingFromBest()...)
		}
	}
	s.query = p.Query.Bind(r, texts)
	if len(docs) > 0 {
		s.query.Score(docs, s.Scores)
	}
	for _, b := range r.Bundles {
		for i, to := b.Span(docs); i < to && b.Source.Weight != 1; i++ {
			s.Scores[i] *= b.Source.Weight
		}
	}
	return s
}

// Explain explains the score of one of the documents.
func (s *Scored) Explain(r *index.Reader, doc uint32) scorer.Explanation {
	return s.query.Explain(doc).Scaled(r.BundleOf(doc).Source.Weight, "the bundle's weight")
}
