package format

import "github.com/findling-search/findling/internal/wire"

// A position is a slot number and an offset in that slot. Each value of a document starts in a new slot,
// and a long value continues into the following ones.
const (
	SlotBits = 8
	SlotSize = 1 << SlotBits
	// MaxSlop is the greatest slop of a phrase. Values lie further apart, so no phrase crosses them.
	MaxSlop = 100
)

// SlotsFor is the number of slots taken by a value of so many positions, with the gap that follows it.
func SlotsFor(positions int) int { return (positions+MaxSlop)/SlotSize + 1 }

// AppendPosition writes a position that follows previous, which is 0 before a document's first.
func AppendPosition(out []byte, previous, position uint32) []byte {
	return append(wire.AppendUvarint(out, int(position>>SlotBits-previous>>SlotBits)), byte(position))
}

// ReadPositions appends the n positions at the front of data to out, and gives the rest of data.
// It stops early where data does.
func ReadPositions(out []uint32, data []byte, n int) ([]uint32, []byte) {
	slot, at := uint32(0), 0
	for ; n > 0 && at+1 < len(data); n-- {
		shift := 0
		for ; data[at] >= 0x80 && at+2 < len(data); at++ {
			slot += uint32(data[at]&0x7f) << shift
			shift += 7
		}
		slot += uint32(data[at]) << shift
		out = append(out, slot<<SlotBits|uint32(data[at+1]))
		at += 2
	}
	return out, data[at:]
}

// SkipPositions gives the length of the n positions at the front of data, or -1 if it has fewer.
func SkipPositions(data []byte, n int) int {
	at := 0
	for ; n > 0; n-- {
		for at < len(data) && data[at] >= 0x80 {
			at++
		}
		at += 2
		if at > len(data) {
			return -1
		}
	}
	return at
}

// PositionBlock holds the positions that one range of the dictionary has in one shard of the documents.
// It has no index of its own: the range's frequencies say where each posting's positions lie.
type PositionBlock struct {
	data []byte
	// starts has an offset for every posting of the range that has positions, in the range's order.
	starts []uint32
}

// Shard is the shard that holds a document's positions. Sharding confines the edit of a page,
// which moves all its later words, to a small part of the bundle.
func Shard(doc uint32, shards int) int { return int(doc) % shards }

// DecodePositions finds where each posting's positions start in a shard's payload, given the entries of its range.
func DecodePositions(payload []byte, entries []Entry, shard, shards int) (*PositionBlock, error) {
	block := &PositionBlock{data: payload}
	at := 0
	for e := range entries {
		for l := range entries[e].Lists {
			list := &entries[e].Lists[l]
			if list.Detail != Positions {
				continue
			}
			for i, doc := range list.Docs {
				if Shard(doc, shards) != shard {
					continue
				}
				length := SkipPositions(payload[at:], int(list.Freqs[i]))
				if length < 0 {
					return nil, ErrCorrupt
				}
				block.starts = append(block.starts, uint32(at))
				at += length
			}
		}
	}
	if at != len(payload) {
		return nil, ErrCorrupt
	}
	return block, nil
}

// Append adds to out the freq positions of the block's n-th posting.
func (b *PositionBlock) Append(out []uint32, n int, freq uint32) []uint32 {
	out, _ = ReadPositions(out, b.data[b.starts[n]:], int(freq))
	return out
}

// PostingNumbers gives, for each posting of a range that has positions, its number in its shard's block.
// The result is indexed by entry, list and posting.
func PostingNumbers(entries []Entry, shards int) [][][]uint32 {
	lists, postings := 0, 0
	for e := range entries {
		lists += len(entries[e].Lists)
		for l := range entries[e].Lists {
			postings += len(entries[e].Lists[l].Docs)
		}
	}
	byEntry, byList, all := make([][][]uint32, len(entries)), make([][]uint32, lists), make([]uint32, postings)
	next := make([]uint32, shards)
	for e := range entries {
		byEntry[e], byList = byList[:len(entries[e].Lists)], byList[len(entries[e].Lists):]
		for l := range entries[e].Lists {
			list := &entries[e].Lists[l]
			if list.Detail != Positions {
				continue
			}
			byEntry[e][l], all = all[:len(list.Docs)], all[len(list.Docs):]
			for i, doc := range list.Docs {
				shard := Shard(doc, shards)
				byEntry[e][l][i] = next[shard]
				next[shard]++
			}
		}
	}
	return byEntry
}
