// Package match finds the documents that match a planned query.
package match

import (
	"slices"

	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/plan"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/topk"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// Matches are the documents that match a query, before any filter.
type Matches struct {
	Docs []uint32
	// Texts has the matches of each of the plan's typed texts.
	Texts []Text
	// Terms are the words to highlight.
	Terms scorer.QueryTerms
}

// Text is a typed text with its matches.
type Text struct {
	plan.Text
	Docs []uint32
	// Partial is set where Docs are the pages with a good share of the words: for a sentence, and where no page has them all.
	Partial bool
	// Incomplete is set where no page has them all.
	Incomplete bool
}

// Run matches a plan's query.
func Run(r *index.Reader, p *plan.Plan) *Matches {
	m := &Matches{Texts: make([]Text, len(p.Texts))}
	r.Run(
		func() {
			for i, text := range p.Texts {
				m.Texts[i] = Text{Text: text, Docs: text.FullMatches(r)}
			}
		},
		func() {
			for i := range m.Texts {
				text := &m.Texts[i]
				text.Incomplete = len(text.Docs) == 0
				if text.Incomplete || text.Sentence {
					text.Docs, text.Partial = partialMatches(r, text.Reading), true
				}
			}
		},
		func() {
			m.Docs = scorer.InScope(r, p.Query.Bind(r, m.TextMatchers()))
			m.Terms = p.Query.Terms(m.textTerms())
		},
	)
	return m
}

// TextMatchers gives, for each typed text, a scorer that matches its documents and scores nothing.
func (m *Matches) TextMatchers() []scorer.Scorer {
	matchers := make([]scorer.Scorer, len(m.Texts))
	for i, text := range m.Texts {
		matchers[i] = scorer.Constant("", 0, len(text.Docs), func(within []uint32) []uint32 { return docset.Intersect(text.Docs, within) })
	}
	return matchers
}

func (m *Matches) textTerms() []scorer.QueryTerms {
	terms := make([]scorer.QueryTerms, len(m.Texts))
	for i, text := range m.Texts {
		if text.Highlighted && len(text.Docs) > 0 {
			terms[i] = text.Terms
		}
	}
	return terms
}

// Corrected gives the text that was searched in place of one with a typo, or "".
func (m *Matches) Corrected() (corrected string) {
	for _, text := range m.Texts {
		if text.Highlighted && text.Corrected != "" {
			corrected = text.Corrected
		}
	}
	return corrected
}

// partialMatches gives the pages that have a good share of the words, counting rare words for more.
func partialMatches(r *index.Reader, text *typed.Reading) (kept []uint32) {
	strong := slices.DeleteFunc(slices.Clone(text.Clauses), func(c typed.Clause) bool { return c.Weak })
	docs := text.Allowed(r, scorer.Disjunction(r, typed.Scorers(strong)...))
	if len(docs) == 0 {
		return text.Allowed(r)
	}
	shares := r.Scores(len(docs))
	for _, c := range text.Clauses {
		scorer.Constant("", c.IDF, 0, c.Docs).Score(docs, shares)
	}
	least := ranking.PartialMatchShare * shares[topk.Highest(shares, 1)[0]]
	for i, doc := range docs {
		if shares[i] >= least {
			kept = append(kept, doc)
		}
	}
	return kept
}
