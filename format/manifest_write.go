//go:build !wasm

package format

import (
	"encoding/hex"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/findling-search/findling/internal/wire"
)

// Encode writes the manifest as MessagePack, with its long tables as binary values.
func (m *Manifest) Encode() ([]byte, error) {
	s := &m.Settings
	fields := make([]any, len(m.Fields))
	for i, f := range m.Fields {
		fields[i] = [fieldMembers]any{
			f.Name, int(f.Type), f.Analyzer, int(f.Detail), f.Store, f.InAll, f.Column, f.Weight, f.Facet, f.Sort,
		}
	}
	var keys []byte
	previous := ""
	for _, key := range m.RangeKeys {
		keys, previous = wire.AppendFrontCoded(keys, previous, key), key
	}
	positions := make([]any, len(m.Positions))
	for i, shard := range m.Positions {
		positions[i] = encodeBlocks(shard)
	}
	var slots []byte
	for doc := range m.Documents() {
		slots = wire.AppendCounts(slots, m.PassageSlots[m.DocPassages[doc]:m.DocPassages[doc+1]])
	}
	return encodeMsgpack(0, func(e *msgpack.Encoder) error {
		return e.Encode([manifestMembers]any{
			Version,
			[settingsMembers]any{s.K1, s.B, orNil(s.Synonyms), orNil(s.StopWords), s.Rank, s.BaseURL, s.DefaultField},
			fields, orNil(m.Languages), m.DocLanguages, m.LinkShares, m.Lengths,
			keys, encodeBlocks(m.Dictionary), positions,
			wire.AppendCounts(nil, m.DocPassages), slots, wire.AppendCounts(nil, m.TextPassages), encodeBlocks(m.Text),
			encodeBlocks(m.Columns), encodeBlocks([]Block{m.Titles.OnlyBlock(), m.Notes.OnlyBlock()}),
		})
	})
}

// orNil encodes every empty list the same way, so that equal manifests have equal bytes.
func orNil[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return list
}

func encodeBlocks(blocks []Block) [3][]byte {
	var names, counts, lengths []byte
	for len(blocks) > 0 {
		// The same file may be listed twice in a row, so its end is found from the offsets.
		file, n := blocks[0].File, 1
		for n < len(blocks) && blocks[n].File == file && blocks[n].Offset == blocks[n-1].Offset+blocks[n-1].Length {
			n++
		}
		name := make([]byte, nameBytes)
		if ValidName(file.Name) {
			_, _ = hex.Decode(name, []byte(file.Name[:2*nameBytes])) // ValidName checked the digits
		}
		names, counts = append(names, name...), wire.AppendUvarint(counts, n)
		for _, block := range blocks[:n] {
			lengths = wire.AppendUvarint(lengths, block.Length)
		}
		blocks = blocks[n:]
	}
	return [3][]byte{names, counts, lengths}
}
