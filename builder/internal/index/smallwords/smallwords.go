// Package smallwords lists each language's small words: the articles, pronouns, question words, auxiliaries and commonest
// prepositions, which hold a sentence together but say nothing of its subject.
//
// The lists are model-written. They are shorter than the usual lists of stop words, which also have words such as
// "name", "new" and "system" that a reader of a manual means.
package smallwords

import (
	_ "embed"
	"slices"
	"strings"
	"unicode"

	"github.com/findling-search/findling/format/analysis"
)

// lists has a line for each language: its tags, a colon, and its words.
//
//go:embed lists.txt
var lists string

// List gives the small words of a language and of some others, as a manifest holds them, or "" if there are none.
// Pages without a language, and the Latin words in pages whose script has no spaces, are taken to be English.
func List(language string, others ...string) string {
	words := wordsOf(language)
	for _, other := range others {
		words = append(words, wordsOf(other)...)
	}
	if language != analysis.English && analysis.StemmerFor(language) == analysis.English {
		words = append(words, wordsOf(analysis.English)...)
	}
	if len(words) == 0 {
		return ""
	}
	slices.Sort(words)
	return " " + strings.Join(slices.Compact(words), " ") + " "
}

// LanguageOf gives the language that a character of a script without spaces stands for, or "".
func LanguageOf(character rune) string {
	switch {
	case character < 0x0e00:
		return ""
	case unicode.Is(unicode.Han, character):
		return "zh"
	case unicode.Is(unicode.Hiragana, character):
		return "ja"
	case unicode.Is(unicode.Hangul, character):
		return "ko"
	case unicode.Is(unicode.Thai, character):
		return "th"
	}
	return ""
}

func wordsOf(language string) []string {
	for line := range strings.Lines(lists) {
		if tags, words, _ := strings.Cut(line, ":"); slices.Contains(strings.Fields(tags), language) {
			return strings.Fields(analysis.Fold(words))
		}
	}
	return nil
}
