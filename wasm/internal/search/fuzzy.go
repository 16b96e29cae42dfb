package search

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/store"
)

// addFuzzy adds the terms within the query's edits. Each edit makes a term count for less.
func (t *termSet) addFuzzy(sp space, term string, q *query.Query) {
	letters, most := []rune(term), q.Fuzziness
	if most == query.AutoFuzziness {
		most = min(len(letters)/3, query.MaxFuzziness)
	}
	prefix, edits := string(letters[:min(q.PrefixLength, len(letters))]), pattern.NewEdits(term)
	likeness := func(other string) float64 {
		if abs(utf8.RuneCountInString(other)-len(letters)) > most || !strings.HasPrefix(other, prefix) {
			return 0
		}
		distance, _ := edits.To(other, most)
		return oneIf(distance <= most) / float64(1+distance)
	}
	if !sp.words || prefix != "" || t.s.hasFewWords() || !isSpelled(term, most) {
		t.expand(sp, prefix, format.KeyAfter(prefix), likeness)
		return
	}
	// The list of spellings is a small part of the dictionary, since it has no postings.
	spelled := t.s.nearSpellings(letters, 1, len(letters)+1)
	if most > 1 {
		spelled = t.s.scan(format.FirstLetterKey(0, 0), format.FirstLetterKey(utf8.MaxRune, 0))
	}
	var words []string
	for _, found := range spelled {
		for _, word := range found.Forms {
			if likeness(word) > 0 {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	for _, word := range slices.Compact(words) {
		t.take(sp, t.s.spellings(word), likeness)
	}
}

// hasFewWords reports whether all of the word index costs little more than a look-up.
func (s *searcher) hasFewWords() bool {
	const few = 8
	for _, b := range s.Bundles {
		if len(b.Ranges(format.WordKey(""), format.KeyAfter(format.WordKey("")))) > few {
			return false
		}
	}
	return true
}

// isSpelled reports whether all the words of letters within some edits of a term are in the list of spellings.
func isSpelled(term string, edits int) bool {
	letters := utf8.RuneCountInString(term)
	return analysis.IsAlphabetic(term) && letters-edits > 1 && letters+edits <= format.MaxSpelledLetters
}

// nearSpellings gives the spelling keys of the words that may be near one: those with its first letter, from so
// many letters fewer up to a length, and those with its last letter and a length within one of its own.
func (s *searcher) nearSpellings(letters []rune, fewer, longest int) []store.Term {
	first, last, n := letters[0], letters[len(letters)-1], len(letters)
	return append(s.scan(format.FirstLetterKey(first, max(n-fewer, 0)), format.FirstLetterKey(first, longest+1)),
		s.scan(format.LastLetterKey(last, n-1), format.LastLetterKey(last, n+2))...)
}
