// Package formatv1 reads a bundle of format version 1 into the structures of version 2,
// so that the engine and the builder work on one kind. Nothing here is needed for a bundle of version 2.
package formatv1

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// DecodeManifest reads a manifest of version 1.
func DecodeManifest(payload []byte) (*formatv2.Manifest, error) {
	old, err := format.DecodeManifest(payload)
	if err != nil {
		return nil, err
	}
	m := &formatv2.Manifest{
		Manifest: *old, Version: format.Version, Demotions: make([]byte, old.Documents()), SmallWords: make([]string, len(old.Languages)),
		Affixes: make([]formatv2.Affixes, len(old.Languages)),
		Locales: old.Languages, Offsets: make([]format.Block, len(old.Dictionary)), Common: make([]format.Block, len(old.Dictionary)),
	}
	// Version 1 does not align its headings, so each run of slots stands in for a section.
	for _, end := range old.DocPassages[1:] {
		m.Sections = append(m.Sections, format.EncodeLength(int(old.PassageSlots[end-1])/formatv2.SectionSlots+1))
	}
	return m, nil
}

// JoinShards reads a range's positions from the payloads of all its shards.
func JoinShards(entries []format.Entry, shards [][]byte) (inline, common formatv2.Positions, err error) {
	for shard, payload := range shards {
		if _, err := format.DecodePositions(payload, entries, shard, len(shards)); err != nil {
			return inline, common, err
		}
	}
	shards = slices.Clone(shards)
	var positions []uint32
	for e := range entries {
		for l := range entries[e].Lists {
			list, into := &entries[e].Lists[l], &inline
			if formatv2.IsCommon(list) {
				into = &common
			}
			for i := 0; i < len(list.Docs) && list.Detail == format.Positions; i++ {
				shard := &shards[format.Shard(list.Docs[i], len(shards))]
				positions, *shard = format.ReadPositions(positions[:0], *shard, int(list.Freqs[i]))
				for _, position := range positions {
					into.Append(position)
				}
			}
		}
	}
	return inline, common, nil
}
