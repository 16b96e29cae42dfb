// Package scorer finds and scores the documents that match terms, phrases and their combinations.
package scorer

import (
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
)

// Scorer is a query whose terms have been looked up. It works on whole sets of documents,
// because calls are expensive in WebAssembly.
type Scorer interface {
	// Cost estimates how many documents match. A conjunction starts with its cheapest clause.
	Cost() int
	// Docs gives the matches within a set. nil stands for every document, so an empty set must not be passed.
	Docs(within []uint32) []uint32
	// Score adds to scores those of the docs that match, and leaves the others alone.
	Score(docs []uint32, scores []float64)
	// Explain may be called only for a document that matches.
	Explain(doc uint32) Explanation
}

// InScope gives a scorer's matches in the request's language.
func InScope(r *index.Reader, s Scorer) []uint32 {
	if r.Documents == 0 || r.Scope != nil && len(r.Scope) == 0 {
		return nil
	}
	return s.Docs(r.Scope)
}

// Matches reports whether one document matches.
func Matches(s Scorer, doc uint32) bool { return len(s.Docs([]uint32{doc})) > 0 }

// MatchNone matches no document.
var MatchNone = Constant("", 0, 0, func([]uint32) []uint32 { return nil })

// MatchAll matches every document.
func MatchAll(r *index.Reader, boost float64) Scorer {
	return Constant("match_all", boost, r.Documents, r.AllDocs)
}

// Constant gives one score to all the documents that a function matches.
func Constant(label string, score float64, cost int, docs func(within []uint32) []uint32) Scorer {
	return &constant{label, score, cost, docs}
}

type constant struct {
	label string
	score float64
	cost  int
	docs  func(within []uint32) []uint32
}

func (c *constant) Cost() int                     { return c.cost }
func (c *constant) Docs(within []uint32) []uint32 { return c.docs(within) }
func (c *constant) Explain(uint32) Explanation    { return Explanation{Value: c.score, Message: c.label} }

func (c *constant) Score(docs []uint32, scores []float64) {
	if c.score != 0 {
		for _, p := range docset.Align(nil, docs, c.docs(docs), 0) {
			scores[p.Left] += c.score
		}
	}
}
