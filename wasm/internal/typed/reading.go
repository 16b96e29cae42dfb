// Package typed reads what a person typed. It finds the words in the bundle's vocabulary, completes the last one,
// corrects typos, segments scripts without spaces, and adds synonyms.
package typed

import (
	"slices"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Reading is what a typed text means on this site.
type Reading struct {
	// Corrected is the text that was read in place of the typed one, or "" if no typo was corrected.
	Corrected string
	// A page should match every clause.
	Clauses []Clause
	// It must match all that is Required, such as title:tea, and nothing that is Prohibited.
	Required, Prohibited []scorer.Scorer
	// Optional scorers only add to the score.
	Optional []scorer.Scorer
	// AsTyped match the spellings that were typed, of the words that also match in other spellings.
	AsTyped []scorer.Scorer
	// Sequence has the words in order, for scoring titles and proximity.
	Sequence []PositionedTerm
	// Small has the small words, such as "how" and "my", which a page need not have. Skipped counts those not looked up.
	Small   []PositionedTerm
	Skipped int
	// Sentence is set for a text so long that a page on its subject may lack some of its words.
	Sentence bool
	// Words are the term sets of the words in scripts with spaces.
	Words []*scorer.TermSet
	Terms scorer.QueryTerms
}

// Clause is a word, a phrase or some alternatives.
type Clause struct {
	scorer.Scorer
	// Label is the clause as it was typed.
	Label string
	IDF   float64
	// Weak is set for a character that is likely to be part of a longer word. It alone makes no hit.
	Weak bool
}

func clauseOf(s scorer.Scorer, label string, idf float64) Clause {
	return Clause{Scorer: s, Label: label, IDF: idf}
}

// PositionedTerm is a word at its place in the typed text. Width is the number of a title's words that it stands for.
type PositionedTerm struct {
	*scorer.TermSet
	Position, Width int
}

// NoPosition is the position of an identifier as a whole, which counts only for the title.
const NoPosition = -1

// Scorers gives the scorer of each clause.
func Scorers(clauses []Clause) []scorer.Scorer {
	scorers := make([]scorer.Scorer, len(clauses))
	for i, c := range clauses {
		scorers[i] = c.Scorer
	}
	return scorers
}

// Allowed gives the pages in the request's language that match some clauses and all that is required, and nothing prohibited.
func (t *Reading) Allowed(r *index.Reader, clauses ...scorer.Scorer) []uint32 {
	must := slices.Concat(clauses, t.Required)
	if len(must) == 0 {
		return nil
	}
	return scorer.InScope(r, &scorer.Boolean{Reader: r, Must: must, MustNot: t.Prohibited})
}

// FullMatches gives the allowed pages that match every clause.
func (t *Reading) FullMatches(r *index.Reader) []uint32 { return t.Allowed(r, Scorers(t.Clauses)...) }

// Readings has the reading of each typed text in a request.
type Readings map[*query.Query]*Reading

// ReadAll reads the typed texts of a request, wherever they stand in its query and its filter.
func ReadAll(r *index.Reader, request *query.Request) Readings {
	readings := Readings{}
	var visit func(q *query.Query)
	visit = func(q *query.Query) {
		if q == nil || r.Err != nil {
			return
		}
		if q.Kind == query.Typed {
			if field, ok := r.QueryField(q.Field); ok {
				readings[q] = Read(r, q.Text, field)
			}
		}
		for _, clause := range slices.Concat(q.Must, q.Filter, q.Should, q.MustNot) {
			visit(clause)
		}
	}
	visit(request.Query)
	visit(request.Filter)
	return readings
}

// Read reads one text. field is nil for all fields.
func Read(r *index.Reader, text string, field *store.Field) *Reading {
	text = analysis.Cut(text, query.MaxTypedBytes)
	if tokens, _ := r.Tokenize(text); !r.CountWords(len(tokens)) {
		return &Reading{}
	}
	var p *parser
	corrected, unmatched := text, false
	r.Run(
		func() { p = parse(r, text, field, false) },
		func() { corrected = p.correct() },
		func() {
			if corrected != text {
				p = parse(r, corrected, field, false)
			}
		},
		func() { unmatched = p.truncated && !p.Sentence && len(p.FullMatches(r)) == 0 },
		func() {
			if unmatched { // A rarer completion may match where the commonest did not.
				p = parse(r, corrected, field, true)
			}
		},
	)
	if corrected != text {
		p.Corrected = corrected
	}
	return &p.Reading
}
