package indexer

import (
	"cmp"
	"context"
	"slices"

	"github.com/findling-search/findling/builder/internal/index/smallwords"
	"github.com/findling-search/findling/builder/internal/index/variants"
	"github.com/findling-search/findling/format"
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
	// mergedKeys is set where the postings are those of other keys together.
	mergedKeys []string
}

// buildVocabulary merges the segments' keys, counts their postings, and adds the keys of stems, spellings and variants.
func (m *merge) buildVocabulary() (*vocabulary, error) {
	v, derived := &vocabulary{}, newDerivedEntries(&m.manifest)
	// If no document is dropped and all have the same stemmer, a list's counts are enough, and its postings need not be read.
	uniform := len(slices.Compact(slices.Clone(derived.sets))) == 1 &&
		!slices.ContainsFunc(m.numbers, func(numbers []uint32) bool { return slices.Contains(numbers, dropped) })
	var counts positionCounts
	err := m.eachKey(!uniform, func(key string, lists []segmentPostings) error {
		plan, set := keyPlan{key: key}, languageSet(0)
		counts = counts[:0]
		for _, l := range lists {
			if uniform {
				plan.postings, set = plan.postings+l.docs, derived.sets[0]
				counts.add(l.postingList, l.positions)
				continue
			}
			for p := range l.postings {
				if doc := l.numbers[p.doc]; doc != dropped {
					set |= derived.sets[m.manifest.DocLanguages[doc]]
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
			derived.add(plan, set)
		}
		return context.Cause(m.out.ctx)
	})
	if err != nil {
		return nil, err
	}
	m.manifest.HanVariantTable = variants.HanTable(derived.hanCharacters)
	if unknown := slices.Index(m.manifest.Languages, ""); unknown >= 0 {
		m.manifest.SmallWords[unknown] = smallwords.List("", derived.undeclared...)
	}
	v.addMergedKeys(derived.addVariants(m.manifest.SmallWords))
	for key, entry := range derived.entries {
		v.keys = append(v.keys, keyPlan{key: key, entry: entry})
	}
	slices.SortFunc(v.keys, func(a, b keyPlan) int { return cmp.Compare(a.key, b.key) })
	return v, nil
}

// addMergedKeys plans the keys that have the postings of several terms. v.keys must still be the terms alone.
func (v *vocabulary) addMergedKeys(merged map[string][]string) {
	terms := v.keys
	for key, forms := range merged {
		plan := keyPlan{key: key}
		for _, form := range forms {
			i, _ := slices.BinarySearchFunc(terms, format.WordKey(form), func(p keyPlan, key string) int { return cmp.Compare(p.key, key) })
			plan.postings, plan.inlinePositions = plan.postings+terms[i].postings, plan.inlinePositions+terms[i].inlinePositions
			plan.mergedKeys = append(plan.mergedKeys, terms[i].key)
		}
		v.keys = append(v.keys, plan)
	}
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

// bytes estimates a key's compressed size from counts alone, so that moving a page's words moves no boundary.
func (p *keyPlan) bytes() int {
	size := 3 + len(p.key)/2 + p.postings*5/4 + p.inlinePositions*3/2
	if p.entry != nil {
		size += 4 * len(p.entry.Forms)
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
