package expand

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// analyze tokenizes a query's text. builtIn is true where Findling's analyzer did it, and not a named one.
func analyze(r *index.Reader, q *query.Query, field *store.Field) (tokens []analysis.Token, builtIn bool) {
	name := q.Analyzer
	if name == "" && field != nil {
		name = index.FieldAnalyzer(field)
	}
	if name == "" {
		tokens, _ = analysis.Tokenize(nil, q.Text)
	} else {
		tokens = r.Analyze(name, q.Text)
	}
	if !r.CountWords(len(tokens)) {
		return nil, name == ""
	}
	return tokens, name == ""
}

// Match expands a match query. It gives its scorer, which is nil if analysis leaves no word, and its words in order.
func Match(r *index.Reader, q *query.Query, field *store.Field, boost float64) (scorer.Scorer, []*scorer.Phrase) {
	tokens, builtIn := analyze(r, q, field)
	var words, compounds []scorer.Scorer
	var ordered []*scorer.Phrase
	var seen []string
	for _, token := range positioned(tokens) {
		if slices.Contains(seen, token.Term) {
			continue
		}
		seen = append(seen, token.Term)
		set := scorer.NewTermSet(r, analysis.Spelling(token.Term), field, boost)
		switch {
		case !builtIn:
			addTerm(set, token.Term, q)
		case token.Kind == analysis.Gram:
			set = Token(r, token, field, boost)
		case q.Fuzziness != 0:
			WordIndex().addFuzzy(set, analysis.Folded(token.Term), q)
		default:
			AddInflections(set, token.Term)
		}
		word := set.AsPhrase()
		word.Length = positionLength(token)
		words, ordered = append(words, set), append(ordered, word)
	}
	if len(words) == 0 {
		return nil, nil
	}
	for _, token := range tokens {
		if token.Kind == analysis.Whole {
			compounds = append(compounds, Token(r, token, field, boost*ranking.CompoundBoost))
		}
	}
	match := scorer.Disjunction(r, words...)
	if q.EveryWord {
		match = scorer.Conjunction(r, words...)
	}
	if len(compounds) == 0 {
		return match, ordered
	}
	return &scorer.Boolean{Reader: r, Must: []scorer.Scorer{match}, Should: compounds}, ordered
}

// Phrase expands a phrase or match_phrase query.
func Phrase(r *index.Reader, q *query.Query, field *store.Field, boost float64) *scorer.Phrase {
	p := scorer.NewPhrase(r, q.Text, field, boost)
	p.Slop = q.Slop
	if q.Kind == query.Phrase {
		addPhraseTerms(p, q)
	} else {
		addPhraseText(p, q)
	}
	if len(p.Sets) > 1 && field != nil && field.Detail < format.Positions {
		r.Reject(field, "is indexed without positions, so it cannot match a phrase")
	}
	return p
}

// addPhraseTerms takes terms as they are. A position without any stands for a word that was left out.
func addPhraseTerms(p *scorer.Phrase, q *query.Query) {
	for offset, terms := range q.Terms {
		terms = distinct(terms)
		if len(terms) > 0 && terms[0] == "" {
			terms = terms[1:]
		}
		if !p.Reader.CountWords(len(terms)) {
			return
		}
		if len(terms) == 0 {
			continue
		}
		set := scorer.NewTermSet(p.Reader, terms[0], p.Field, p.Boost)
		for _, term := range terms {
			addTerm(set, term, q)
		}
		p.Add(set, offset, 1)
		if p.Label != "" {
			p.Label += " "
		}
		p.Label += terms[0]
	}
}

func addPhraseText(p *scorer.Phrase, q *query.Query) {
	tokens, builtIn := analyze(p.Reader, q, p.Field)
	for _, token := range positioned(tokens) {
		set := scorer.NewTermSet(p.Reader, token.Term, p.Field, p.Boost)
		switch {
		case !builtIn:
			addTerm(set, token.Term, q)
		case q.Fuzziness != 0 && token.Kind == analysis.Word:
			WordIndex().addFuzzy(set, analysis.Folded(token.Term), q)
		default:
			set = PrefetchOffsets(Token(p.Reader, token, p.Field, p.Boost), token.Term)
		}
		p.Add(set, token.Position, positionLength(token))
	}
}
