package indexer

import (
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/index/smallwords"
	"github.com/findling-search/findling/builder/internal/index/variants"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
)

// languageSet has a bit for each of derivedEntries' languages.
type languageSet uint64

// These are set beside the stemmers' bits.
const (
	// notJapanese is needed because Japanese has its own forms of the Chinese characters.
	notJapanese languageSet = 1 << (63 - iota)
	unknownLanguage
)

// derivedEntries makes the entries that follow from the words: their spellings, stems and variants.
type derivedEntries struct {
	entries map[string]*format.Entry
	// languages has one for each stemmer, and sets gives those of each of the manifest's languages.
	languages []*variants.Language
	sets      []languageSet
	// postings counts those of each folded word.
	postings      map[string]int
	hanCharacters map[rune]bool
	// undeclared are the languages whose scripts the documents of no known language use.
	undeclared []string
	// variants has the terms under each stem and stemmer. confirmed marks those that are more than a guess.
	variants  map[variantStem][]string
	confirmed map[variantStem]bool
}

type variantStem struct{ stem, stemmer string }

func newDerivedEntries(m *formatv2.Manifest) *derivedEntries {
	d := &derivedEntries{
		entries: map[string]*format.Entry{}, postings: map[string]int{}, hanCharacters: map[rune]bool{},
		variants: map[variantStem][]string{}, confirmed: map[variantStem]bool{},
	}
	for i, language := range m.Languages {
		set := notJapanese
		switch language {
		case "ja":
			set = 0
		case "":
			set |= unknownLanguage
		}
		if stemmer := formatv2.StemmerFor(language, m.Affixes[i]); stemmer != "" {
			n := slices.IndexFunc(d.languages, func(l *variants.Language) bool { return l.Stemmer == stemmer })
			if n < 0 {
				n, d.languages = len(d.languages), append(d.languages, &variants.Language{Stemmer: stemmer, Affixes: m.Affixes[i], SmallWords: m.SmallWords[i]})
			}
			set |= 1 << n
		}
		d.sets = append(d.sets, set)
	}
	return d
}

func (d *derivedEntries) entry(key string) *format.Entry {
	if d.entries[key] == nil {
		d.entries[key] = &format.Entry{Key: key}
	}
	return d.entries[key]
}

func (d *derivedEntries) eachLanguage(set languageSet, visit func(*variants.Language)) {
	for i, language := range d.languages {
		if set&(1<<i) != 0 {
			visit(language)
		}
	}
}

// add takes the keys in order, each with the languages of its documents.
func (d *derivedEntries) add(plan keyPlan, set languageSet) {
	term, isWord := format.KeyWord(plan.key)
	if !isWord {
		return
	}
	first, _ := utf8.DecodeRuneInString(term)
	if analysis.IsHan(first) && set&notJapanese != 0 {
		d.hanCharacters[first] = true
	}
	if language := smallwords.LanguageOf(first); set&unknownLanguage != 0 && language != "" && !slices.Contains(d.undeclared, language) {
		d.undeclared = append(d.undeclared, language)
	}
	if !analysis.IsAlphabetic(term) {
		d.addOtherTerm(term, set)
		return
	}
	folded := analysis.Folded(term)
	d.postings[folded] += plan.postings
	d.addSpelling(folded, byte(bits.Len(uint(plan.postings))))
	d.eachLanguage(set, func(language *variants.Language) {
		language.Terms = append(language.Terms, term)
		for _, stem := range language.Stems(term) {
			if stem != term && stem != "" {
				entry := d.entry(format.StemKey(stem, language.Stemmer))
				entry.Forms = append(entry.Forms, term)
			}
		}
	})
}

func (d *derivedEntries) addSpelling(folded string, commonness byte) {
	if letters := utf8.RuneCountInString(folded); letters < 2 || letters > format.MaxSpelledLetters {
		return
	}
	for _, key := range format.SpellingKeys(folded) {
		// Terms that differ only in their accents are adjacent, and are listed once.
		entry := d.entry(key)
		if last := len(entry.Forms) - 1; last >= 0 && entry.Forms[last] == folded {
			entry.Commonness[last] = max(entry.Commonness[last], commonness)
		} else {
			entry.Forms, entry.Commonness = append(entry.Forms, folded), append(entry.Commonness, commonness)
		}
	}
}

// addOtherTerm lists a term with digits or punctuation under the way that it is typed without them.
func (d *derivedEntries) addOtherTerm(term string, set languageSet) {
	if western := formatv2.WesternDigits(analysis.Folded(term)); western != analysis.Folded(term) {
		d.addVariant(variantStem{western, formatv2.NoStemmer}, term, true)
	}
	joined := variants.Joined(term)
	if joined == "" {
		return
	}
	if set&^notJapanese == 0 {
		d.addVariant(variantStem{joined, formatv2.NoStemmer}, term, true)
	}
	d.eachLanguage(set, func(language *variants.Language) { d.addVariantStems(language, variants.Variant{Word: joined}, term) })
}

func (d *derivedEntries) addVariant(key variantStem, term string, confirmed bool) {
	if forms := d.variants[key]; key.stem != "" && (len(forms) == 0 || forms[len(forms)-1] != term) {
		d.variants[key] = append(forms, term)
	}
	if confirmed {
		d.confirmed[key] = true
	}
}

func (d *derivedEntries) addVariantStems(language *variants.Language, variant variants.Variant, term string) {
	for _, stem := range formatv2.Stems(language.Stemmer, language.Affixes, analysis.Term(variant.Word)) {
		d.addVariant(variantStem{stem, language.Stemmer}, term, !variant.Guessed)
	}
}

// maxGuessedForms bounds the words that may share a guessed part. What ends more of them is a suffix.
const maxGuessedForms = 20

// addVariants runs once the whole vocabulary is known. It gives the terms whose postings each merged key is to have.
func (d *derivedEntries) addVariants(smallWords []string) (merged map[string][]string) {
	for _, language := range d.languages {
		for _, term := range language.Terms {
			for _, variant := range language.Of(term) {
				d.addVariantStems(language, variant, term)
			}
		}
	}
	for word := range strings.FieldsSeq(strings.Join(smallWords, "")) {
		delete(d.postings, word)
	}
	for word := range d.postings {
		for _, split := range variants.Splits(word, func(half string) int { return d.postings[half] }) {
			d.addVariant(variantStem{word, formatv2.NoStemmer}, split, true)
		}
	}
	merged = map[string][]string{}
	for key, forms := range d.variants {
		if len(forms) > maxGuessedForms && !d.confirmed[key] {
			continue
		}
		slices.Sort(forms)
		d.entry(formatv2.VariantKey(key.stem, key.stemmer)).Forms = forms
		if key.stemmer != formatv2.NoStemmer && areScattered(forms) {
			merged[formatv2.MergedKey(key.stem, key.stemmer)] = forms
		}
	}
	return merged
}

// areScattered reports whether sorted terms are likely to lie in more ranges than a search should load for one word.
func areScattered(terms []string) bool {
	const maxRanges, sharedBytes = 3, 2
	return len(slices.CompactFunc(slices.Clone(terms), func(a, b string) bool {
		return a[:min(len(a), sharedBytes)] == b[:min(len(b), sharedBytes)]
	})) > maxRanges
}
