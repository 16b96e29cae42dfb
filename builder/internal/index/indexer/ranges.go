package indexer

import (
	"cmp"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// commonPositions is the number of positions from which a list keeps them in a file of their own.
// Only a phrase loads that file, so the commonest words cost a search no more than others.
const commonPositions = 20_000

// rangeBuilder joins the segments' lists for one range of the dictionary, and renumbers their documents.
type rangeBuilder struct {
	*merge
	built     formatv2.Range
	postings  []posting
	order     []uint64
	positions []uint32
}

// buildRange takes the lists of each of the plans that is a term, and those of the merged keys' parts.
func (m *merge) buildRange(plans []keyPlan, lists [][]segmentPostings, kept map[string][]segmentPostings) *formatv2.Range {
	b := rangeBuilder{merge: m}
	b.built.Entries = make([]format.Entry, len(plans))
	inline := 0
	for i := range plans {
		inline += plans[i].inlinePositions
	}
	b.built.Inline = formatv2.Positions{Slots: make([]uint32, 0, inline), Offsets: make([]byte, 0, inline)}
	for i := range plans {
		if plans[i].entry != nil {
			b.built.Entries[i] = *plans[i].entry
			continue
		}
		var parts []segmentPostings
		for _, key := range plans[i].mergedKeys {
			parts = append(parts, kept[key]...)
		}
		if plans[i].mergedKeys == nil {
			parts, lists = lists[0], lists[1:]
		}
		b.built.Entries[i] = format.Entry{Key: plans[i].key, Lists: b.join(parts, &plans[i])}
	}
	return &b.built
}

func (b *rangeBuilder) join(parts []segmentPostings, plan *keyPlan) (lists []format.List) {
	b.postings, b.order = slices.Grow(b.postings[:0], plan.postings), slices.Grow(b.order[:0], plan.postings)
	slices.SortFunc(parts, func(x, y segmentPostings) int {
		return cmp.Or(cmp.Compare(b.fieldNumbers[x.field], b.fieldNumbers[y.field]), cmp.Compare(x.weight, y.weight), cmp.Compare(x.field, y.field))
	})
	for len(parts) > 0 {
		first, occurrences := parts[0], 0
		b.postings, b.order = b.postings[:0], b.order[:0]
		for ; len(parts) > 0 && parts[0].field == first.field && parts[0].weight == first.weight; parts = parts[1:] {
			for p := range parts[0].postings {
				p.doc = parts[0].numbers[p.doc]
				if p.doc != dropped {
					b.order = append(b.order, uint64(p.doc)<<32|uint64(len(b.postings)))
					b.postings, occurrences = append(b.postings, p), occurrences+int(p.freq)
				}
			}
		}
		if len(b.postings) > 0 {
			isCommon := first.detail == format.Positions && occurrences >= commonPositions
			if common := &b.built.Common; isCommon {
				// There may be tens of millions, and growing step by step would copy them many times.
				common.Slots, common.Offsets = slices.Grow(common.Slots, occurrences), slices.Grow(common.Offsets, occurrences)
			}
			lists = append(lists, b.sortedList(first.postingList, isCommon))
		}
	}
	return lists
}

// sortedList puts b.postings in the bundle's order, and adds their positions to the range.
func (b *rangeBuilder) sortedList(template *postingList, common bool) format.List {
	slices.Sort(b.order)
	l := format.List{Field: b.fieldNumbers[template.field], Weight: template.weight, Detail: template.detail, Docs: make([]uint32, 0, len(b.order))}
	into := &b.built.Inline
	if common {
		into = &b.built.Common
	}
	for order := b.order; len(order) > 0; {
		doc, freq, parts := uint32(order[0]>>32), uint32(0), 0
		b.positions = b.positions[:0]
		// Under a merged key, a document has a posting for each of its terms.
		for ; parts < len(order) && uint32(order[parts]>>32) == doc; parts++ {
			p := &b.postings[uint32(order[parts])]
			freq += p.freq
			b.positions, _ = format.ReadPositions(b.positions, p.positions, int(p.freq))
		}
		if parts > 1 {
			slices.Sort(b.positions)
		}
		l.Docs, order = append(l.Docs, doc), order[parts:]
		if l.Detail >= format.Frequencies {
			l.Freqs = append(l.Freqs, freq)
		}
		for _, position := range b.positions {
			into.Append(position)
		}
		if common {
			l.FirstPassages = append(l.FirstPassages, uint32(b.manifest.PassageOf(doc, b.positions[0]>>format.SlotBits)))
		}
	}
	return l
}
