package typed

import (
	"strings"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// word is a typed word, a number such as 2.10.1, or a run of a script without spaces.
type word struct {
	text, term string
	// start is the offset of text in all that was typed.
	start int
	// piece is the offset of the piece that it is in.
	piece              int
	unfinished, number bool
	// grams are the tokens of a run, parts those of a camelCase word, and compounds the identifiers that start here.
	grams     []analysis.Token
	parts     []string
	compounds []compound
	// joined are the words that it makes with those beside it.
	joined []compound
	field  *store.Field
}

// isSpaced is true of a word or a plain number in a script with spaces.
func (w word) isSpaced() bool { return w.grams == nil && !w.number }

// compound is an identifier with its punctuation, such as os.path.join.
type compound struct {
	term       string
	unfinished bool
}

// wordsOf groups the tokens of some pieces by the word that they belong to.
func wordsOf(pieces []query.Piece) (words []word) {
	for _, piece := range pieces {
		tokens, _ := analysis.Tokenize(nil, piece.Text)
		var compounds []compound
		end := 0 // of the last word
		for i, token := range tokens {
			w := word{text: piece.Text[token.Start:token.End], term: token.Term, start: piece.Start + token.Start, piece: piece.Start}
			w.unfinished = piece.Open && token.End == len(strings.TrimRight(piece.Text, "*"))
			switch {
			case token.Kind == analysis.Gram && token.Start < end:
				run := &words[len(words)-1]
				run.grams, run.text = append(run.grams, token), piece.Text[run.grams[0].Start:token.End]
			case token.Kind == analysis.Part && token.End <= end:
				words[len(words)-1].parts = append(words[len(words)-1].parts, token.Term)
			case token.Kind == analysis.Part || token.Start < end || isPossessive(piece.Text, token):
			case token.Kind == analysis.Whole && strings.Trim(token.Term, "0123456789.") != "":
				compounds = append(compounds, compound{token.Term, w.unfinished})
			default:
				if token.Kind == analysis.Gram {
					w.grams = tokens[i : i+1 : i+1]
				}
				w.number, w.compounds, compounds = token.Kind == analysis.Whole, compounds, nil
				words = append(words, w)
			}
			if token.Kind == analysis.Gram || len(words) > 0 && words[len(words)-1].start == w.start && token.Kind != analysis.Part {
				end = max(end, token.End)
			}
		}
	}
	return words
}

func isPossessive(text string, token analysis.Token) bool {
	before := strings.TrimSuffix(strings.TrimSuffix(text[:token.Start], "'"), "’")
	return token.Term == "s" && before != "" && len(before) < token.Start
}
