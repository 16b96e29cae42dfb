package formatv2

import (
	"strings"
	"unicode"

	"github.com/findling-search/findling/format"
)

// A variant is another way to write what was typed: colour for color, or a compound that has it as a part.
// The builder lists a site's words under the stems of their variants, next to the words that a reader would type.

// NoStemmer is the stemmer of the variants that hold in every language. Their stem is the folded word.
const NoStemmer = ""

// VariantKey is the key whose forms are the terms that are variants of a stem.
// A form with a space stands for two words in a row.
func VariantKey(stem, stemmer string) string { return format.StemKey(stem, stemmer+variantMark) }

// IsVariantKey reports whether VariantKey made a key with a stemmer, and gives its stem.
func IsVariantKey(key, stemmer string) (stem string, ok bool) {
	stem, ok = strings.CutSuffix(key[len(format.WordKey("")):], VariantKey("", stemmer)[len(format.WordKey("")):])
	return stem, ok
}

// MergedKey is the key of the postings of all a stem's variants together. A stem has one only if its variants are
// spread over the dictionary, so that a search need not load all their ranges.
func MergedKey(stem, stemmer string) string {
	return format.WordKey(stem + mergedMark + stemmer + format.SegmentMark)
}

// IsMergedKey reports whether MergedKey made a key.
func IsMergedKey(key string) bool {
	return strings.HasPrefix(key, format.WordKey("")) && strings.Contains(key, mergedMark)
}

const (
	variantMark = "~"
	mergedMark  = "\x04"
)

// WesternDigits writes the digits of every script as 0 to 9.
func WesternDigits(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < 0x660 || !unicode.IsDigit(r):
			return r
		case r >= 0x966 && r <= 0xdef: // The zeros of India's scripts end in 6, and nearly all others in 0.
			return '0' + (r-6)%16
		}
		return '0' + r%16%10
	}, text)
}

// HanVariants gives the site's other ways to write a Chinese character: simplified for traditional, and the reverse.
func (m *Manifest) HanVariants(character string) string {
	_, rest, _ := strings.Cut(m.HanVariantTable, " "+character)
	variants, _, _ := strings.Cut(rest, " ")
	return variants
}
