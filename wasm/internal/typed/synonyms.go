package typed

import (
	"slices"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// synonyms finds the longest start of words that is in a group of synonyms. It gives that start's length,
// which is 1 where there is none, and the other members of its groups.
func (p *parser) synonyms(words []word) (n int, others []string) {
	groups := p.reader.Settings.Synonyms
	if p.synonymWords == nil {
		for _, group := range groups {
			members := make([][]word, len(group))
			for i, member := range group {
				members[i] = wordsOf([]query.Piece{{Text: member}})
			}
			p.synonymWords = append(p.synonymWords, members)
		}
	}
	n = 1
	for g, members := range p.synonymWords {
		for i, member := range members {
			if len(member) < n || len(member) > len(words) || !slices.EqualFunc(member, words[:len(member)], p.sameWord) {
				continue
			}
			if len(member) > n {
				n, others = len(member), nil
			}
			others = append(append(others, groups[g][:i]...), groups[g][i+1:]...)
		}
	}
	return n, others
}

func (p *parser) sameWord(a, b word) bool {
	if a.grams != nil || b.grams != nil {
		return a.text == b.text
	}
	// An identifier differs from its first word: C++ is not C.
	if a.term[0] != b.term[0] || !slices.EqualFunc(a.compounds, b.compounds, func(x, y compound) bool { return x.term == y.term }) {
		return false
	}
	return analysis.Folded(a.term) == analysis.Folded(b.term) || slices.ContainsFunc(p.reader.Stemmers, func(stemmer string) bool {
		return p.reader.Stems(stemmer, a.term)[0] == p.reader.Stems(stemmer, b.term)[0]
	})
}

// withSynonyms joins the clauses of some words into one clause that their synonyms match too.
func (p *parser) withSynonyms(clauses []Clause, label string, synonyms []string, field *store.Field) Clause {
	joined := Clause{Label: label}
	for _, c := range clauses {
		joined.IDF += c.IDF
	}
	readings := []scorer.Scorer{p.allOf(clauses)}
	for _, synonym := range synonyms {
		phrase := synonymPhrase(p.reader, synonym, field)
		if len(phrase.Sets) == 0 {
			continue
		}
		// A rare synonym of a common word is no better a match for being rare.
		phrase.Boost *= min(joined.IDF/phrase.IDF(), 1)
		readings, p.Terms.Extra = append(readings, phrase.Rewrite()), append(p.Terms.Extra, phrase)
	}
	joined.Scorer = scorer.DisMax(p.reader, readings...)
	return joined
}

// synonymPhrase finds a single word in any inflection, an identifier as a whole, and anything else word for word.
func synonymPhrase(r *index.Reader, synonym string, field *store.Field) *scorer.Phrase {
	switch tokens, _ := analysis.Tokenize(nil, synonym); {
	case len(tokens) == 1 && tokens[0].Kind == analysis.Word:
		return expand.AddInflections(scorer.NewTermSet(r, synonym, field, ranking.SynonymBoost), tokens[0].Term).AsPhrase()
	case len(tokens) == 2 && tokens[0].Kind == analysis.Whole:
		return expand.Token(r, tokens[0], field, ranking.SynonymBoost).AsPhrase()
	}
	return expand.Text(r, synonym, field, ranking.SynonymBoost)
}
