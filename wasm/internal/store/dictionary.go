package store

import (
	"sort"
	"sync"

	"github.com/findling-search/findling/format"
)

// Range is one decoded range of a bundle's dictionary.
type Range struct {
	Bundle  *Bundle
	Number  int
	Entries []format.Entry

	numbering      sync.Once
	postingNumbers [][][]uint32
}

// Term is an entry, and where it lies.
type Term struct {
	*format.Entry
	Range *Range
	index int
}

// Range gives a range of the dictionary, or nil.
func (s *Session) Range(b *Bundle, number int) *Range {
	r, _ := s.load(needOf(b.Number, b.Dictionary[number], format.DictionaryKind, number, 0), func(payload []byte) (any, int, error) {
		entries, err := format.DecodeDictionary(payload, b.Documents(), len(b.Fields))
		size := 0
		for e := range entries {
			size += 100 + 32*len(entries[e].Forms)
			for l := range entries[e].Lists {
				list := &entries[e].Lists[l]
				size += 120 + 12*len(list.Docs) + 4*len(list.FirstPassages)
				if len(b.Lengths[list.Field]) == 0 {
					err = format.ErrCorrupt
				}
			}
		}
		return &Range{Bundle: b, Number: number, Entries: entries}, size, err
	}).(*Range)
	return r
}

// Ranges gives the numbers of the ranges that may have keys from one up to, but without, another.
func (b *Bundle) Ranges(from, to string) (numbers []int) {
	if len(b.RangeKeys) == 0 || from >= to {
		return nil
	}
	for n := b.RangeOf(from); n < len(b.RangeKeys) && b.RangeKeys[n] < to; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

// Between appends the range's terms from one key up to, but without, another. A nil range has none.
func (r *Range) Between(terms []Term, from, to string) []Term {
	if r == nil {
		return terms
	}
	i := sort.Search(len(r.Entries), func(i int) bool { return r.Entries[i].Key >= from })
	for ; i < len(r.Entries) && r.Entries[i].Key < to; i++ {
		terms = append(terms, Term{&r.Entries[i], r, i})
	}
	return terms
}

// Scan gives each bundle's terms from one key up to, but without, another.
func (s *Session) Scan(from, to string) (terms []Term) {
	for _, b := range s.Bundles {
		for _, number := range b.Ranges(from, to) {
			terms = s.Range(b, number).Between(terms, from, to)
		}
	}
	return terms
}

// Find gives each bundle's term with a key.
func (s *Session) Find(key string) []Term { return s.Scan(key, key+"\x00") }

// PositionBytes is the stored size of a range's positions.
func (b *Bundle) PositionBytes(number int) (size int) {
	for _, shard := range b.Positions {
		size += shard[number].Length
	}
	return size
}

// Prefetch asks for a range together with its positions, which saves a round trip.
// Once a round can go on without them, they are loaded only if they are read.
func (s *Session) Prefetch(b *Bundle, number int) {
	if s.Range(b, number) != nil {
		return
	}
	for shard := range b.Positions {
		if need := b.positionsNeed(number, shard); need.Length > 0 {
			s.want(need)
		}
	}
}

func (b *Bundle) positionsNeed(number, shard int) Need {
	return needOf(b.Number, b.Positions[shard][number], format.PositionsKind, number, shard)
}

// Positions reads those of one list. It remembers the blocks, so that a posting costs no look-up.
type Positions struct {
	session *Session
	term    Term
	list    int
	shards  []*format.PositionBlock
}

// Positions prepares to read the positions of one of a term's lists.
func (s *Session) Positions(term Term, list int) Positions {
	return Positions{s, term, list, make([]*format.PositionBlock, len(term.Range.Bundle.Positions))}
}

// Append adds to out the positions of the list's n-th posting, if their block has come.
func (p *Positions) Append(out []uint32, n int) []uint32 {
	r, list := p.term.Range, &p.term.Lists[p.list]
	shard := format.Shard(list.Docs[n], len(p.shards))
	if p.shards[shard] == nil {
		p.shards[shard] = p.session.positionBlock(r, shard)
		if p.shards[shard] == nil {
			return out
		}
		r.numbering.Do(func() { r.postingNumbers = format.PostingNumbers(r.Entries, len(p.shards)) })
	}
	return p.shards[shard].Append(out, int(r.postingNumbers[p.term.index][p.list][n]), list.Freqs[n])
}

func (s *Session) positionBlock(r *Range, shard int) *format.PositionBlock {
	b := r.Bundle
	block, _ := s.load(b.positionsNeed(r.Number, shard), func(payload []byte) (any, int, error) {
		block, err := format.DecodePositions(payload, r.Entries, shard, len(b.Positions))
		return block, 2 * len(payload), err
	}).(*format.PositionBlock)
	return block
}
