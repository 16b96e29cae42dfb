package analysis

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// compound tokenizes the word at first, and any words that punctuation joins to it in an identifier, a flag or a version.
// It adds a compound token for the whole, and one for each snake_case name inside a dotted one. It returns the end.
func (t *tokenizer) compound(first int) int {
	if first == 0 || t.text[first-1] == ' ' {
		// Most words stand alone between spaces.
		if end := first + plainLength(t.text[first:]); end == len(t.text) || t.text[end] == ' ' {
			t.addWord(Cut(t.text[first:end], MaxTermBytes), first, end)
			t.position, t.consumed = t.position+1, end
			return end
		}
	}
	nameStart := t.skipBack(first, '_')
	start, flag := t.leadingPunctuation(nameStart)
	if t.isVersion(first) && start == first {
		t.tokens = append(t.tokens, Token{"v" + t.text[first+1:t.digitsEnd(first+1)], first, t.digitsEnd(first + 1), t.position, Part})
		first++
		start, nameStart = first, first
	}
	compound, name := t.startAt(start), t.startAt(nameStart)
	var words, end int
	for next := first; ; {
		wordEnd := t.word(next)
		words++
		end = t.skipForward(wordEnd, '_')
		next = end
		if end > wordEnd && classAt(t.text, end).startsWord() {
			continue
		}
		next = t.skipJoiner(end, flag)
		if next == end {
			end = t.trailingPunctuation(end)
		}
		if (name.start != start || next > end) && strings.Contains(t.text[name.start:end], "_") {
			t.addCompound(name, end)
		}
		if next <= end {
			if words > 1 || start < first || end > wordEnd {
				t.addCompound(compound, end)
			}
			break
		}
		name, next = t.startAt(next), t.skipForward(next, '_')
	}
	t.consumed = end
	return end
}

func plainLength(text string) int {
	for i := range len(text) {
		if text[i] < 'a' || text[i] > 'z' {
			return i
		}
	}
	return len(text)
}

// compoundStart remembers where a compound token starts, until its end is known.
type compoundStart struct{ start, position, token int }

func (t *tokenizer) startAt(start int) compoundStart {
	return compoundStart{start, t.position, len(t.tokens)}
}

func (t *tokenizer) addCompound(p compoundStart, end int) {
	text := t.text[p.start:end]
	if len(text) > MaxTermBytes {
		return
	}
	if strings.Contains(text, "'") || strings.Contains(text, "’") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "'", ""), "’", "")
	} else {
		text = strings.ReplaceAll(text, ",", "")
	}
	t.tokens = slices.Insert(t.tokens, p.token, Token{Folded(wordTerm(text)), p.start, end, p.position, Whole})
}

func (t *tokenizer) before(i int) (rune, int) {
	if i <= t.consumed {
		return 0, 0
	}
	_, size := utf8.DecodeLastRuneInString(t.text[:i])
	r, _, _ := at(t.text, i-size)
	return r, size
}

func (t *tokenizer) skipBack(i int, over rune) int {
	for r, size := t.before(i); r == over; r, size = t.before(i) {
		i -= size
	}
	return i
}

func (t *tokenizer) skipForward(i int, over rune) int {
	for r, _, size := at(t.text, i); r == over; r, _, size = at(t.text, i) {
		i += size
	}
	return i
}

func (t *tokenizer) digitsEnd(i int) int {
	for i < len(t.text) && t.text[i] >= '0' && t.text[i] <= '9' {
		i++
	}
	return i
}

// isVersion is true at the v of v2.10.
func (t *tokenizer) isVersion(i int) bool {
	end := t.digitsEnd(i + 1)
	return t.text[i]|0x20 == 'v' && end > i+1 && end-i < 10 && end < len(t.text) && t.text[end] == '.' && t.digitsEnd(end+1) > end+1
}

// leadingPunctuation extends a word back over the dashes of a flag or the dot of .NET, unless they follow another word.
func (t *tokenizer) leadingPunctuation(i int) (start int, flag bool) {
	r, size := t.before(i)
	if r != '-' && r != '.' || classAt(t.text, i) == digit {
		return i, false
	}
	start = t.skipBack(i, r)
	if n := (i - start) / size; n > 2 || r == '.' && n > 1 {
		return i, false
	}
	if previous, _ := t.before(start); start > 0 && !strings.ContainsRune(" \t\n\u00a0([{<\"'`“‘*/|,=", previous) {
		return i, false
	}
	return start, r == '-'
}

// skipJoiner returns the start of the next name if the punctuation at i joins it to this one, and otherwise i.
func (t *tokenizer) skipJoiner(i int, flag bool) int {
	r, _, size := at(t.text, i)
	next := i + size
	switch r {
	case '.':
	case ':':
		next = t.skipForward(i, ':')
		if next != i+2*size {
			return i
		}
	case '-':
		if !flag {
			return i
		}
	case ',': // 1,000
		if size > 1 || t.digitsEnd(i-1) != i || t.digitsEnd(next) != next+3 {
			return i
		}
	case '\'', '’': // don't, but not Python's
		if following, _, size := at(t.text, next); following|0x20 == 's' && !classAt(t.text, next+size).startsWord() {
			return i
		}
	default:
		return i
	}
	if classAt(t.text, t.skipForward(next, '_')).startsWord() {
		return next
	}
	return i
}

// trailingPunctuation extends a word over the ++ of C++ or the # of C#.
func (t *tokenizer) trailingPunctuation(i int) int {
	r, _, size := at(t.text, i)
	if r != '+' && r != '#' {
		return i
	}
	end := t.skipForward(i, r)
	n, following := (end-i)/size, classAt(t.text, end)
	if r == '+' && n == 2 && (following == digit || !following.startsWord()) || r == '#' && n == 1 && !following.startsWord() {
		return end
	}
	return i
}
