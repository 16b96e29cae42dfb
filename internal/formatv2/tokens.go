package formatv2

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format/analysis"
)

// The tokens that version 2 adds to those of package analysis. None takes a position: each has that of the word
// where it starts, or else of the word after it.
const (
	// Symbol is an operator such as ?? or an emoji.
	Symbol analysis.Kind = analysis.Whole + 1 + iota
	// Signed is a word with the sign before it, such as @media or <select.
	Signed
	// Hyphenated is two words with the hyphen between them.
	Hyphenated
)

// Signs are the characters that can start a Signed token.
const Signs = `@$#<:%\!`

// A longer run of operators' characters is a rule or a drawing.
const maxOperatorBytes = 4

func isOperator(c byte) bool {
	switch c {
	case '!', '#', '$', '%', '&', '*', '+', '-', '.', '/', ':', '<', '=', '>', '?', '@', '\\', '^', '|', '~':
		return true
	}
	return false
}

// Tokenize is analysis.Tokenize, together with the tokens that the characters between the words make.
func Tokenize(out []analysis.Token, text string) ([]analysis.Token, int) {
	first := len(out)
	out, positions := analysis.Tokenize(out, text)
	s := signScanner{text: text}
	end := 0
	var previous *analysis.Token
	for i := first; i < len(out); i++ {
		token := &out[i]
		if token.Start > end+1 || token.Start == end+1 && text[end] != ' ' {
			s.before, s.position = i, token.Position
			s.scanGap(end, token.Start, wordAt(out[i:], token.Start))
		}
		if token.Kind == analysis.Word {
			if previous != nil && isHyphen(text[previous.End:token.Start]) && analysis.IsAlphabetic(previous.Term) && analysis.IsAlphabetic(token.Term) {
				term := analysis.Folded(previous.Term) + "-" + analysis.Folded(token.Term)
				s.found = append(s.found, insertion{analysis.Token{Term: term, Start: previous.Start, End: token.End, Position: previous.Position, Kind: Hyphenated}, i})
			}
			previous = token
		}
		end = max(end, token.End)
	}
	s.before, s.position = len(out), positions
	s.scanGap(end, len(text), nil)
	return s.insertInto(out), positions
}

func isHyphen(text string) bool { return text == "-" || text == "\u2010" || text == "\u2011" }

// wordAt finds the word that starts at a byte, behind any compound tokens that start there too.
func wordAt(tokens []analysis.Token, start int) *analysis.Token {
	for i := 0; i < len(tokens) && tokens[i].Start == start; i++ {
		if tokens[i].Kind == analysis.Word {
			return &tokens[i]
		}
	}
	return nil
}

// signScanner finds tokens in the text that no word or compound token covers.
type signScanner struct {
	text  string
	found []insertion
	// before is the index of the token after the gap that is being scanned, and position is that token's.
	before, position int
}

type insertion struct {
	analysis.Token
	before int
}

func (s *signScanner) add(kind analysis.Kind, term string, start, end int) {
	s.found = append(s.found, insertion{analysis.Token{Term: term, Start: start, End: end, Position: s.position, Kind: kind}, s.before})
}

// scanGap scans the text between two tokens. next is the word that follows, if one does.
func (s *signScanner) scanGap(from, to int, next *analysis.Token) {
	for i := from; i < to; {
		end := i
		for end < to && isOperator(s.text[end]) {
			end++
		}
		switch {
		case end > i:
			afterWord, beforeWord := i == from && from > 0, end == to && to < len(s.text)
			s.addOperator(i, end, afterWord || beforeWord)
			if end == i+1 && beforeWord && !afterWord && next != nil && strings.IndexByte(Signs, s.text[i]) >= 0 {
				s.add(Signed, s.text[i:end]+analysis.Folded(next.Term), i, next.End)
			}
			i = end
		case s.text[i] < utf8.RuneSelf:
			i++
		default:
			i = s.addEmoji(i, to)
		}
	}
}

// addOperator leaves out a single character that is punctuation, or that touches a word.
func (s *signScanner) addOperator(start, end int, touchesWord bool) {
	operator := s.text[start:end]
	last := operator[len(operator)-1:]
	if len(operator) > 1 && len(operator) <= maxOperatorBytes || len(operator) == 1 && !touchesWord && !strings.Contains(".:-", last) {
		s.add(Symbol, operator, start, end)
	}
	// The last character may only end the sentence.
	if len(operator) > 1 && (last == "." || last == ":") && s.text[end-2] != last[0] && (end == len(s.text) || s.text[end] == ' ') {
		s.addOperator(start, end-1, touchesWord)
	}
}

// addEmoji adds the emoji or mathematical sign at start, if there is one, and returns the end of what it read.
// An emoji that is made of several gets a token for each, and all of them span the whole.
func (s *signScanner) addEmoji(start, limit int) int {
	const joiner, emojiStyle = 0x200d, 0xfe0f
	r, size := utf8.DecodeRuneInString(s.text[start:limit])
	end := start + size
	if !isEmoji(r) {
		return end
	}
	if second, size := utf8.DecodeRuneInString(s.text[end:limit]); isFlagLetter(r) && isFlagLetter(second) {
		s.add(Symbol, s.text[start:end+size], start, end+size)
		return end + size
	}
	parts := []rune{r}
	for end < limit {
		next, size := utf8.DecodeRuneInString(s.text[end:limit])
		isSkinTone := next >= 0x1f3fb && next <= 0x1f3ff
		if r == joiner && isEmoji(next) {
			parts = append(parts, next)
		} else if next != joiner && next != emojiStyle && !isSkinTone {
			break
		}
		r, end = next, end+size
	}
	for _, part := range parts {
		s.add(Symbol, string(part), start, end)
	}
	return end
}

// isEmoji is also true of arrows and of mathematical and technical signs, but not of those that draw boxes.
func isEmoji(r rune) bool {
	return r >= 0x1f000 && r <= 0x1faff || r >= 0x2190 && r <= 0x23ff || r >= 0x2600 && r <= 0x27bf || r >= 0x2b00 && r <= 0x2bff
}

func isFlagLetter(r rune) bool { return r >= 0x1f1e6 && r <= 0x1f1ff }

// insertInto puts each token that was found before the one that follows it in the text.
func (s *signScanner) insertInto(tokens []analysis.Token) []analysis.Token {
	end := len(tokens)
	tokens = slices.Grow(tokens, len(s.found))[:end+len(s.found)]
	for n, found := range slices.Backward(s.found) {
		copy(tokens[found.before+n+1:], tokens[found.before:end])
		tokens[found.before+n], end = found.Token, found.before
	}
	return tokens
}
