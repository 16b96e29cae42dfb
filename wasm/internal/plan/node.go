package plan

import (
	"slices"

	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// Node is a planned query: a leaf with its scorer, a typed text, or a boolean of other nodes.
type Node struct {
	leaf scorer.Scorer
	// words are those of a leaf that is highlighted.
	words []*scorer.Phrase

	isText bool
	// text is an index into the plan's Texts.
	text int

	must, should, mustNot []*Node
	minShould             int
}

func leaf(s scorer.Scorer) *Node { return &Node{leaf: s} }

// Bind gives the node's scorer, given a scorer for each of the plan's Texts.
func (n *Node) Bind(r *index.Reader, texts []scorer.Scorer) scorer.Scorer {
	switch {
	case n.leaf != nil:
		return n.leaf
	case n.isText:
		return texts[n.text]
	}
	bind := func(nodes []*Node) (scorers []scorer.Scorer) {
		for _, clause := range nodes {
			scorers = append(scorers, clause.Bind(r, texts))
		}
		return scorers
	}
	return &scorer.Boolean{Reader: r, Must: bind(n.must), Should: bind(n.should), MustNot: bind(n.mustNot), MinShould: n.minShould}
}

// Terms gives the words to highlight, in the query's order, given those of each of the plan's Texts.
func (n *Node) Terms(texts []scorer.QueryTerms) scorer.QueryTerms {
	if n.isText {
		return texts[n.text]
	}
	terms := scorer.QueryTerms{Ordered: n.words}
	for _, clause := range slices.Concat(n.must, n.should) {
		terms.Append(clause.Terms(texts))
	}
	return terms
}
