package indexer

import (
	"errors"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv1"
	"github.com/findling-search/findling/internal/formatv2"
)

// This file has all that the indexer does for a bundle of format version 1. Updating or merging one migrates it.

// decodeManifest reads a manifest of any version.
func decodeManifest(payload []byte) (*formatv2.Manifest, error) {
	manifest, err := formatv2.DecodeManifest(payload)
	if errors.Is(err, format.ErrTooOld) {
		return formatv1.DecodeManifest(payload)
	}
	return manifest, err
}

func (b *Bundle) isVersion1() bool { return b.manifest.Version == format.Version }

func (b *Bundle) version1Range(number int, withPositions bool) (*formatv2.Range, error) {
	entries, err := decodeBlock(b, dictionaryStream, b.manifest.Dictionary[number], func(payload []byte) ([]format.Entry, error) {
		return format.DecodeDictionary(payload, b.manifest.Documents(), len(b.manifest.Fields))
	})
	r := &formatv2.Range{Entries: entries}
	if err != nil || !withPositions {
		return r, err
	}
	shards := make([][]byte, len(b.manifest.Positions))
	for shard := range shards {
		shards[shard], err = decodeBlock(b, positionsStream+shard, b.manifest.Positions[shard][number], rawPayload)
		if err != nil {
			return nil, err
		}
	}
	r.Inline, r.Common, err = formatv1.JoinShards(entries, shards)
	if err != nil {
		return nil, b.corrupt()
	}
	return r, nil
}

// version1SlotMaps reads all the stored text, to learn where each document's headings are.
func (b *Bundle) version1SlotMaps() ([]formatv1.SlotMap, error) {
	slotMaps := make([]formatv1.SlotMap, b.manifest.Documents())
	for doc := range slotMaps {
		stored, decoded, err := b.passages(doc)
		if err != nil {
			return nil, err
		}
		for i, p := range decoded {
			slotMaps[doc].AddPassage(p.Lines, uint32(stored[i].firstSlot))
		}
	}
	return slotMaps, nil
}
