package analysis

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Fold removes the differences of case, width and accents from any text.
func Fold(text string) string {
	folded, _ := foldAndSpell(text)
	return folded
}

// Term is the term for a text that is taken as one word.
func Term(word string) string {
	folded, spelling := foldAndSpell(word)
	if folded == spelling {
		return Cut(folded, MaxTermBytes)
	}
	return Cut(folded, MaxTermBytes) + accentMark + Cut(spelling, MaxTermBytes)
}

func foldAndSpell(text string) (folded, spelling string) {
	if isASCII(text) {
		folded = strings.ToLower(text)
		return folded, folded
	}
	plain, accented := make([]byte, 0, len(text)), make([]byte, 0, len(text)+4)
	base := rune(0)
	for _, r := range decompose(text) {
		// The dot is that of a Turkish capital İ.
		if isIgnorable(r) || r == 0x307 && base == 'i' {
			continue
		}
		r = unicode.ToLower(r)
		accented = utf8.AppendRune(accented, r)
		if !unicode.IsMark(r) {
			base = r
		} else if isAccent(r, base) {
			continue
		}
		if spelled := plainLetter(r); spelled != "" {
			plain = append(plain, spelled...)
		} else {
			plain = utf8.AppendRune(plain, r)
		}
	}
	if string(plain) == string(accented) {
		folded = composed(string(plain))
		return folded, folded
	}
	return composed(string(plain)), composed(string(accented))
}

func composed(text string) string {
	if isASCII(text) {
		return text
	}
	return compose(text)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// isAccent reports whether readers see the same letter with and without this mark.
// They do not in kana, the Indic scripts or Thai, nor in Cyrillic's й and ї.
func isAccent(r, base rune) bool {
	if base >= 0x400 && base <= 0x52f {
		return r == 0x308 && base == 'е' || r <= 0x301 && base != 'г' && base != 'к'
	}
	return r <= 0x36f || r >= 0x591 && r <= 0x6ff // the Latin and Greek accents; Hebrew and Arabic points
}

// plainLetter spells the letters that Unicode does not decompose, as people type them.
func plainLetter(r rune) string {
	switch r {
	case 'ß':
		return "ss"
	case 'æ':
		return "ae"
	case 'œ':
		return "oe"
	case 'þ':
		return "th"
	case 'ø':
		return "o"
	case 'ł':
		return "l"
	case 'đ', 'ð':
		return "d"
	case 'ħ':
		return "h"
	case 'ı':
		return "i"
	case 'ς':
		return "σ"
	case 'ى', 'ی':
		return "ي"
	case 'ک':
		return "ك"
	}
	return ""
}
