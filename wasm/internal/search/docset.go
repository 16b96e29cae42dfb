package search

import (
	"math/bits"
	"slices"
)

// Documents travel as sorted slices, which are never changed once they are made.

// seek gives the first index, from one on, whose document is not below target.
func seek(docs []uint32, from int, target uint32) int {
	step := 1
	for from+step < len(docs) && docs[from+step] < target {
		from, step = from+step, 2*step
	}
	for to := min(from+step, len(docs)); from < to; {
		if middle := (from + to) / 2; docs[middle] < target {
			from = middle + 1
		} else {
			to = middle
		}
	}
	return from
}

// pair gives a document's index in two slices.
type pair struct{ left, right int32 }

// align appends a pair for each document of left that right has too. Those of right are counted from base.
func align(pairs []pair, left, right []uint32, base uint32) []pair {
	// Most gaps are short, and in WebAssembly a call costs as much as many steps.
	const shortGap = 8
	for l, r := 0, 0; l < len(left) && r < len(right); {
		switch a, b := left[l], right[r]+base; {
		case a == b:
			pairs = append(pairs, pair{int32(l), int32(r)})
			l, r = l+1, r+1
		case a < b:
			if l++; l+shortGap < len(left) && left[l+shortGap] < b {
				l = seek(left, l+shortGap, b)
			}
		default:
			if r++; r+shortGap < len(right) && right[r+shortGap]+base < a {
				r = seek(right, r+shortGap, a-base)
			}
		}
	}
	return pairs
}

// intersect gives the documents that are within a set, where nil is every document.
func intersect(docs, within []uint32) []uint32 {
	if within == nil {
		return docs
	}
	pairs := align(nil, docs, within, 0)
	both := make([]uint32, len(pairs))
	for i, p := range pairs {
		both[i] = docs[p.left]
	}
	return both
}

func subtract(docs, removed []uint32) []uint32 {
	if len(removed) == 0 {
		return docs
	}
	rest, from := make([]uint32, 0, len(docs)), 0
	for _, p := range align(nil, docs, removed, 0) {
		rest, from = append(rest, docs[from:p.left]...), int(p.left)+1
	}
	return append(rest, docs[from:]...)
}

func indexOf(docs []uint32, doc uint32) (int, bool) { return slices.BinarySearch(docs, doc) }

// bitset has a bit for each document.
type bitset []uint64

func newBitset(documents int) bitset { return make(bitset, (documents+63)/64) }

func (b bitset) add(docs []uint32, base uint32) {
	for _, doc := range docs {
		doc += base
		b[doc/64] |= 1 << (doc % 64)
	}
}

func (b bitset) count() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// docs lists the set's documents that are within another, where nil is every document.
func (b bitset) docs(within []uint32) []uint32 {
	if within != nil {
		var docs []uint32
		for _, doc := range within {
			if b[doc/64]&(1<<(doc%64)) != 0 {
				docs = append(docs, doc)
			}
		}
		return docs
	}
	docs := make([]uint32, 0, b.count())
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			docs = append(docs, uint32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return docs
}

// everything spells out a set that nil may stand for.
func (s *searcher) everything(within []uint32) []uint32 {
	if within != nil {
		return within
	}
	if s.allDocs == nil {
		s.allDocs = make([]uint32, s.Documents)
		for doc := range s.allDocs {
			s.allDocs[doc] = uint32(doc)
		}
	}
	return s.allDocs
}

// bestIndexes gives, in order, the indexes of the n least of count items. No two items may be equal.
func bestIndexes(count, n int, less func(a, b int32) bool) []int32 {
	heap := make([]int32, min(n, count)) // the greatest is at its root
	sink := func(i, size int) {
		for child := 2*i + 1; child < size; i, child = child, 2*child+1 {
			if child+1 < size && less(heap[child], heap[child+1]) {
				child++
			}
			if less(heap[child], heap[i]) {
				return
			}
			heap[i], heap[child] = heap[child], heap[i]
		}
	}
	for i := len(heap) - 1; i >= 0; i-- {
		heap[i] = int32(i)
		sink(i, len(heap))
	}
	for i := len(heap); i < count && len(heap) > 0; i++ {
		if less(int32(i), heap[0]) {
			heap[0] = int32(i)
			sink(0, len(heap))
		}
	}
	for size := len(heap) - 1; size > 0; size-- {
		heap[0], heap[size] = heap[size], heap[0]
		sink(0, size)
	}
	return heap
}

// highest gives, in order, the indexes of the n highest scores, the earlier first among equals.
func highest(scores []float64, n int) []int32 {
	return bestIndexes(len(scores), n, func(a, b int32) bool {
		return scores[a] > scores[b] || scores[a] == scores[b] && a < b
	})
}

// topDocs gives the n documents with the highest scores, as a set.
func topDocs(docs []uint32, scores []float64, n int) []uint32 {
	top := make([]uint32, 0, n)
	for _, i := range highest(scores, n) {
		top = append(top, docs[i])
	}
	slices.Sort(top)
	return top
}
