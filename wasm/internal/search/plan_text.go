package search

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// tokensOf analyses a query's text. own is true where Findling's analyzer did it.
func (s *searcher) tokensOf(q *query.Query, field *store.Field) (tokens []analysis.Token, own bool) {
	if name := analyzerOf(q, field); name != "" {
		tokens = s.analyze(name, q.Text)
	} else {
		tokens, _ = analysis.Tokenize(nil, q.Text)
		own = true
	}
	if !s.admit(len(tokens)) {
		return nil, own
	}
	return tokens, own
}

// admit counts words against the request's limit. One typed text alone never reaches it.
func (s *searcher) admit(words int) bool {
	const most = 4 * query.MaxClauses
	if s.terms += words; s.terms > most {
		s.Exceed("the number of words", most)
	}
	return s.Err == nil
}

func (s *searcher) planMatch(q *query.Query, field *store.Field, c context) node {
	tokens, own := s.tokensOf(q, field)
	var words, wholes []node
	var seen []string
	for _, token := range positioned(tokens) {
		if slices.Contains(seen, token.Term) {
			continue
		}
		seen = append(seen, token.Term)
		set := s.newSet(analysis.Spelling(token.Term), field, c.boost)
		switch {
		case !own:
			set.addTerm(token.Term, q)
		case token.Kind == analysis.Gram:
			set = s.tokenSet(token, field, c.boost)
		case q.Fuzziness != 0:
			set.addFuzzy(wordSpace(false), analysis.Folded(token.Term), q)
		default:
			if set.addForms(token.Term); c.shown {
				set.locateForms(word{term: token.Term})
			}
		}
		words = append(words, set)
		s.show(set.alone(), c).length = width(token)
	}
	for _, token := range tokens {
		if token.Kind == analysis.Whole {
			wholes = append(wholes, s.tokenSet(token, field, c.boost*wholeWeight))
		}
	}
	if len(words) == 0 {
		return nil
	}
	match := s.anyOf(words...)
	if q.EveryWord {
		match = s.allOf(words...)
	}
	if len(wholes) == 0 {
		return match
	}
	return &boolean{s: s, must: []node{match}, should: wholes}
}

func (s *searcher) planPhrase(q *query.Query, field *store.Field, c context) node {
	p := s.newPhrase(q.Text, field, c.boost)
	p.slop = q.Slop
	if q.Kind == query.Phrase {
		s.addPositions(p, q)
	} else {
		s.addText(p, q)
	}
	if len(p.sets) == 0 {
		return nil
	}
	if len(p.sets) > 1 && field != nil && field.Detail < format.Positions {
		s.unfit(field, "is indexed without positions, so it cannot match a phrase")
	}
	return s.show(p, c).node()
}

// addPositions takes terms as they are. A position without any stands for a word that was left out.
func (s *searcher) addPositions(p *phrase, q *query.Query) {
	for offset, terms := range q.Terms {
		if terms = slices.Compact(slices.Sorted(slices.Values(terms))); len(terms) > 0 && terms[0] == "" {
			terms = terms[1:]
		}
		if !s.admit(len(terms)) {
			return
		}
		if len(terms) > 0 {
			set := s.newSet(terms[0], p.field, p.boost)
			for _, term := range terms {
				set.addTerm(term, q)
			}
			if p.then(set, offset, 1); p.label != "" {
				p.label += " "
			}
			p.label += terms[0]
		}
	}
}

func (s *searcher) addText(p *phrase, q *query.Query) {
	tokens, own := s.tokensOf(q, p.field)
	for _, token := range positioned(tokens) {
		set := s.newSet(token.Term, p.field, p.boost)
		switch {
		case !own:
			set.addTerm(token.Term, q)
		case q.Fuzziness != 0 && token.Kind == analysis.Word:
			set.addFuzzy(wordSpace(false), analysis.Folded(token.Term), q)
		default:
			set = s.tokenSet(token, p.field, p.boost).locate(token.Term)
		}
		p.then(set, token.Position, width(token))
	}
}
