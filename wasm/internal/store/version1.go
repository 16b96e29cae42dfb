package store

import (
	"errors"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/formatv1"
	"github.com/findling-search/findling/internal/formatv2"
)

// This file has all that the engine does for a bundle of format version 1.

// decodeManifest reads a manifest of any version.
func decodeManifest(payload []byte) (*formatv2.Manifest, error) {
	manifest, err := formatv2.DecodeManifest(payload)
	if err != nil && errors.Is(err, format.ErrTooOld) {
		return formatv1.DecodeManifest(payload)
	}
	return manifest, err
}

func (b *Bundle) isVersion1() bool { return b.Version == format.Version }

func (b *Bundle) decodeVersion1Range(payload []byte) (*formatv2.Range, error) {
	entries, err := format.DecodeDictionary(payload, b.Documents(), len(b.Fields))
	return &formatv2.Range{Entries: entries}, err
}

// version1Positions joins all the shards of a range, and keeps the result with the first of them.
func (s *Session) version1Positions(r *Range, common bool) formatv2.Positions {
	b := r.Bundle
	var needs []Need
	shards := make([][]byte, len(b.Positions))
	var joined *formatv2.Range
	s.Run(
		func() {
			for shard := range shards {
				if need := needOf(b.Number, b.Positions[shard][r.Number], format.PositionsKind, r.Number, shard); need.Length > 0 {
					needs = append(needs, need)
					if loaded := s.want(need); loaded != nil {
						shards[shard] = loaded.payload
					}
				}
			}
			if len(needs) == 0 {
				s.Keep(fault.InFile(b.Number, b.Source.Manifest.Name, format.ErrCorrupt))
			}
		},
		func() {
			joined, _ = s.load(needs[0], func([]byte) (any, int, error) {
				inline, common, err := formatv1.JoinShards(r.Entries, shards)
				return &formatv2.Range{Inline: inline, Common: common}, 5 * (len(inline.Slots) + len(common.Slots)), err
			}).(*formatv2.Range)
		},
	)
	switch {
	case joined == nil:
		return formatv2.Positions{}
	case common:
		return joined.Common
	}
	return joined.Inline
}
