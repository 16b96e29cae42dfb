package formatv2

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/wire"
)

// Positions are those of some lists, in the order of the entries, their lists and their documents.
// Slots say which lines a term is in, and Offsets where in those lines. Most scores need only the slots.
type Positions struct {
	Slots   []uint32
	Offsets []byte
}

// Append adds a position.
func (p *Positions) Append(position uint32) {
	p.Slots, p.Offsets = append(p.Slots, position>>format.SlotBits), append(p.Offsets, byte(position))
}

// Range is one range of the dictionary. A list with very many positions is called common, and keeps them in a file
// of their own. The other lists' positions are inline, in the range's file.
type Range struct {
	Entries        []format.Entry
	Inline, Common Positions
}

// IsCommon reports whether a list keeps its positions apart. It then gives each document's first passage instead.
func IsCommon(l *format.List) bool { return l.FirstPassages != nil }

// PositionCount is the number of a list's positions.
func PositionCount(l *format.List) (count int) {
	if l.Detail == format.Positions {
		for _, freq := range l.Freqs {
			count += int(freq)
		}
	}
	return count
}

// DecodeRange reads a range's first block: its entries, and the slots of its inline positions.
func DecodeRange(payload []byte, documents, fields int) (*Range, error) {
	r := &wire.Reader{Data: payload}
	entries, err := format.DecodeDictionary(r.Take(r.Uvarint()), documents, fields)
	if err != nil {
		return nil, err
	}
	decoded := &Range{Entries: entries, Inline: Positions{Slots: readSlots(r, entries, false)}}
	if !r.Done() {
		return nil, format.ErrCorrupt
	}
	return decoded, nil
}

// DecodeOffsets checks a range's second block, which is the offsets of its inline positions.
func (r *Range) DecodeOffsets(payload []byte) ([]byte, error) {
	if len(payload) != len(r.Inline.Slots) {
		return nil, format.ErrCorrupt
	}
	return payload, nil
}

// DecodeCommon reads the positions of a range's common lists.
func (r *Range) DecodeCommon(payload []byte) (Positions, error) {
	rest := &wire.Reader{Data: payload}
	p := Positions{Slots: readSlots(rest, r.Entries, true)}
	p.Offsets = rest.Take(len(p.Slots))
	if !rest.Done() {
		return Positions{}, format.ErrCorrupt
	}
	return p, nil
}

func hasPositionsIn(l *format.List, common bool) bool {
	return l.Detail == format.Positions && IsCommon(l) == common
}

// readSlots reads a varint for each slot. Within a section, that is the slot's distance from the one before.
// Otherwise its high bits are the distance in sections, and its low bits the line in the new section.
func readSlots(r *wire.Reader, entries []format.Entry, common bool) []uint32 {
	count := 0
	for e := range entries {
		for l := range entries[e].Lists {
			if list := &entries[e].Lists[l]; hasPositionsIn(list, common) {
				count = r.Bounded(count + PositionCount(list))
			}
		}
	}
	if r.Bad {
		return nil
	}
	slots, data, at := make([]uint32, 0, count), r.Data, 0
	for e := range entries {
		for l := range entries[e].Lists {
			list := &entries[e].Lists[l]
			if !hasPositionsIn(list, common) {
				continue
			}
			// This loop makes no call, because calls are expensive in WebAssembly.
			for _, freq := range list.Freqs {
				for slot := uint32(0); freq > 0; freq-- {
					step, shift := uint32(0), 0
					for ; at < len(data) && data[at] >= 0x80; at++ {
						step |= uint32(data[at]&0x7f) << shift
						shift += 7
					}
					if at == len(data) {
						r.Fail()
						return nil
					}
					step |= uint32(data[at]) << shift
					at++
					if step >= SectionSlots {
						slot &^= SectionSlots - 1
					}
					slot += step
					slots = append(slots, slot)
				}
			}
		}
	}
	r.Data = data[at:]
	return slots
}
