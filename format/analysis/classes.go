package analysis

import (
	"unicode"
	"unicode/utf8"
)

type class uint8

const (
	other class = iota
	lower       // any letter that is not a capital
	upper
	digit
	// mark is a character that belongs to the one before it.
	mark
	// unspaced is a character of a script that is written without spaces.
	unspaced
)

func (c class) startsWord() bool { return c == lower || c == upper || c == digit }

var asciiClasses = func() (classes [utf8.RuneSelf]class) {
	for c := range 26 {
		classes['a'+c], classes['A'+c], classes['0'+c%10] = lower, upper, digit
	}
	return classes
}()

// at decodes the character at byte i, and turns full-width ASCII into plain ASCII. Past the end, its size is 0.
func at(text string, i int) (r rune, c class, size int) {
	if i >= len(text) {
		return 0, other, 0
	}
	if b := text[i]; b < utf8.RuneSelf {
		return rune(b), asciiClasses[b], 1
	}
	r, size = utf8.DecodeRuneInString(text[i:])
	if r >= '！' && r <= '～' {
		r -= '！' - '!'
		return r, asciiClasses[r], size
	}
	return r, classOf(r), size
}

func classAt(text string, i int) class {
	_, c, _ := at(text, i)
	return c
}

func classOf(r rune) class {
	switch {
	case isCommonHan(r):
		return unspaced
	case isIgnorable(r), r == 0xff9e || r == 0xff9f, r >= 0x1160 && r <= 0x11ff:
		// Unicode calls half-width voicing marks and Hangul's joining vowels and finals letters, but they act as marks.
		return mark
	case unicode.IsLetter(r) || unicode.IsNumber(r):
		switch {
		case unicode.IsDigit(r):
			return digit
		case inUnspacedScript(r):
			return unspaced
		case unicode.IsUpper(r):
			return upper
		case unicode.IsLetter(r) || r >= 0x2080 && r <= 0x2188: // subscripts and Roman numerals
			return lower
		}
	case unicode.IsMark(r):
		if inSoutheastAsianScript(r) {
			return unspaced
		}
		return mark
	}
	return other
}

// isIgnorable is true of soft hyphens, joiners, variation selectors and Arabic's stretching stroke.
func isIgnorable(r rune) bool {
	return r == 0xad || r == 0x640 || r == 0x200c || r == 0x200d || r == 0x2060 || r == 0xfeff ||
		r >= 0xfe00 && r <= 0xfe0f || r >= 0xe0100 && r <= 0xe01ef
}

func isCommonHan(r rune) bool { return r >= 0x4e00 && r <= 0x9fff }

// IsHan reports whether r is a Chinese character.
func IsHan(r rune) bool {
	return isCommonHan(r) || r >= 0x3400 && r <= 0x4dbf || r >= 0xf900 && r <= 0xfaff ||
		r >= 0x20000 && r <= 0x3ffff || r == '〇' || r == '々'
}

// inSoutheastAsianScript covers Thai, Lao, Burmese and Khmer.
func inSoutheastAsianScript(r rune) bool {
	return r >= 0x0e00 && r <= 0x0eff || r >= 0x1000 && r <= 0x109f || r >= 0x1780 && r <= 0x17ff
}

// inUnspacedScript includes Korean, whose particles join the word before them.
func inUnspacedScript(r rune) bool {
	return IsHan(r) || inSoutheastAsianScript(r) || r >= 0x3006 && r <= 0x31ff ||
		r >= 0xac00 && r <= 0xd7ff || r >= 0x1100 && r <= 0x115f || r >= 0xff66 && r <= 0xffdc
}

// IsAlphabetic reports whether a term is a plain word: one that can have a stem, or be a typo.
func IsAlphabetic(term string) bool {
	for _, r := range Folded(term) {
		if r < utf8.RuneSelf {
			if asciiClasses[r] != lower {
				return false
			}
		} else if c := classOf(r); c != lower && c != upper && c != mark {
			return false
		}
	}
	return term != ""
}
