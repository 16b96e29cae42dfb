package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/wasm/internal/store"
)

// spellings gives a word's terms: the one without accents, and those with any.
func (s *searcher) spellings(folded string) []store.Term {
	key := format.WordKey(folded)
	return s.Scan(key, key+format.SegmentMark)
}

// addSpellings adds a word as written, with any accents.
func (t *termSet) addSpellings(term string) *termSet {
	folded := analysis.Folded(term)
	for _, found := range t.s.spellings(folded) {
		likeness := 1.0
		if term != folded && found.Key != format.WordKey(term) {
			likeness = otherAccentsWeight
		}
		t.add(found, likeness, "")
	}
	return t
}

// addForms adds a word in every inflection. An inflection counts only in the pages of its language.
func (t *termSet) addForms(term string) *termSet {
	if t.addSpellings(term); !analysis.IsAlphabetic(term) {
		return t
	}
	for _, stemmer := range t.s.stemmers {
		if !analysis.HasStemmer(stemmer) {
			t.s.Fail(fault.FullEngine, "the language "+stemmer+" needs the full engine")
			break
		}
		for _, form := range t.s.forms(term, stemmer) {
			if analysis.Folded(form) != analysis.Folded(term) {
				for _, found := range t.s.Find(format.WordKey(form)) {
					t.add(found, inflectionWeight, stemmer)
				}
			}
		}
	}
	return t
}

func (s *searcher) forms(term, stemmer string) (forms []string) {
	for _, stem := range analysis.Stems(stemmer, term) {
		if slices.Contains(analysis.Stems(stemmer, stem), stem) {
			forms = append(forms, stem)
		}
		for _, found := range s.Find(format.StemKey(stem, stemmer)) {
			forms = append(forms, found.Forms...)
		}
		s.prefetchForms(stem)
	}
	slices.Sort(forms)
	return slices.Compact(forms)
}

// isIdentifier is true of a term with punctuation. Its first word is a term too, at the same position.
func isIdentifier(term string) bool { return strings.ContainsAny(term, "._:-+#") }

// addCharacter adds every pair that starts with a character of a script without spaces.
func (t *termSet) addCharacter(character string) *termSet {
	key := format.WordKey(character)
	t.character = true
	for _, found := range t.s.Scan(key, format.KeyAfter(key)) {
		if _, isWord := format.KeyWord(found.Key); isWord {
			t.add(found, 1, "")
		}
	}
	return t
}

// positioned gives the tokens that a text must have: its words, and the pairs of a script without spaces.
// A run's last character is part of the pair before it.
func positioned(tokens []analysis.Token) (kept []analysis.Token) {
	for i, token := range tokens {
		endsRun := token.Kind == analysis.Gram && i > 0 && tokens[i-1].Kind == analysis.Gram && tokens[i-1].End == token.End
		if token.Kind <= analysis.Gram && !endsRun {
			kept = append(kept, token)
		}
	}
	return kept
}

func isCharacter(token analysis.Token) bool {
	return token.Kind == analysis.Gram && analysis.Character(token.Term) == token.Term
}

// width is the number of positions that a token covers.
func width(token analysis.Token) int {
	if token.Kind == analysis.Gram && !isCharacter(token) {
		return 2
	}
	return 1
}

// tokenSet finds a token of Findling's analyzer as it was written.
func (s *searcher) tokenSet(token analysis.Token, field *store.Field, boost float64) *termSet {
	set := s.newSet(analysis.Spelling(token.Term), field, boost)
	if isCharacter(token) {
		return set.addCharacter(token.Term)
	}
	return set.addSpellings(token.Term)
}

// textPhrase finds a text word for word.
func (s *searcher) textPhrase(text string, field *store.Field, boost float64) *phrase {
	p := s.newPhrase(text, field, boost)
	tokens, _ := analysis.Tokenize(nil, text)
	for _, token := range positioned(tokens) {
		p.then(s.tokenSet(token, field, boost).locate(token.Term), token.Position, width(token))
	}
	return p
}
