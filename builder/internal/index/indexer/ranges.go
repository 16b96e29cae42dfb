package indexer

import (
	"cmp"
	"slices"

	"github.com/findling-search/findling/format"
)

// rangeEncoder encodes one range of the dictionary. It renumbers the documents, and moves the positions into shards.
type rangeEncoder struct {
	*merge
	lists    [][]segmentPostings
	shards   [][]byte
	postings []posting
	order    []uint64
}

// encode gives a range's entries and their estimated size, and adds its positions to e.shards.
func (e *rangeEncoder) encode(plans []keyPlan) (payload []byte, size int, err error) {
	entries := make([]format.Entry, len(plans))
	for i := range plans {
		size += plans[i].dictionaryBytes()
		if plans[i].entry != nil {
			entries[i] = *plans[i].entry
			continue
		}
		entries[i] = format.Entry{Key: plans[i].key, Lists: e.join(e.lists[0], &plans[i])}
		e.lists = e.lists[1:]
	}
	payload, err = format.EncodeDictionary(entries)
	return payload, size, err
}

func (e *rangeEncoder) join(parts []segmentPostings, plan *keyPlan) (lists []format.List) {
	e.postings, e.order = slices.Grow(e.postings[:0], plan.postings), slices.Grow(e.order[:0], plan.postings)
	slices.SortFunc(parts, func(a, b segmentPostings) int {
		return cmp.Or(cmp.Compare(e.fieldNumbers[a.field], e.fieldNumbers[b.field]), cmp.Compare(a.weight, b.weight), cmp.Compare(a.field, b.field))
	})
	for len(parts) > 0 {
		first := parts[0]
		e.postings, e.order = e.postings[:0], e.order[:0]
		for ; len(parts) > 0 && parts[0].field == first.field && parts[0].weight == first.weight; parts = parts[1:] {
			for p := range parts[0].postings {
				p.doc = parts[0].numbers[p.doc]
				if p.doc != dropped {
					e.order = append(e.order, uint64(p.doc)<<32|uint64(len(e.postings)))
					e.postings = append(e.postings, p)
				}
			}
		}
		if len(e.postings) > 0 {
			lists = append(lists, e.sortedList(first.postingList, plan.positions >= commonPositions))
		}
	}
	return lists
}

// sortedList puts e.postings in the bundle's order.
func (e *rangeEncoder) sortedList(template *postingList, common bool) format.List {
	slices.Sort(e.order)
	n := len(e.order)
	l := format.List{Field: e.fieldNumbers[template.field], Weight: template.weight, Detail: template.detail, Docs: make([]uint32, n)}
	if l.Detail >= format.Frequencies {
		l.Freqs = make([]uint32, n)
	}
	if common && l.Detail == format.Positions {
		l.FirstPassages = make([]uint32, n)
	}
	var first [1]uint32
	for i, place := range e.order {
		p := &e.postings[uint32(place)]
		l.Docs[i] = p.doc
		if l.Freqs != nil {
			l.Freqs[i] = p.freq
		}
		if l.FirstPassages != nil {
			positions, _ := format.ReadPositions(first[:0], p.positions, 1)
			l.FirstPassages[i] = uint32(e.manifest.PassageOf(p.doc, positions[0]>>format.SlotBits))
		}
		shard := format.Shard(p.doc, len(e.shards))
		e.shards[shard] = append(e.shards[shard], p.positions...)
	}
	return l
}
