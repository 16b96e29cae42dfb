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

// vocabulary is every key of the dictionary, in order. Stems and spellings sort apart from their
// words, so the segments are merged once for this, and then again for the postings.
type vocabulary struct {
	keys      []keyPlan
	terms     int
	positions int
}

// keyPlan has either the size of a term's postings, or a whole entry without any.
type keyPlan struct {
	key                 string
	postings, positions int
	entry               *format.Entry
}

// surveyTerms makes the vocabulary.
func (m *merge) surveyTerms() (*vocabulary, error) {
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
	// Where every document is kept and is stemmed alike, a list's counts say all.
	uniform := len(slices.Compact(slices.Clone(languageStemmers))) == 1 &&
		!slices.ContainsFunc(m.numbers, func(numbers []uint32) bool { return slices.Contains(numbers, dropped) })

	v, derived := &vocabulary{}, derivedEntries{}
	err := m.eachKey(!uniform, func(key string, lists []segmentList) error {
		plan, set := keyPlan{key: key}, uint32(0)
		for _, l := range lists {
			if uniform {
				plan.postings, plan.positions, set = plan.postings+l.docs, plan.positions+l.positions, languageStemmers[0]
				continue
			}
			for p := range l.postings {
				if doc := l.numbers[p.doc]; doc != dropped {
					set |= languageStemmers[m.manifest.DocLanguages[doc]]
					plan.postings++
					if l.detail == format.Positions {
						plan.positions += int(p.freq)
					}
				}
			}
		}
		if plan.postings > 0 {
			v.keys, v.terms, v.positions = append(v.keys, plan), v.terms+1, v.positions+plan.positions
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
			// A word's spellings come one after the other, and count as one.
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

// Estimates of bytes as stored. They come from counts alone, which moving a page's words does not change.
func (p *keyPlan) dictionaryBytes() int {
	size := 3 + len(p.key)/2 + p.postings*5/4
	if p.entry != nil {
		size += 4 * len(p.entry.Commonness)
	}
	return size
}

func (p *keyPlan) positionBytes() int { return p.positions * 3 / 2 }

// ranges cuts the vocabulary. A large term gets a range of its own, so that its neighbours stay cheap.
func (v *vocabulary) ranges() (ranges [][]keyPlan) {
	cuts, first := cutter{target: rangeBytes}, 0
	for i := range v.keys {
		plan := &v.keys[i]
		size := plan.dictionaryBytes() + plan.positionBytes()
		if i > first && (size >= rangeBytes || plan.key[0] != v.keys[i-1].key[0]) {
			ranges, first, cuts.size = append(ranges, v.keys[first:i]), i, 0
		}
		if cuts.after(plan.key, size) || i == len(v.keys)-1 {
			ranges, first = append(ranges, v.keys[first:i+1]), i+1
		}
	}
	return ranges
}
