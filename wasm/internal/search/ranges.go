package search

import (
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/store"
)

// This file chooses the ranges of the dictionary that a word loads. It goes by the manifest alone,
// so that they all come in the first round trip.

const (
	// A word's forms nearly all start with its stem. Where such words fill few ranges, those are loaded unasked.
	maxFormRanges = 4
	// maxLocatedBytes bounds the positions of a range that are loaded only to rank, or to choose an excerpt.
	// Larger ones are those of the commonest words, which stand near everything.
	maxLocatedBytes = 20_000
	// locatedCompletions is the number of ranges of an unfinished word whose positions are loaded.
	locatedCompletions = 2
	// maxWideRanges bounds the completions that are loaded where the commonest gave no match.
	maxWideRanges = 100
)

// wordRanges gives the ranges of the words with a prefix. It passes over the identifiers that start with
// the prefix as a word, of which a reference manual has thousands.
func wordRanges(b *store.Bundle, prefix string) []int {
	key := format.WordKey(prefix)
	if isIdentifier(prefix) {
		return b.Ranges(key, format.KeyAfter(key))
	}
	return slices.Compact(slices.Concat(b.Ranges(key, key+" "), b.Ranges(key+"0", key+":"), b.Ranges(key+"a", format.KeyAfter(key))))
}

func formRanges(b *store.Bundle, stem string) []int {
	ranges := wordRanges(b, stem)
	if len(ranges) > maxFormRanges {
		return ranges[:1]
	}
	return ranges
}

func (s *searcher) prefetchForms(stem string) {
	for _, b := range s.Bundles {
		for _, number := range formRanges(b, stem) {
			s.Range(b, number)
		}
	}
}

// heaviest keeps the first of some ranges and the largest others, which have the commonest words.
func heaviest(b *store.Bundle, ranges []int, most int) []int {
	if len(ranges) <= most {
		return ranges
	}
	sizes := make([]float64, len(ranges))
	for i, number := range ranges[1:] {
		sizes[i+1] = float64(b.Dictionary[number].Length + b.PositionBytes(number))
		sizes[0] += sizes[i+1] + 1
	}
	kept := make([]int, most)
	for n, i := range highest(sizes, most) {
		kept[n] = ranges[i]
	}
	slices.Sort(kept)
	return kept
}

// completionRanges bounds the ranges that an unfinished word loads: a letter or two say little, and match much.
func completionRanges(prefix string) int {
	if utf8.RuneCountInString(prefix) <= 2 {
		return 4
	}
	return 10
}

// completions gives the words with a prefix, from at most so many ranges, and reports whether it left any out.
func (s *searcher) completions(prefix string, most int) (terms []store.Term, cut bool) {
	from := format.WordKey(prefix)
	for _, b := range s.Bundles {
		ranges := wordRanges(b, prefix)
		cut = cut || len(ranges) > most
		for _, number := range heaviest(b, ranges, most) {
			terms = s.Range(b, number).Between(terms, from, format.KeyAfter(from))
		}
	}
	return terms, cut
}

// rangeID names a range among those of all bundles.
type rangeID struct{ bundle, number int }

func isSmall(b *store.Bundle, number int) bool { return b.PositionBytes(number) <= maxLocatedBytes }

// locateIn asks for the positions of some ranges together with them, and notes that the set may read those.
func (t *termSet) locateIn(b *store.Bundle, ranges []int) {
	for _, number := range ranges {
		if isSmall(b, number) {
			t.s.Prefetch(b, number)
			t.located = append(t.located, rangeID{b.Number, number})
		}
	}
}

// locate makes the positions of a term available.
func (t *termSet) locate(term string) *termSet {
	key := format.WordKey(analysis.Folded(term))
	for _, b := range t.s.Bundles {
		t.locateIn(b, b.Ranges(key, key+format.SegmentMark))
	}
	return t
}

// locateForms makes the positions of a word available, and those of its likely forms and completions.
func (t *termSet) locateForms(w word) *termSet {
	for _, b := range t.s.Bundles {
		for _, stemmer := range t.s.stemmers {
			if analysis.HasStemmer(stemmer) && analysis.IsAlphabetic(w.term) {
				t.locateIn(b, formRanges(b, analysis.Stems(stemmer, w.term)[0]))
			}
		}
		if prefix := analysis.Folded(w.term); w.open {
			loaded := heaviest(b, wordRanges(b, prefix), completionRanges(prefix))
			small := slices.DeleteFunc(loaded, func(number int) bool { return !isSmall(b, number) })
			t.locateIn(b, heaviest(b, small, locatedCompletions))
		}
	}
	return t.locate(w.term)
}

// isLocated reports whether a list's positions are worth reading where a query does not depend on them.
func (t *termSet) isLocated(l *postings) bool {
	if t.located == nil {
		return isSmall(l.bundle, l.term.Range.Number) && l.term.Range == t.lists[0].term.Range
	}
	return slices.Contains(t.located, rangeID{l.bundle.Number, l.term.Range.Number})
}
