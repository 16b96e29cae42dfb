// Package analysis turns text into terms. It is part of the format: the builder and the engine must agree on it.
package analysis

import "strings"

// Kind says how a token relates to the text.
type Kind uint8

// Each Word and each Gram takes a position. A Part or a Whole shares the position of the word where it starts,
// so a phrase matches however its words are capitalised or joined.
const (
	// Word is a run of letters and digits.
	Word Kind = iota
	// Gram is a bigram in a script without spaces. The last character of a run is a gram by itself.
	Gram
	// Part is a piece of a camelCase word.
	Part
	// Whole is a compound token: an identifier with its punctuation, such as os.path.join, C++ or --dry-run.
	Whole
)

// Token is one term of a text.
type Token struct {
	Term       string
	Start, End int // bytes of the text
	Position   int
	Kind       Kind
}

// MaxTermBytes is the length at which a term is truncated. Queries are truncated too, so a longer word is still found.
const MaxTermBytes = 128

// accentMark separates the two halves of the term for a word with accents: its folded form, and its spelling.
// Stemmers need the accents, and people expect to see them in suggestions.
const accentMark = "\x01"

// Folded is a term without its spelling.
func Folded(term string) string {
	folded, _, _ := strings.Cut(term, accentMark)
	return folded
}

// Spelling is a term in lower case, with its accents.
func Spelling(term string) string {
	return term[strings.IndexByte(term, accentMark[0])+1:]
}

// Cut truncates s to at most n bytes, without splitting a character.
func Cut(s string, n int) string {
	if len(s) <= n {
		return s
	}
	for n > 0 && s[n]&0xc0 == 0x80 {
		n--
	}
	return s[:n]
}

// MaxKeywordBytes is the length at which a keyword, or a text in a column, is truncated.
const MaxKeywordBytes = 512

// Keyword takes all of a text as one term, unchanged.
func Keyword(text string) ([]Token, int) {
	return []Token{{Term: Cut(text, MaxKeywordBytes), End: len(text)}}, 1
}
