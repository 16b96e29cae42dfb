package indexer

import (
	"iter"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv1"
	"github.com/findling-search/findling/internal/formatv2"
)

// bundleSegment reads a bundle as a segment.
type bundleSegment struct {
	*Bundle
	docInfos []docInfo
	// fields maps each of the bundle's field numbers to its number in the writer's fieldTable, or to -1 if it is built in.
	fields []int
	// slotMaps is set for a bundle of version 1, and has a map for each document.
	slotMaps []formatv1.SlotMap
}

func newBundleSegment(b *Bundle, skip func(string) bool, table *fieldTable) (*bundleSegment, error) {
	ids, err := b.IDs()
	if err != nil {
		return nil, err
	}
	s, m := &bundleSegment{Bundle: b}, b.manifest
	origin := "the bundle whose manifest is " + b.file.Name
	for doc, id := range ids {
		s.docInfos = append(s.docInfos, docInfo{id, origin, m.Locales[m.DocLanguages[doc]], skip != nil && skip(id)})
	}
	for i := range m.Fields {
		number := -1
		if !isBuiltIn(m.Fields[i].Name) {
			number, err = table.number(&m.Fields[i])
			if err != nil {
				return nil, err
			}
		}
		s.fields = append(s.fields, number)
	}
	if b.isVersion1() {
		s.slotMaps, err = b.version1SlotMaps()
	}
	return s, err
}

// slot gives the number that one of a document's slots has in the new bundle.
func (s *bundleSegment) slot(doc, slot uint32) uint32 {
	if s.slotMaps == nil {
		return slot
	}
	return s.slotMaps[doc].Slot(slot)
}

func (s *bundleSegment) documents() []docInfo { return s.docInfos }

func (s *bundleSegment) record(doc int) (*record, error) {
	stored, passages, err := s.passages(doc)
	if err != nil {
		return nil, err
	}
	m := s.manifest
	r := &record{url: passages[0].URL, title: passages[0].Title, linkShare: m.LinkShares[doc], demotion: m.Demotions[doc], passages: stored}
	for i := range stored {
		stored[i].firstSlot = int(s.slot(uint32(doc), uint32(stored[i].firstSlot)))
	}
	r.sections = sectionCount(stored[len(stored)-1].firstSlot, passages[len(passages)-1].Lines)
	for number, field := range s.fields {
		if field < 0 {
			continue
		}
		if storesField(passages, m.Fields[number].Name) {
			r.stored = append(r.stored, field)
		}
		if lengths := m.Lengths[number]; len(lengths) > 0 && lengths[doc] > 0 {
			r.lengths = append(r.lengths, fieldLength{field, lengths[doc]})
		}
		if m.Fields[number].Column {
			column, err := s.column(number)
			if err != nil {
				return nil, err
			}
			for _, ordinal := range column.Of(uint32(doc)) {
				r.cells = append(r.cells, cell{field, column.Values[ordinal]})
			}
		}
	}
	return r, nil
}

func storesField(passages []*format.Passage, name string) bool {
	return slices.ContainsFunc(passages, func(p *format.Passage) bool {
		return slices.ContainsFunc(p.Lines, func(line format.Line) bool { return line.Field == name })
	})
}

func (s *bundleSegment) lists(withData bool) iter.Seq2[*postingList, error] {
	return func(yield func(*postingList, error) bool) {
		for r := range s.manifest.Dictionary {
			lists, err := s.rangeLists(r, withData)
			if err != nil {
				yield(nil, err)
				return
			}
			for _, l := range lists {
				if !yield(l, nil) {
					return
				}
			}
		}
	}
}

// rangeLists reads the posting lists of dictionary range r. If withData is set, it puts their positions back in.
func (s *bundleSegment) rangeLists(r int, withData bool) (lists []*postingList, err error) {
	read, err := s.readRange(r, withData)
	if err != nil {
		return nil, err
	}
	for _, entry := range read.Entries {
		for _, from := range entry.Lists {
			if s.fields[from.Field] < 0 {
				return nil, s.corrupt()
			}
			positions := &read.Inline
			if formatv2.IsCommon(&from) {
				positions = &read.Common
			}
			l := &postingList{key: entry.Key, field: s.fields[from.Field], weight: from.Weight, detail: from.Detail}
			for i, doc := range from.Docs {
				l.startPosting(doc, from.Freq(i))
				if withData && l.detail == format.Positions {
					l.data = s.movePositions(l.data, positions, doc, int(from.Freq(i)))
				}
			}
			if !formatv2.IsMergedKey(entry.Key) { // Those are made anew from their parts.
				lists = append(lists, l)
			}
		}
	}
	return lists, nil
}

// movePositions takes a document's n positions from the front of some, and appends them to a list's data.
func (s *bundleSegment) movePositions(data []byte, from *formatv2.Positions, doc uint32, n int) []byte {
	previous := uint32(0)
	for i, slot := range from.Slots[:n] {
		position := s.slot(doc, slot)<<format.SlotBits | uint32(from.Offsets[i])
		data, previous = format.AppendPosition(data, previous, position), position
	}
	from.Slots, from.Offsets = from.Slots[n:], from.Offsets[n:]
	return data
}
