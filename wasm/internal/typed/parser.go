package typed

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// parser builds one reading of a text.
type parser struct {
	Reading
	reader *index.Reader
	text   string
	field  *store.Field
	// wide lifts the bound on an unfinished word's completions. truncated reports that the bound left some out.
	wide, truncated bool
	// position is that of the next word in Sequence.
	position int
	// manyWords is set where the distance between words can matter, so that their offsets are worth fetching.
	manyWords bool
	// These are what classify finds. plain is set for a text with no quotes and no OR.
	smallWords                         smallWords
	smallPieces                        []query.Piece
	allSmall, plain, looksUpSmallWords bool
	// onlySymbols is set for a text with no word but small ones.
	onlySymbols bool
	// literal is set for an exclusion, which takes no guess at what else a word may stand for.
	literal bool
	// suspects are the words that may be typos.
	suspects []suspect
	// synonymWords has the words of each member of each group of synonyms. It is made when it is first needed.
	synonymWords [][][]word
}

func parse(r *index.Reader, text string, field *store.Field, wide bool) *parser {
	p := &parser{reader: r, text: text, field: field, wide: wide}
	pieces := split(r, text)
	p.keepFlags(pieces)
	p.classify(pieces)
	p.manyWords = len(wordsOf(pieces)) > 1
	for len(pieces) > 0 {
		n := groupLength(pieces)
		if n > 1 && pieces[1].Or {
			p.addAlternatives(pieces[:n])
		} else {
			p.addPieces(pieces[:n])
		}
		pieces = pieces[n:]
	}
	p.addWholeText()
	return p
}

// split finds the pieces of a text. A person may type a field's name in any letter case.
func split(r *index.Reader, text string) []query.Piece {
	return query.ParseTyped(text, func(name string) (found string) {
		for _, f := range r.Fields {
			if strings.EqualFold(f.Name, name) && (index.HasTerms(f) || f.Column) && !f.Conflict && found != name {
				found = f.Name
			}
		}
		return found
	})
}

// groupLength counts the first pieces that are read together: alternatives, or plain words, which a synonym may span.
func groupLength(pieces []query.Piece) int {
	n := 1
	for n < len(pieces) && pieces[n].Or {
		n++
	}
	if n > 1 {
		return n
	}
	for isPlain(pieces[0]) && n < len(pieces) && isPlain(pieces[n]) && (n+1 == len(pieces) || !pieces[n+1].Or) {
		n++
	}
	return n
}

func isPlain(p query.Piece) bool { return !p.Quoted && !p.Negated && p.Field == "" }

func (p *parser) allOf(clauses []Clause) scorer.Scorer {
	return scorer.Conjunction(p.reader, Scorers(clauses)...)
}

func (p *parser) addPieces(pieces []query.Piece) {
	switch first := pieces[0]; {
	case first.Negated:
		p.Prohibited = append(p.Prohibited, p.exclusion(first))
	case first.Field != "":
		if clauses := p.clausesOf(pieces); len(clauses) > 0 {
			p.Required = append(p.Required, p.allOf(clauses))
		}
	default:
		for _, c := range p.clausesOf(pieces) {
			if !slices.ContainsFunc(p.Clauses, func(known Clause) bool { return strings.EqualFold(known.Label, c.Label) }) {
				p.Clauses = append(p.Clauses, c)
			}
		}
	}
}

// exclusion matches a word in any inflection, and anything longer as it was written.
func (p *parser) exclusion(piece query.Piece) scorer.Scorer {
	if tokens, _ := analysis.Tokenize(nil, piece.Text); len(tokens) > 1 {
		piece.Quoted = true
	}
	apart := parser{reader: p.reader, text: p.text, field: p.field, literal: true}
	return p.allOf(apart.clausesOf([]query.Piece{piece}))
}

func (p *parser) addAlternatives(pieces []query.Piece) {
	sequenceBefore, either, allHaveFields := len(p.Sequence), Clause{}, true
	var alternatives []scorer.Scorer
	for i, piece := range pieces {
		if piece.Negated {
			alternatives = append(alternatives, &scorer.Boolean{Reader: p.reader, MustNot: []scorer.Scorer{p.exclusion(piece)}})
			continue
		}
		clauses := p.clausesOf(pieces[i : i+1])
		alternatives, allHaveFields = append(alternatives, p.allOf(clauses)), allHaveFields && piece.Field != ""
		for _, c := range clauses {
			either.IDF = max(either.IDF, c.IDF)
		}
	}
	last := pieces[len(pieces)-1]
	either.Scorer, either.Label = scorer.Disjunction(p.reader, alternatives...), p.text[pieces[0].Start:last.Start+len(last.Text)]
	p.Sequence = p.Sequence[:sequenceBefore]
	if allHaveFields {
		p.Required = append(p.Required, either.Scorer)
	} else {
		p.Clauses = append(p.Clauses, either)
	}
}

// clausesOf reads one piece, or several plain ones.
func (p *parser) clausesOf(pieces []query.Piece) []Clause {
	piece, field := pieces[0], p.field
	if piece.Field != "" {
		field = p.reader.Field(piece.Field)
	}
	switch {
	case field != nil && !field.HasWords():
		return []Clause{clauseOf(p.fieldValue(field, piece.Text), piece.Text, 1)}
	case !piece.Quoted:
		return append(p.wordClauses(wordsOf(pieces), field), p.symbolClauses(pieces, field)...)
	}
	phrase := expand.Text(p.reader, piece.Text, field, 1)
	if len(phrase.Sets) == 0 {
		return p.symbolClauses(pieces, field)
	}
	phrase.Lenient = true
	p.appendToSequence(phrase)
	p.addCompounds(wordsOf(pieces), field)
	return []Clause{clauseOf(phrase.Rewrite(), piece.Text, phrase.IDF())}
}

// appendToSequence gives a phrase's words their positions, and has the phrase highlighted.
func (p *parser) appendToSequence(phrase *scorer.Phrase) {
	for i, set := range phrase.Sets {
		p.Sequence = append(p.Sequence, PositionedTerm{set, p.position + phrase.Offsets[i] - phrase.Offsets[0], 1})
	}
	p.Terms.Ordered = append(p.Terms.Ordered, phrase)
	p.position += phrase.Length
}

// fieldValue matches field:value where the field is not in the word index. A value that the field cannot hold matches nothing.
func (p *parser) fieldValue(field *store.Field, text string) scorer.Scorer {
	r := p.reader
	if field.Type == format.Text && field.HasOwnTerms() {
		match, words := expand.Match(r, &query.Query{Text: text, EveryWord: true}, field, 1)
		if match == nil {
			return scorer.MatchNone
		}
		p.Terms.Ordered = append(p.Terms.Ordered, words...)
		return match
	}
	folded := analysis.Fold(text)
	test := func(value string) bool { return analysis.Fold(value) == folded }
	if !field.Column && field.HasOwnTerms() {
		set := scorer.NewTermSet(r, text, field, 1)
		expand.Dictionaries(r, field)[0].AddMatching(set, "", format.KeyAfter(""), test)
		return set
	}
	if field.Type != format.Text && field.Type != format.Keyword {
		first, last, ok := docvalues.Parse(field, folded)
		if !ok {
			first, last, ok = docvalues.Parse(field, text)
		}
		test = func(value string) bool { return ok && value >= first && value <= last }
	}
	return docvalues.Where(r, field, 1, test)
}
