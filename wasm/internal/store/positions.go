package store

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// listSpan says where a list's positions lie among the range's inline or common ones.
type listSpan struct{ from, to uint32 }

// spansOf gives the span of each list of each entry.
func spansOf(entries []format.Entry) (spans []listSpan, firstSpans []uint32) {
	firstSpans = make([]uint32, len(entries))
	var inline, common uint32
	for e := range entries {
		firstSpans[e] = uint32(len(spans))
		for l := range entries[e].Lists {
			list, next := &entries[e].Lists[l], &inline
			if formatv2.IsCommon(list) {
				next = &common
			}
			span := listSpan{*next, *next + uint32(formatv2.PositionCount(list))}
			spans, *next = append(spans, span), span.to
		}
	}
	return spans, firstSpans
}

// Positions gives those of one of a term's lists, document by document. They have offsets only if exact is set,
// and are empty until they are loaded.
func (s *Session) Positions(term Term, list int, exact bool) formatv2.Positions {
	r, all := term.Range, term.Range.Inline
	switch common := formatv2.IsCommon(&term.Lists[list]); {
	case r.Bundle.isVersion1():
		all = s.version1Positions(r, common)
	case common:
		all = s.commonPositions(r)
	case exact:
		all.Offsets = s.offsets(r)
	}
	span := r.spans[int(r.firstSpans[term.index])+list]
	if len(all.Slots) == 0 || exact && len(all.Offsets) == 0 {
		return formatv2.Positions{}
	}
	if !exact {
		return formatv2.Positions{Slots: all.Slots[span.from:span.to]}
	}
	return formatv2.Positions{Slots: all.Slots[span.from:span.to], Offsets: all.Offsets[span.from:span.to]}
}

// PrefetchOffsets asks for a range together with its offsets, which saves a request and a round trip.
func (s *Session) PrefetchOffsets(b *Bundle, number int) {
	s.Range(b, number)
	if need := b.offsetsNeed(number); need.Length > 0 {
		s.want(need)
	}
}

// The parts of a range's positions. In version 1 a part is a shard.
const (
	offsetsPart = iota
	commonPart
)

func (b *Bundle) offsetsNeed(number int) Need {
	return needOf(b.Number, b.Offsets[number], format.PositionsKind, number, offsetsPart)
}

func (s *Session) offsets(r *Range) []byte {
	offsets, _ := s.load(r.Bundle.offsetsNeed(r.Number), func(payload []byte) (any, int, error) {
		offsets, err := r.DecodeOffsets(payload)
		return offsets, 0, err
	}).([]byte)
	return offsets
}

func (s *Session) commonPositions(r *Range) formatv2.Positions {
	need := needOf(r.Bundle.Number, r.Bundle.Common[r.Number], format.PositionsKind, r.Number, commonPart)
	positions, _ := s.load(need, func(payload []byte) (any, int, error) {
		positions, err := r.DecodeCommon(payload)
		return positions, 4 * len(positions.Slots), err
	}).(formatv2.Positions)
	return positions
}
