//go:build !wasm

package formatv2

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/wire"
)

// Encode writes a range's three blocks: its entries with their slots, its offsets, and its common positions.
func (r *Range) Encode() (dictionary, offsets, common []byte, err error) {
	entries, err := format.EncodeDictionary(r.Entries)
	if err != nil {
		return nil, nil, nil, err
	}
	dictionary = append(wire.AppendUvarint(make([]byte, 0, len(entries)+2*len(r.Inline.Slots)), len(entries)), entries...)
	dictionary = appendSlots(dictionary, r.Entries, r.Inline.Slots, false)
	common = append(appendSlots(make([]byte, 0, 2*len(r.Common.Slots)), r.Entries, r.Common.Slots, true), r.Common.Offsets...)
	return dictionary, r.Inline.Offsets, common, nil
}

// appendSlots writes what readSlots reads.
func appendSlots(out []byte, entries []format.Entry, slots []uint32, common bool) []byte {
	for e := range entries {
		for l := range entries[e].Lists {
			list := &entries[e].Lists[l]
			if !hasPositionsIn(list, common) {
				continue
			}
			for _, freq := range list.Freqs {
				previous := uint32(0)
				for _, slot := range slots[:freq] {
					if slot>>SectionBits != previous>>SectionBits {
						previous &^= SectionSlots - 1
					}
					out, previous = wire.AppendUvarint(out, int(slot-previous)), slot
				}
				slots = slots[freq:]
			}
		}
	}
	return out
}
