package search

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/fault"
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
		s.prefetch(stem, false)
	}
	slices.Sort(forms)
	return slices.Compact(forms)
}

const (
	// A word's forms nearly all start with its stem. Where those words are few, they come in the first round trip.
	maxPrefetchedRanges = 4
	// maxPrefetchedPositions is in bytes, for a range. Larger ones are those of common words, and are seldom read.
	maxPrefetchedPositions = 16_000
)

// prefetch asks for the words with a prefix, if they are few, and else for the first of them.
func (s *searcher) prefetch(prefix string, positions bool) {
	key := format.WordKey(prefix)
	for _, b := range s.Bundles {
		ranges := b.Ranges(key, format.KeyAfter(key))
		if len(ranges) > maxPrefetchedRanges {
			ranges = ranges[:1]
		}
		for _, number := range ranges {
			if positions && b.PositionBytes(number) <= maxPrefetchedPositions {
				s.Prefetch(b, number)
			} else {
				s.Range(b, number)
			}
		}
	}
}

// completionRanges bounds the ranges that an unfinished word loads: a letter or two say little, and match much.
func completionRanges(prefix string) int {
	if utf8.RuneCountInString(prefix) <= 2 {
		return 4
	}
	return 10
}

// completions gives the words with a prefix. Where they fill more than most ranges, it keeps the first
// and the heaviest, which have the commonest words.
func (s *searcher) completions(prefix string, most int) (terms []store.Term, cut bool) {
	from := format.WordKey(prefix)
	for _, b := range s.Bundles {
		ranges := b.Ranges(from, format.KeyAfter(from))
		if len(ranges) > most {
			sizes := make([]float64, len(ranges))
			for i, number := range ranges[1:] {
				sizes[i+1] = float64(b.Dictionary[number].Length + b.PositionBytes(number))
				sizes[0] += sizes[i+1] + 1
			}
			first := ranges[0]
			ranges, cut = ranges[:0], true
			for _, i := range highest(sizes, most) {
				ranges = append(ranges, first+int(i))
			}
			slices.Sort(ranges)
		}
		for _, number := range ranges {
			terms = s.Range(b, number).Between(terms, from, format.KeyAfter(from))
		}
	}
	return terms, cut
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
		s.prefetchPositions(token.Term)
		p.then(s.tokenSet(token, field, boost), token.Position, width(token))
	}
	return p
}

// prefetchPositions asks for a term's range together with its positions, unless those are large.
func (s *searcher) prefetchPositions(term string) {
	for _, b := range s.Bundles {
		key := format.WordKey(analysis.Folded(term))
		for _, number := range b.Ranges(key, key+"\x00") {
			if b.PositionBytes(number) <= maxPrefetchedPositions {
				s.Prefetch(b, number)
			}
		}
	}
}
