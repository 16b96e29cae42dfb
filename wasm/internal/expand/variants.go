package expand

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

func variantIn(stemmer string) scorer.Expansion {
	return scorer.Expansion{Kind: scorer.Variant, Boost: ranking.VariantBoost, Stemmer: stemmer}
}

// AddVariants adds the site's other ways to write a word. It gives those that are two words, which a set cannot hold.
func AddVariants(set *scorer.TermSet, term string) (splits []string) {
	r, folded := set.Reader, formatv2.WesternDigits(analysis.Folded(term))
	set.AddNew(Spellings(r, folded), variantIn(formatv2.NoStemmer))
	splits = addListedVariants(set, folded, formatv2.NoStemmer)
	if !analysis.IsAlphabetic(term) {
		return splits
	}
	for _, stemmer := range r.Stemmers {
		stems := r.Stems(stemmer, term)
		for _, bare := range r.Affixes[stemmer].WithoutPrefixes(folded) {
			set.AddNew(Spellings(r, bare), variantIn(stemmer))
			addInflections(set, bare, variantIn(stemmer))
			stems = append(stems, r.Stems(stemmer, bare)...)
		}
		for _, stem := range distinct(stems) {
			addListedVariants(set, stem, stemmer)
		}
	}
	return splits
}

func addListedVariants(set *scorer.TermSet, stem, stemmer string) (splits []string) {
	r := set.Reader
	var listed, merged []store.Term
	r.Run(
		func() {
			listed, merged = r.Find(formatv2.VariantKey(stem, stemmer)), r.Find(formatv2.MergedKey(stem, stemmer))
		},
		func() {
			set.AddNew(merged, variantIn(stemmer))
			for _, found := range listed {
				isMerged := slices.ContainsFunc(merged, func(m store.Term) bool { return m.Range.Bundle == found.Range.Bundle })
				for _, form := range found.Forms {
					switch {
					case isMerged:
						set.AlsoMark(form)
					case strings.Contains(form, " "):
						splits = append(splits, form)
					default:
						set.AddNew(r.Find(format.WordKey(form)), variantIn(stemmer))
					}
				}
			}
		},
	)
	return distinct(splits)
}

// AddVariantCompletions adds the variants of the words with a prefix. That finds a part in the middle of a compound.
func AddVariantCompletions(set *scorer.TermSet, prefix string) {
	r, key := set.Reader, format.WordKey(prefix)
	for _, found := range r.Scan(key, format.KeyAfter(key)) {
		for _, stemmer := range r.Stemmers {
			if stem, ok := formatv2.IsVariantKey(found.Key, stemmer); ok {
				addListedVariants(set, stem, stemmer)
			}
		}
	}
}

// AddJoined adds the word that some typed words make when they are written as one.
func AddJoined(set *scorer.TermSet, joined string, unfinished bool) {
	r := set.Reader
	how := scorer.Expansion{Kind: scorer.Joined, Boost: ranking.VariantBoost}
	set.AddNew(Spellings(r, joined), how)
	if unfinished {
		terms, _ := Completions(r, joined, false)
		set.AddNew(plainWords(terms), how)
	}
	for _, stemmer := range r.Stemmers {
		how.Stemmer = stemmer
		addInflections(set, joined, how)
	}
}

// CharacterSpellings gives a character of a script without spaces, and then the other ways to write it.
func CharacterSpellings(r *index.Reader, character rune) []rune {
	const kanaDistance = 'ア' - 'あ'
	spellings := []rune{character}
	switch {
	case character >= 'ぁ' && character <= 'ゖ':
		return append(spellings, character+kanaDistance)
	case character >= 'ァ' && character <= 'ヶ':
		return append(spellings, character-kanaDistance)
	}
	for _, b := range r.Bundles {
		for _, other := range b.HanVariants(string(character)) {
			if !slices.Contains(spellings, other) {
				spellings = append(spellings, other)
			}
		}
	}
	return spellings
}

// Spelled is the expansion of the n-th of some spellings, of which the first is the one that was typed.
func Spelled(n int) scorer.Expansion {
	if n == 0 {
		return scorer.AsWritten
	}
	return variantIn(formatv2.NoStemmer)
}
