package expand

import (
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// This file chooses the ranges of the dictionary that a word loads. It goes by the manifest alone,
// so that they all come in the first round trip.

const (
	// Nearly all of a word's inflections start with its stem. If such words fill this few ranges, all of them are loaded.
	maxInflectionRanges = 2
	// maxWideRanges bounds the completions that are loaded when the commonest gave no match.
	maxWideRanges = 40
)

// wordRanges gives the ranges of the words with a prefix. It skips the identifiers whose first word is
// the prefix, of which a reference manual has thousands.
func wordRanges(b *store.Bundle, prefix string) []int {
	key := format.WordKey(prefix)
	if IsCompound(prefix) {
		return b.Ranges(key, format.KeyAfter(key))
	}
	return slices.Compact(slices.Concat(b.Ranges(key, key+" "), b.Ranges(key+"0", key+":"), b.Ranges(key+"a", format.KeyAfter(key))))
}

func inflectionRanges(b *store.Bundle, stem string) []int {
	ranges := wordRanges(b, stem)
	if len(ranges) > maxInflectionRanges {
		return ranges[:1]
	}
	return ranges
}

func prefetchInflections(r *index.Reader, stem string) {
	for _, b := range r.Bundles {
		for _, number := range inflectionRanges(b, stem) {
			r.Range(b, number)
		}
	}
}

// largest keeps the first of some ranges and the largest of the others, which have the commonest words.
func largest(b *store.Bundle, ranges []int, limit int) []int {
	if len(ranges) <= limit {
		return ranges
	}
	sizes := make([]float64, len(ranges))
	for i, number := range ranges[1:] {
		sizes[i+1] = float64(b.Dictionary[number].Length)
		sizes[0] += sizes[i+1] + 1
	}
	kept := make([]int, limit)
	for n, i := range topk.Highest(sizes, limit) {
		kept[n] = ranges[i]
	}
	slices.Sort(kept)
	return kept
}

// maxCompletionRanges bounds the ranges that an unfinished word loads: a letter or two say little, and match much.
func maxCompletionRanges(prefix string) int {
	if utf8.RuneCountInString(prefix) <= 2 {
		return 2
	}
	return 4
}

// Completions gives the commonest words with a prefix, or if wide is set nearly all. It reports whether it left any out.
func Completions(r *index.Reader, prefix string, wide bool) (terms []store.Term, truncated bool) {
	from, limit := format.WordKey(prefix), maxCompletionRanges(prefix)
	if wide {
		limit = maxWideRanges
	}
	for _, b := range r.Bundles {
		ranges := wordRanges(b, prefix)
		truncated = truncated || len(ranges) > limit
		for _, number := range largest(b, ranges, limit) {
			terms = r.Range(b, number).Between(terms, from, format.KeyAfter(from))
		}
	}
	return terms, truncated
}

// AddLongerWords adds the commonest words with a prefix as completions, with their offsets, and gives the set back.
func AddLongerWords(set *scorer.TermSet, prefix string) *scorer.TermSet {
	key, isWord := format.WordKey(prefix), !set.Empty()
	set.Prefetched = slices.Clone(set.Prefetched)
	var terms []store.Term
	for _, b := range set.Reader.Bundles {
		ranges := inflectionRanges(b, prefix)
		if !isWord {
			ranges = largest(b, wordRanges(b, prefix), maxCompletionRanges(prefix))
		}
		prefetchRanges(set, b, ranges)
		for _, number := range ranges {
			terms = set.Reader.Range(b, number).Between(terms, key, format.KeyAfter(key))
		}
	}
	set.AddNew(plainWords(terms), scorer.Expansion{Kind: scorer.Completion, Boost: 1})
	return set
}

// prefetchRanges asks for the offsets of some ranges together with them, and notes that the set may read those.
func prefetchRanges(set *scorer.TermSet, b *store.Bundle, ranges []int) {
	for _, number := range ranges {
		set.Reader.PrefetchOffsets(b, number)
		set.Prefetched = append(set.Prefetched, scorer.RangeID{Bundle: b.Number, Number: number})
	}
}

// PrefetchOffsets asks for the exact positions of a term, and gives the set back.
func PrefetchOffsets(set *scorer.TermSet, term string) *scorer.TermSet {
	key := format.WordKey(analysis.Folded(term))
	for _, b := range set.Reader.Bundles {
		prefetchRanges(set, b, b.Ranges(key, key+format.SegmentMark))
	}
	return set
}

// PrefetchWordOffsets is PrefetchOffsets for a word with its likely inflections and, if it is unfinished, completions.
func PrefetchWordOffsets(set *scorer.TermSet, term string, unfinished bool) *scorer.TermSet {
	for _, b := range set.Reader.Bundles {
		for _, stemmer := range set.Reader.Stemmers {
			if analysis.IsAlphabetic(term) {
				prefetchRanges(set, b, inflectionRanges(b, set.Reader.Stems(stemmer, term)[0]))
			}
		}
		if prefix := analysis.Folded(term); unfinished {
			prefetchRanges(set, b, largest(b, wordRanges(b, prefix), maxCompletionRanges(prefix)))
		}
	}
	return PrefetchOffsets(set, term)
}
