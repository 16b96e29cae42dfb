package typed

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// symbolClauses reads the operators, emoji and signed names of some pieces.
func (p *parser) symbolClauses(pieces []query.Piece, field *store.Field) (clauses []Clause) {
	for _, piece := range pieces {
		tokens, _ := formatv2.Tokenize(nil, piece.Text)
		for _, token := range tokens {
			isWanted := token.Kind == formatv2.Symbol && p.isWantedSymbol(token.Term, piece)
			if !isWanted && token.Kind != formatv2.Signed && (token.Kind != formatv2.Symbol || isPunctuation(token.Term)) {
				continue
			}
			set := expand.AddSpellings(scorer.NewTermSet(p.reader, token.Term, field, 1), token.Term)
			p.Terms.Extra = append(p.Terms.Extra, set.AsPhrase())
			if isWanted {
				clauses, p.Sequence = append(clauses, clauseOf(set, token.Term, set.IDF())), append(p.Sequence, PositionedTerm{set, NoPosition, 1})
				continue
			}
			set.Boost, p.Optional = ranking.CompoundBoost, append(p.Optional, set)
			if token.Kind == formatv2.Signed && !set.Empty() {
				p.AsTyped = append(p.AsTyped, set)
			}
		}
	}
	return clauses
}

// isWantedSymbol reports whether a page must have a symbol. Beside words, only an emoji or an operator between spaces counts.
func (p *parser) isWantedSymbol(symbol string, piece query.Piece) bool {
	if symbol[0] >= 0x80 {
		return true
	}
	return symbol == strings.TrimSpace(piece.Text) && (len(symbol) > 1 && !isPunctuation(symbol) || p.onlySymbols)
}

// isPunctuation is true of the dashes, dots and marks that prose has too.
func isPunctuation(symbol string) bool {
	return strings.Trim(symbol, "-.") == "" || symbol == "?" || symbol == "!" || symbol == "/"
}

// hasWantedSymbol reports whether a piece without words still asks for something.
func (p *parser) hasWantedSymbol(piece query.Piece) bool {
	tokens, _ := formatv2.Tokenize(nil, piece.Text)
	return slices.ContainsFunc(tokens, func(t analysis.Token) bool { return t.Kind == formatv2.Symbol && p.isWantedSymbol(t.Term, piece) })
}

// keepFlags takes the dash of "java -jar" as text, where some page has that flag together with the word before it.
func (p *parser) keepFlags(pieces []query.Piece) {
	var command *scorer.TermSet
	for i := range pieces {
		piece := &pieces[i]
		if !piece.Negated {
			if words := wordsOf(pieces[i : i+1]); len(words) > 0 && piece.Text[0] != '-' && hasExclusion(pieces[i:]) {
				last := words[len(words)-1].term
				command = expand.AddSpellings(scorer.NewTermSet(p.reader, last, p.field, 0), last)
			}
			continue
		}
		if piece.Quoted || piece.Field != "" || piece.Or {
			continue
		}
		text := p.text[piece.Start-1 : piece.Start+len(piece.Text)]
		tokens, _ := analysis.Tokenize(nil, text)
		if len(tokens) == 0 || tokens[0].Start > 0 {
			continue
		}
		pages := scorer.InScope(p.reader, expand.Token(p.reader, tokens[0], p.field, 0))
		if len(pages) > 0 && (command == nil || len(command.Docs(pages)) > 0) {
			piece.Negated, piece.Start, piece.Text = false, piece.Start-1, text
		}
	}
}

func hasExclusion(pieces []query.Piece) bool {
	return slices.ContainsFunc(pieces, func(piece query.Piece) bool { return piece.Negated })
}
