package indexer

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// vocabulary is every key of the dictionary, in order. The keys of stems and spellings do not sort next to their words,
// so the segments are merged twice: once to list the keys, and once to write the postings.
type vocabulary struct {
	keys  []keyPlan
	terms int
}

// keyPlan describes one key. For a term it has the numbers of postings and positions. For a stem or a spelling it has the entry.
type keyPlan struct {
	key                       string
	postings, inlinePositions int
	entry                     *format.Entry
}

// buildVocabulary merges the segments' keys, counts their postings, and adds the keys of stems and spellings.
func (m *merge) buildVocabulary() (*vocabulary, error) {
	var stemmers []string
	var languageStemmers []uint32 // for each language, a set of stemmers
	for _, language := range m.manifest.Languages {
		stemmer, set := analysis.StemmerFor(language), uint32(0)
		if stemmer != "" {
			if !slices.Contains(stemmers, stemmer) {
				stemmers = append(stemmers, stemmer)
			}
			set = 1 << slices.Index(stemmers, stemmer)
		}
		languageStemmers = append(languageStemmers, set)
	}
	// If no document is dropped and all have the same stemmer, a list's counts are enough, and its postings need not be read.
	uniform := len(slices.Compact(slices.Clone(languageStemmers))) == 1 &&
		!slices.ContainsFunc(m.numbers, func(numbers []uint32) bool { return slices.Contains(numbers, dropped) })

	v, derived := &vocabulary{}, derivedEntries{}
	var counts positionCounts
	err := m.eachKey(!uniform, func(key string, lists []segmentPostings) error {
		plan, set := keyPlan{key: key}, uint32(0)
		counts = counts[:0]
		for _, l := range lists {
			if uniform {
				plan.postings, set = plan.postings+l.docs, languageStemmers[0]
				counts.add(l.postingList, l.positions)
				continue
			}
			for p := range l.postings {
				if doc := l.numbers[p.doc]; doc != dropped {
					set |= languageStemmers[m.manifest.DocLanguages[doc]]
					plan.postings++
					if l.detail == format.Positions {
						counts.add(l.postingList, int(p.freq))
					}
				}
			}
		}
		if plan.postings > 0 {
			plan.inlinePositions = counts.inline()
			v.keys, v.terms = append(v.keys, plan), v.terms+1
			derived.add(plan, stemmers, set)
		}
		return context.Cause(m.out.ctx)
	})
	for key, entry := range derived {
		v.keys = append(v.keys, keyPlan{key: key, entry: entry})
	}
	slices.SortFunc(v.keys, func(a, b keyPlan) int { return cmp.Compare(a.key, b.key) })
	return v, err
}

// positionCounts counts a term's positions in each of its lists, over all the segments.
type positionCounts []positionCount

type positionCount struct {
	field, count int
	weight       uint8
}

func (c *positionCounts) add(l *postingList, positions int) {
	i := slices.IndexFunc(*c, func(known positionCount) bool { return known.field == l.field && known.weight == l.weight })
	if i < 0 {
		i, *c = len(*c), append(*c, positionCount{field: l.field, weight: l.weight})
	}
	(*c)[i].count += positions
}

func (c *positionCounts) inline() (total int) {
	for _, list := range *c {
		if list.count < commonPositions {
			total += list.count
		}
	}
	return total
}

// derivedEntries are the stems and spellings of the words.
type derivedEntries map[string]*format.Entry

func (d derivedEntries) entry(key string) *format.Entry {
	if d[key] == nil {
		d[key] = &format.Entry{Key: key}
	}
	return d[key]
}

func (d derivedEntries) add(plan keyPlan, stemmers []string, set uint32) {
	term, isWord := format.KeyWord(plan.key)
	if !isWord || !analysis.IsAlphabetic(term) {
		return
	}
	folded := analysis.Folded(term)
	if letters := utf8.RuneCountInString(folded); letters > 1 && letters <= format.MaxSpelledLetters {
		for _, key := range format.SpellingKeys(folded) {
			// Terms that differ only in their accents are adjacent, and are listed once.
			entry, commonness := d.entry(key), byte(bits.Len(uint(plan.postings)))
			if last := len(entry.Forms) - 1; last >= 0 && entry.Forms[last] == folded {
				entry.Commonness[last] = max(entry.Commonness[last], commonness)
			} else {
				entry.Forms, entry.Commonness = append(entry.Forms, folded), append(entry.Commonness, commonness)
			}
		}
	}
	for i, stemmer := range stemmers {
		if set&(1<<i) == 0 {
			continue
		}
		for _, stem := range analysis.Stems(stemmer, term) {
			if stem != term && stem != "" {
				entry := d.entry(format.StemKey(stem, stemmer))
				entry.Forms = append(entry.Forms, strings.Clone(term))
			}
		}
	}
}

// bytes estimates a key's compressed size from counts alone, so that moving a page's words moves no boundary.
func (p *keyPlan) bytes() int {
	size := 3 + len(p.key)/2 + p.postings*5/4 + p.inlinePositions*3/2
	if p.entry != nil {
		size += 4 * len(p.entry.Commonness)
	}
	return size
}

// ranges divides the vocabulary into ranges.
// A term with many postings starts a range, so that the terms before it stay cheap to load.
func (v *vocabulary) ranges() (ranges [][]keyPlan) {
	words, spellings, first := chunker{target: rangeBytes, doubleEvery: filesBeforeDoubling}, chunker{target: spellingRangeBytes, doubleEvery: filesBeforeDoubling / 10}, 0
	for i := range v.keys {
		plan, chunks := &v.keys[i], &words
		if plan.entry != nil && plan.entry.Commonness != nil {
			chunks = &spellings
		}
		if i > first && (plan.bytes() >= chunks.target || plan.key[0] != v.keys[i-1].key[0]) {
			ranges, first, chunks.size = append(ranges, v.keys[first:i]), i, 0
		}
		if chunks.endsChunk(plan.key, plan.bytes()) || i == len(v.keys)-1 {
			ranges, first = append(ranges, v.keys[first:i+1]), i+1
		}
	}
	return ranges
}
