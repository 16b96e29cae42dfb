// Package variants knows the other ways in which a reader may write a site's words. The indexer lists each word
// under them, so the engine needs no dictionary, and a bundle holds only what its own vocabulary calls for.
package variants

import (
	_ "embed"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
)

//go:embed affixes.txt
var affixLists string

// Affixes gives a language's affixes as a manifest holds them, or "" if it has no list.
func Affixes(language string) formatv2.Affixes {
	for line := range strings.Lines(affixLists) {
		if tags, list, _ := strings.Cut(line, ":"); line[0] != '#' && slices.Contains(strings.Fields(tags), language) {
			affixes := strings.Fields(analysis.Fold(list))
			slices.Sort(affixes)
			return formatv2.Affixes(" " + strings.Join(slices.Compact(affixes), " ") + " ")
		}
	}
	return ""
}

// Language is a stemmer together with the site's words in the pages that it stems.
type Language struct {
	Stemmer string
	Affixes formatv2.Affixes
	// SmallWords is the list as a manifest holds it.
	SmallWords string
	// Terms are the words as they are indexed.
	Terms []string

	// These are made when a compound is first split.
	words, stems map[string]bool
}

// Stems gives the stems under which a term is listed as an inflection.
func (l *Language) Stems(term string) []string {
	stems := formatv2.Stems(l.Stemmer, l.Affixes, term)
	for _, stem := range slices.Compact([]string{stems[0], stems[len(stems)-1]}) {
		for _, other := range alternations(l.Stemmer, stem) {
			if !slices.Contains(stems, other) {
				stems = append(stems, other)
			}
		}
	}
	return stems
}

// Variant is a word that a reader may type for a term. Guessed is set where the site does not show it to be a word.
type Variant struct {
	Word    string
	Guessed bool
}

// Of gives the variants of a term.
func (l *Language) Of(term string) (variants []Variant) {
	spelling := analysis.Spelling(term)
	words := l.Affixes.WithoutPrefixes(analysis.Folded(term))
	switch l.Stemmer {
	case analysis.English:
		words = append(words, britishOrAmerican(spelling)...)
	case "de":
		words = append(words, umlautSpellings(spelling)...)
	}
	for _, word := range words {
		variants = append(variants, Variant{Word: word})
	}
	return append(variants, l.compoundParts(spelling)...)
}

// Joined gives the one word that a term with a hyphen, or an abbreviation with dots, is also written as. Otherwise it gives "".
func Joined(term string) string {
	parts := strings.Split(term, "-")
	if len(parts) != 2 {
		parts = strings.Split(term, ".")
		if slices.ContainsFunc(parts, func(part string) bool { return utf8.RuneCountInString(part) != 1 }) {
			return ""
		}
	}
	if len(parts) < 2 || slices.ContainsFunc(parts, func(part string) bool { return !analysis.IsAlphabetic(part) }) {
		return ""
	}
	return strings.Join(parts, "")
}
