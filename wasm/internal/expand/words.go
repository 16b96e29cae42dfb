// Package expand looks a query's words up in the dictionary. Each word, prefix or pattern becomes a set of the
// terms that it stands for. Functions named Add… add to a set that the caller has made.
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

// Spellings gives a word's terms: the one without accents, and those with any.
func Spellings(r *index.Reader, folded string) []store.Term {
	key := format.WordKey(folded)
	return r.Scan(key, key+format.SegmentMark)
}

// AddSpellings adds a word as it is written, with any accents, and gives the set back.
func AddSpellings(set *scorer.TermSet, term string) *scorer.TermSet {
	folded := analysis.Folded(term)
	for _, found := range Spellings(set.Reader, folded) {
		how := scorer.AsWritten
		if term != folded && found.Key != format.WordKey(term) {
			how = variantIn(formatv2.NoStemmer)
		}
		set.Add(found, how)
	}
	return set
}

// AddInflections adds a word in every form, and gives the set back. An inflection counts only in the pages of its language.
func AddInflections(set *scorer.TermSet, term string) *scorer.TermSet {
	AddSpellings(set, term)
	for _, stemmer := range set.Reader.Stemmers {
		addInflections(set, term, scorer.Expansion{Kind: scorer.Inflection, Boost: ranking.InflectionBoost, Stemmer: stemmer})
	}
	return set
}

// addInflections adds a word's other forms in the language of how.Stemmer.
func addInflections(set *scorer.TermSet, term string, how scorer.Expansion) {
	if !analysis.IsAlphabetic(term) {
		return
	}
	for _, form := range inflections(set.Reader, term, how.Stemmer) {
		if analysis.Folded(form) != analysis.Folded(term) {
			set.AddNew(set.Reader.Find(format.WordKey(form)), how)
		}
	}
}

func inflections(r *index.Reader, term, stemmer string) (forms []string) {
	for _, stem := range r.Stems(stemmer, term) {
		if slices.Contains(r.Stems(stemmer, stem), stem) {
			forms = append(forms, stem)
		}
		for _, found := range r.Find(format.StemKey(stem, stemmer)) {
			forms = append(forms, found.Forms...)
		}
		prefetchInflections(r, stem)
	}
	return distinct(forms)
}

// IsCompound reports whether a term is an identifier with punctuation. Its first word is a term too, at the same position.
func IsCompound(term string) bool { return strings.ContainsAny(term, "._-+"+formatv2.Signs) }

// plainWords keeps the terms that are words without punctuation.
func plainWords(terms []store.Term) []store.Term {
	return slices.DeleteFunc(terms, func(found store.Term) bool {
		term, isWord := format.KeyWord(found.Key)
		return !isWord || IsCompound(term)
	})
}

// AddCharacter adds every bigram that starts with a character, and gives the set back.
func AddCharacter(set *scorer.TermSet, character string, how scorer.Expansion) *scorer.TermSet {
	key := format.WordKey(character)
	set.Character = true
	for _, found := range set.Reader.Scan(key, format.KeyAfter(key)) {
		if _, isWord := format.KeyWord(found.Key); isWord {
			set.Add(found, how)
		}
	}
	return set
}

// positioned gives the tokens that a text must have: its words, and the bigrams of a script without spaces.
// A run's last character is left out, because it is part of the bigram before it.
func positioned(tokens []analysis.Token) (kept []analysis.Token) {
	for i, token := range tokens {
		endsRun := token.Kind == analysis.Gram && i > 0 && tokens[i-1].Kind == analysis.Gram && tokens[i-1].End == token.End
		if token.Kind <= analysis.Gram && !endsRun {
			kept = append(kept, token)
		}
	}
	return kept
}

// IsCharacter reports whether a token is a single character of a script without spaces.
func IsCharacter(token analysis.Token) bool {
	return token.Kind == analysis.Gram && analysis.Character(token.Term) == token.Term
}

// positionLength is the number of positions that a token covers.
func positionLength(token analysis.Token) int {
	if token.Kind == analysis.Gram && !IsCharacter(token) {
		return 2
	}
	return 1
}

// Token finds a token of Findling's analyzer as it was written.
func Token(r *index.Reader, token analysis.Token, field *store.Field, boost float64) *scorer.TermSet {
	set := scorer.NewTermSet(r, analysis.Spelling(token.Term), field, boost)
	if IsCharacter(token) {
		return AddCharacter(set, token.Term, scorer.AsWritten)
	}
	return AddSpellings(set, token.Term)
}

// Text finds a text word for word.
func Text(r *index.Reader, text string, field *store.Field, boost float64) *scorer.Phrase {
	p := scorer.NewPhrase(r, text, field, boost)
	tokens, _ := analysis.Tokenize(nil, text)
	for _, token := range positioned(tokens) {
		p.Add(PrefetchOffsets(Token(r, token, field, boost), token.Term), token.Position, positionLength(token))
	}
	return p
}
