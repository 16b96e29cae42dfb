//go:build !wasm

package formatv2

import (
	"bytes"
	"encoding/hex"

	"github.com/vmihailenco/msgpack/v5"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/wire"
)

// Encode writes the manifest as MessagePack, with its long tables as binary values.
func (m *Manifest) Encode() ([]byte, error) {
	var fields [][fieldMembers]any
	for _, f := range m.Fields {
		fields = append(fields, [...]any{f.Name, int(f.Type), f.Analyzer, int(f.Detail), f.Store, f.InAll, f.Column, f.Weight, f.Facet, f.Sort})
	}
	var keys, slots []byte
	var dictionary, common []format.Block
	var commonRanges []int
	previous := ""
	for i, key := range m.RangeKeys {
		keys, previous = wire.AppendFrontCoded(keys, previous, key), key
		dictionary = append(dictionary, m.Dictionary[i], m.Offsets[i])
		if m.Common[i].Length > 0 {
			commonRanges, common = append(commonRanges, i), append(common, m.Common[i])
		}
	}
	for doc := range m.Documents() {
		slots = wire.AppendCounts(slots, m.PassageSlots[m.DocPassages[doc]:m.DocPassages[doc+1]])
	}
	s := &m.Settings
	// The lengths take a byte for each field and document. With hundreds of fields, a buffer that doubled would double the build's memory.
	size := len(keys) + len(slots) + 16*(len(dictionary)+len(m.Text)+m.Documents()) + 128*len(m.Fields)
	for _, lengths := range m.Lengths {
		size += len(lengths)
	}
	out := bytes.NewBuffer(make([]byte, 0, size))
	encoder := msgpack.NewEncoder(out)
	encoder.UseCompactInts(true)
	err := encoder.Encode([manifestMembers]any{
		Version,
		[settingsMembers]any{s.K1, s.B, orNil(s.Synonyms), orNil(s.StopWords), s.Rank, s.BaseURL, s.DefaultField, orNil(m.SmallWords), orNil(m.Affixes), m.HanVariantTable},
		fields, orNil(m.Locales), m.DocLanguages, [][]byte{m.LinkShares, m.Demotions, m.Sections}, m.Lengths,
		keys, encodeBlocks(dictionary), []any{commonRanges, encodeBlocks(common)},
		wire.AppendCounts(nil, m.DocPassages), slots, wire.AppendCounts(nil, m.TextPassages), encodeBlocks(m.Text),
		encodeBlocks(m.Columns), encodeBlocks([]format.Block{m.Titles.OnlyBlock(), m.Notes.OnlyBlock()}),
	})
	return out.Bytes(), err
}

// orNil encodes every empty list the same way, so that equal manifests have equal bytes.
func orNil[T any](list []T) []T { return append([]T(nil), list...) }

func encodeBlocks(blocks []format.Block) [3][]byte {
	var names, counts, lengths []byte
	count := 0
	for i, block := range blocks {
		lengths = wire.AppendUvarint(lengths, block.Length)
		count++
		// The same file may be listed twice in a row, so its end is found from the offsets.
		if i+1 == len(blocks) || blocks[i+1].File != block.File || blocks[i+1].Offset != block.Offset+block.Length {
			var name [nameBytes]byte
			if format.ValidName(block.File.Name) {
				_, _ = hex.Decode(name[:], []byte(block.File.Name[:2*nameBytes])) // ValidName checked the digits.
			}
			names, counts, count = append(names, name[:]...), wire.AppendUvarint(counts, count), 0
		}
	}
	return [3][]byte{names, counts, lengths}
}
