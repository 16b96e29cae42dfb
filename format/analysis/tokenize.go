package analysis

import (
	"strings"
	"unicode/utf8"
)

// Tokenize appends the tokens of text to out, in order of position, and gives the number of positions.
// Terms may share text's memory.
func Tokenize(out []Token, text string) ([]Token, int) {
	t := tokenizer{text: text, tokens: out}
	for i := 0; i < len(text); {
		if text[i] == ' ' {
			i++
			continue
		}
		switch _, c, size := at(text, i); {
		case c.startsWord():
			i = t.compound(i)
		case c == unspaced:
			i = t.grams(i)
		default:
			i += size
		}
	}
	return t.tokens, t.position
}

type tokenizer struct {
	text     string
	tokens   []Token
	position int
	// consumed is the end of the last compound or run of grams. Punctuation before it cannot start the next compound.
	consumed int
}

// word tokenizes the run of letters and digits at start, and returns its end.
func (t *tokenizer) word(start int) int {
	end, plain, capitals := start, true, false
	for end < len(t.text) {
		c, size := asciiClasses[t.text[end]%utf8.RuneSelf], 1
		if t.text[end] >= utf8.RuneSelf {
			_, c, size = at(t.text, end)
			plain = plain && (c == other || c == unspaced)
		}
		if c == other || c == unspaced {
			break
		}
		if c == upper {
			plain, capitals = false, end > start || capitals
		}
		end += size
	}
	term := t.text[start:end]
	if !plain || len(term) > MaxTermBytes {
		term = wordTerm(term)
	}
	t.addWord(term, start, end)
	if capitals && end-start <= MaxTermBytes {
		t.camelParts(start, end)
	}
	t.position++
	return end
}

// addWord fills the token in its place, which is a good deal faster than copying it there.
func (t *tokenizer) addWord(term string, start, end int) {
	t.tokens = append(t.tokens, Token{})
	token := &t.tokens[len(t.tokens)-1]
	token.Term, token.Start, token.End, token.Position, token.Kind = term, start, end, t.position, Word
}

// wordTerm is like Term, but never returns "". A few letters fold to nothing, and those are kept as they are.
func wordTerm(word string) string {
	if term := Term(word); Folded(term) != "" {
		return term
	}
	return Cut(word, MaxTermBytes)
}

// camelParts adds the parts of a camelCase word. It splits drawTextBox and HTTPServer, but not the word "URLs".
func (t *tokenizer) camelParts(start, end int) {
	from, previous := start, other
	part := func(to int) {
		if to-from > 1 {
			t.tokens = append(t.tokens, Token{wordTerm(t.text[from:to]), from, to, t.position, Part})
		}
		from = to
	}
	for i := start; i < end; {
		_, c, size := at(t.text, i)
		if c == upper && i > start && (previous != upper || t.twoLowerCaseLetters(i+size)) {
			part(i)
		}
		if c != mark {
			previous = c
		}
		i += size
	}
	if from > start {
		part(end)
	}
}

func (t *tokenizer) twoLowerCaseLetters(i int) bool {
	_, c, size := at(t.text, i)
	return c == lower && classAt(t.text, i+size) == lower
}

// grams turns the run of unspaced characters at start into bigrams, and returns its end.
func (t *tokenizer) grams(start int) int {
	first, end := len(t.tokens), start
	for {
		r, c, size := at(t.text, end)
		if c != unspaced {
			break
		}
		from := end
		end += size
		regular := isCommonHan(r) || r >= 0x3041 && r <= 0x30fe || r >= 0xac00 && r <= 0xd7a3 || inSoutheastAsianScript(r)
		for _, c, size = at(t.text, end); c == mark; _, c, size = at(t.text, end) {
			end, regular = end+size, false
		}
		character := t.text[from:end]
		if !regular {
			// A character may fold to several. Keep only the first, so that it still takes one position.
			r, _ = utf8.DecodeRuneInString(Fold(character))
			character = string(r)
		}
		t.tokens = append(t.tokens, Token{character, from, end, t.position, Gram})
		t.position++
	}
	run := t.tokens[first:]
	for i := 0; i+1 < len(run); i++ {
		this, next := &run[i], &run[i+1]
		if pair := t.text[this.Start:next.End]; strings.HasPrefix(pair, this.Term) && pair[len(this.Term):] == next.Term {
			this.Term = pair
		} else {
			this.Term += next.Term
		}
		this.End = next.End
	}
	t.consumed = end
	return end
}

// Character is the character at which a gram starts.
func Character(gram string) string {
	_, size := utf8.DecodeRuneInString(gram)
	return gram[:size]
}
