package formatv2

import (
	"strings"
	"unicode/utf8"
)

// Affixes lists what a language attaches to its words: endings as -ami, prefixes as ال-, and elided words as l'.
// They are folded, with a space before and after each.
type Affixes string

const maxAffixBytes = 18

func (a Affixes) has(affix string) bool { return strings.Contains(string(a), " "+affix+" ") }

// isStem is true of three letters, or two in the scripts of India, where a letter is a syllable.
func isStem(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	letters := utf8.RuneCountInString(text)
	return letters >= 3 || letters == 2 && first >= 0x900
}

// WithoutEndings gives a folded word without each of the endings that it may have, the shortest stem first.
// It gives all of them because no list can tell the ending of "kotem" from the end of "system".
func (a Affixes) WithoutEndings(word string) (stems []string) {
	for at := range word {
		if a != "" && len(word)-at <= maxAffixBytes && isStem(word[:at]) && a.has("-"+word[at:]) {
			stems = append(stems, word[:at])
		}
	}
	return stems
}

// WithoutPrefixes gives a folded word without each of the prefixes that it may have.
func (a Affixes) WithoutPrefixes(word string) (words []string) {
	for at := range word {
		if a != "" && at > 0 && at <= maxAffixBytes && isStem(word[at:]) && a.has(word[:at]+"-") {
			words = append(words, word[at:])
		}
	}
	return words
}

// Elides reports whether a folded word before an apostrophe is an article or the like that has lost its vowel.
func (a Affixes) Elides(word string) bool { return a.has(word + "'") }
