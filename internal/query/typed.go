package query

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/findling-search/findling/format/analysis"
)

// MaxTypedBytes is the length at which typed text is truncated.
const MaxTypedBytes = 2000

// Piece is a run of typed text without spaces, or a phrase in quotes.
type Piece struct {
	Text string
	// Start is the offset of Text in all that was typed.
	Start int
	Field string
	// Open marks the last piece, if the person may still be typing it.
	Quoted, Negated, Open bool
	// Or is true if an OR stands between this piece and the one before it.
	Or bool
}

const (
	openingQuotes = `"“„«＂`
	closingQuotes = `"”“»＂`
)

// ParseTyped splits what a person typed into pieces. It never fails: whatever is not valid syntax is text.
// field returns the name of the field that a word before a colon stands for, or "".
func ParseTyped(text string, field func(word string) string) []Piece {
	text = analysis.Cut(text, MaxTypedBytes)
	var pieces []Piece
	for rest := text; ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		if rest == "" {
			break
		}
		var piece Piece
		piece, rest = readPiece(text, rest, field)
		pieces = append(pieces, piece)
	}
	return joinAlternatives(keepFlagsAsText(text, pieces))
}

func readPiece(text, rest string, field func(string) string) (piece Piece, after string) {
	if word, found := strings.CutPrefix(rest, "-"); found {
		next, _ := utf8.DecodeRuneInString(word)
		piece.Negated = unicode.IsLetter(next) || unicode.IsDigit(next) || strings.ContainsRune(openingQuotes, next)
		if piece.Negated {
			rest = word
		}
	}
	if name, value, found := strings.Cut(firstWord(rest), ":"); found && value != "" && value[0] != ':' && !strings.HasPrefix(value, "//") {
		piece.Field = field(name)
		if piece.Field != "" {
			rest = rest[len(name)+1:]
		}
	}
	if quote, size := utf8.DecodeRuneInString(rest); strings.ContainsRune(openingQuotes, quote) {
		if end := strings.IndexAny(rest[size:], closingQuotes); end >= 0 {
			piece.Quoted, piece.Start, piece.Text = true, len(text)-len(rest)+size, rest[size:size+end]
			return piece, rest[size+end+len(analysis.Character(rest[size+end:])):]
		}
	}
	piece.Start, piece.Text = len(text)-len(rest), firstWord(rest)
	// In scripts without spaces, a quoted phrase can start in the middle of a run.
	if i := strings.IndexAny(piece.Text, openingQuotes); i > 0 && strings.ContainsAny(rest[i+len(analysis.Character(rest[i:])):], closingQuotes) {
		piece.Text = piece.Text[:i]
	}
	after = rest[len(piece.Text):]
	piece.Open = after == "" && !piece.Negated
	return piece, after
}

func firstWord(text string) string {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end]
	}
	return text
}

// keepFlagsAsText treats a leading dash as text, not as an exclusion, before a single letter (-v) and in a query of one word.
func keepFlagsAsText(text string, pieces []Piece) []Piece {
	for i := range pieces {
		p := &pieces[i]
		oneLetter := len(p.Text) == 1
		if p.Negated && !p.Quoted && p.Field == "" && (len(pieces) == 1 || oneLetter) {
			p.Negated, p.Start, p.Text = false, p.Start-1, text[p.Start-1:p.Start+len(p.Text)]
		}
	}
	return pieces
}

// joinAlternatives takes an OR between two pieces as an operator.
func joinAlternatives(pieces []Piece) []Piece {
	var joined []Piece
	for i := 0; i < len(pieces); i++ {
		p := pieces[i]
		if p == (Piece{Text: "OR", Start: p.Start}) && len(joined) > 0 && i+1 < len(pieces) {
			i++
			p = pieces[i]
			p.Or = true
		}
		joined = append(joined, p)
	}
	return joined
}
