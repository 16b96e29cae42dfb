package search

import (
	"slices"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// synonyms finds the longest start of words that is in a group of synonyms. It gives its length,
// which is 1 where there is none, and the other members of its groups.
func (s *searcher) synonyms(words []word) (n int, others []string) {
	if s.synonymWords == nil {
		for _, group := range s.Settings.Synonyms {
			members := make([][]word, len(group))
			for i, member := range group {
				members[i] = wordsOf([]query.Piece{{Text: member}})
			}
			s.synonymWords = append(s.synonymWords, members)
		}
	}
	n = 1
	for g, members := range s.synonymWords {
		for i, member := range members {
			if len(member) < n || len(member) > len(words) || !slices.EqualFunc(member, words[:len(member)], s.sameWord) {
				continue
			}
			if len(member) > n {
				n, others = len(member), nil
			}
			group := s.Settings.Synonyms[g]
			others = append(append(others, group[:i]...), group[i+1:]...)
		}
	}
	return n, others
}

func (s *searcher) sameWord(a, b word) bool {
	if a.grams != nil || b.grams != nil {
		return a.text == b.text
	}
	// An identifier is not its first word: C++ is not C.
	if a.term[0] != b.term[0] || !slices.EqualFunc(a.wholes, b.wholes, func(x, y whole) bool { return x.term == y.term }) {
		return false
	}
	return analysis.Folded(a.term) == analysis.Folded(b.term) || slices.ContainsFunc(s.stemmers, func(stemmer string) bool {
		return analysis.HasStemmer(stemmer) && analysis.Stems(stemmer, a.term)[0] == analysis.Stems(stemmer, b.term)[0]
	})
}

// withSynonyms joins the units of some words into one that their synonyms match too.
func (t *typed) withSynonyms(units []unit, label string, synonyms []string, field *store.Field) unit {
	joined := unit{label: label}
	for _, u := range units {
		joined.idf += u.idf
	}
	readings := []node{t.s.allOf(nodesOf(units)...)}
	for _, synonym := range synonyms {
		p := t.s.textPhrase(synonym, field, synonymWeight)
		if tokens, _ := analysis.Tokenize(nil, synonym); len(tokens) == 1 && tokens[0].Kind == analysis.Word {
			p = t.s.newSet(synonym, field, synonymWeight).addForms(tokens[0].Term).alone()
		} else if len(tokens) == 2 && tokens[0].Kind == analysis.Whole {
			p = t.s.tokenSet(tokens[0], field, synonymWeight).alone()
		}
		if len(p.sets) == 0 {
			continue
		}
		// A rare synonym of a common word is no better a match for being rare.
		p.boost *= min(joined.idf/p.idf(), 1)
		readings, t.wholes = append(readings, p.node()), append(t.wholes, p)
	}
	joined.node = t.s.bestOf(readings...)
	return joined
}
