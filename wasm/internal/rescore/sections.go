package rescore

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// sectionTable scores the sections of some documents. It numbers them through all the documents.
type sectionTable struct {
	reader *index.Reader
	docs   []uint32
	// first has the number of each document's first section, and then the number of all.
	first []int32
	// rowOf gives a section's index in rows plus 1, or 0 if it has no word of the query.
	rowOf []int32
	rows  []sectionRow
	// pages has what each document adds to all its sections: its title, and the words whose sections are unknown.
	pages []sectionScore
}

type sectionScore struct {
	// bm25 sums the words' scores. inHeading is the share of the query's idf that the heading or the title has.
	bm25, inHeading float64
}

type sectionRow struct {
	sectionScore
	doc int32
	// These are about the word that is being added.
	frequency, headingBoost float64
}

func newSectionTable(r *index.Reader, docs []uint32) *sectionTable {
	t := &sectionTable{reader: r, docs: docs, first: make([]int32, len(docs)+1), pages: make([]sectionScore, len(docs))}
	for d, doc := range docs {
		// The manifest rounds a count down by up to a sixteenth.
		count := r.BundleOf(doc).SectionCount(doc)
		t.first[d+1] = t.first[d] + int32(count+count/16+1)
	}
	t.rowOf = arena.Make[int32](r.Arena, int(t.first[len(docs)]))
	return t
}

// add scores one word in every section. weight is its idf among sections, and share its part of the query's idf.
func (t *sectionTable) add(set *scorer.TermSet, weight, share float64) {
	inTitles, _ := set.InTitles(t.docs)
	everywhere := t.reader.Scores(len(t.docs))
	touched := arena.Make[int32](t.reader.Arena, len(t.rowOf))[:0]
	for i := range set.Lists {
		l := &set.Lists[i]
		switch {
		case l.Factor == 0 || l.In == t.reader.Title:
		case l.Detail < format.Positions || formatv2.IsCommon(l.List):
			for _, p := range l.Align(t.reader, t.docs) {
				everywhere[p.Left] += l.Boost * float64(l.Freq(int(p.Right))) / float64(l.Bundle.SectionCount(t.docs[p.Left]))
			}
		default:
			touched = t.count(l, touched)
		}
	}
	saturations := t.reader.Scores(len(t.docs))
	bm25 := func(frequency float64, d int32) float64 {
		return weight * frequency * (ranking.SectionK1 + 1) / (frequency + saturations[d])
	}
	for d, doc := range t.docs {
		saturations[d] = ranking.SectionK1 * (1 - ranking.SectionB + ranking.SectionB*t.reader.BundleOf(doc).SectionLength(doc))
		everywhere[d] += ranking.SectionTitleFrequency * inTitles[d]
		page := &t.pages[d]
		page.bm25 += bm25(everywhere[d], int32(d))
		page.inHeading += share * inTitles[d]
	}
	for _, i := range touched {
		row := &t.rows[i]
		base := everywhere[row.doc]
		row.bm25 += bm25(base+row.frequency, row.doc) - bm25(base, row.doc)
		row.inHeading += share * max(math.Sqrt(row.headingBoost)-inTitles[row.doc], 0)
		row.frequency, row.headingBoost = 0, 0
	}
}

// count adds one list's occurrences to the frequencies, and appends the rows that had none yet.
func (t *sectionTable) count(l *scorer.Postings, touched []int32) []int32 {
	frequency, headingBoost := l.Boost*float64(l.Weight)/format.NormalWeight, 0.0
	if l.In == t.reader.Headings {
		frequency, headingBoost = frequency*ranking.SectionHeadingFrequency, min(frequency, 1)
	}
	pairs, positions := l.Positions(t.reader, t.docs, false)
	start, posting := uint32(0), int32(0)
	for _, p := range pairs {
		for ; posting < p.Right; posting++ {
			start += l.Freqs[posting]
		}
		t.rows = arena.Grow(t.reader.Arena, t.rows, min(int(l.Freqs[posting]), len(t.rowOf)-len(t.rows)))
		first, last := t.first[p.Left], t.first[p.Left+1]-1
		for _, slot := range positions.Slots[start : start+l.Freqs[posting]] {
			section := min(first+int32(slot>>formatv2.SectionBits), last)
			if t.rowOf[section] == 0 {
				t.rows = append(t.rows, sectionRow{doc: p.Left})
				t.rowOf[section] = int32(len(t.rows))
			}
			row := &t.rows[t.rowOf[section]-1]
			if row.frequency == 0 && frequency > 0 {
				touched = append(touched, t.rowOf[section]-1)
			}
			row.frequency += frequency
			if headingBoost > row.headingBoost {
				row.headingBoost = headingBoost
			}
		}
	}
	return touched
}

// best gives each document's scores: bm25 over its best sections, each counting less than the one before,
// and inHeading for the section that has the most.
func (t *sectionTable) best() []sectionScore {
	tops, best := arena.Make[[ranking.BestSections]float64](t.reader.Arena, len(t.docs)), make([]sectionScore, len(t.docs))
	for i := range t.rows {
		row := &t.rows[i]
		b, top := &best[row.doc], &tops[row.doc]
		if row.inHeading > b.inHeading {
			b.inHeading = row.inHeading
		}
		for n, score := 0, row.bm25+t.pages[row.doc].bm25; n < len(top); n++ {
			if score > top[n] {
				top[n], score = score, top[n]
			}
		}
	}
	for d, page := range t.pages {
		b := &best[d]
		b.inHeading += page.inHeading
		tops[d][0] = max(tops[d][0], page.bm25)
		for n, score := range tops[d] {
			b.bm25 += score / float64(n+1)
		}
	}
	return best
}

// scoreSections gives two scores for each of docs: that of its best sections, and one from 0 to 1 for its best heading.
func scoreSections(r *index.Reader, words []weightedTerm, docs []uint32) (sections, headings []float64) {
	words = slices.DeleteFunc(slices.Clone(words), func(w weightedTerm) bool { return w.Position == typed.NoPosition })
	table, totalIDF := newSectionTable(r, docs), 0.0
	for _, word := range words {
		totalIDF += word.idf
	}
	for _, word := range words {
		weight := word.idf
		if word.small {
			weight = 0
		}
		table.add(word.TermSet, weight, word.idf/totalIDF)
	}
	sections, headings = r.Scores(len(docs)), r.Scores(len(docs))
	for d, best := range table.best() {
		sections[d] = best.bm25
		if r.Headings != nil {
			// The cube leaves little to a heading that has only some of the words.
			headings[d] = best.inHeading * best.inHeading * best.inHeading
		}
	}
	return sections, headings
}
