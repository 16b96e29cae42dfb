package docset

import (
	"math/bits"

	"github.com/findling-search/findling/wasm/internal/arena"
)

// Bitset has a bit for each document. It makes unions cheap.
type Bitset []uint64

// NewBitset makes an empty set with room for so many documents.
func NewBitset(a *arena.Arena, documents int) Bitset { return arena.Make[uint64](a, (documents+63)/64) }

// Set adds one document.
func (b Bitset) Set(doc uint32) { b[doc/64] |= 1 << (doc % 64) }

// Add adds documents that are counted from base.
func (b Bitset) Add(docs []uint32, base uint32) {
	for _, doc := range docs {
		doc += base
		b[doc/64] |= 1 << (doc % 64)
	}
}

// Count is the number of documents in the set.
func (b Bitset) Count() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// Docs lists the set's documents that are within another.
func (b Bitset) Docs(a *arena.Arena, within []uint32) []uint32 {
	if within != nil {
		docs := arena.Make[uint32](a, len(within))[:0]
		for _, doc := range within {
			if b[doc/64]&(1<<(doc%64)) != 0 {
				docs = append(docs, doc)
			}
		}
		return docs
	}
	docs := arena.Make[uint32](a, b.Count())[:0]
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			docs = append(docs, uint32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return docs
}
