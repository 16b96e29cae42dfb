// Package docset works on sets of documents. A set is a sorted slice of their numbers, and is never changed
// once it is made. Where a set narrows another, as "within" does, nil stands for every document.
package docset

import "slices"

// Pair is one document's index in each of two sets.
type Pair struct{ Left, Right int32 }

// Align appends a pair for each document that both sets have. Those of right are counted from base.
func Align(pairs []Pair, left, right []uint32, base uint32) []Pair {
	// Most gaps are short, and in WebAssembly a call costs as much as many steps.
	const shortGap = 8
	pairs = slices.Grow(pairs, min(len(left), len(right)))
	for l, r := 0, 0; l < len(left) && r < len(right); {
		switch a, b := left[l], right[r]+base; {
		case a == b:
			pairs = append(pairs, Pair{int32(l), int32(r)})
			l, r = l+1, r+1
		case a < b:
			l++
			if l+shortGap < len(left) && left[l+shortGap] < b {
				l = advance(left, l+shortGap, b)
			}
		default:
			r++
			if r+shortGap < len(right) && right[r+shortGap]+base < a {
				r = advance(right, r+shortGap, a-base)
			}
		}
	}
	return pairs
}

// advance gallops to the first index, from one on, whose document is not below target.
func advance(docs []uint32, from int, target uint32) int {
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

// Intersect gives the documents that are within a set.
func Intersect(docs, within []uint32) []uint32 {
	if within == nil || slices.Equal(docs, within) {
		return docs
	}
	pairs := Align(nil, docs, within, 0)
	both := make([]uint32, len(pairs))
	for i, p := range pairs {
		both[i] = docs[p.Left]
	}
	return both
}

// Subtract gives the documents that are not among those removed.
func Subtract(docs, removed []uint32) []uint32 {
	if len(removed) == 0 {
		return docs
	}
	rest, from := make([]uint32, 0, len(docs)), 0
	for _, p := range Align(nil, docs, removed, 0) {
		rest, from = append(rest, docs[from:p.Left]...), int(p.Left)+1
	}
	return append(rest, docs[from:]...)
}

// IndexOf finds a document in a set.
func IndexOf(docs []uint32, doc uint32) (int, bool) { return slices.BinarySearch(docs, doc) }

// Select gives the documents at some indexes of a set.
func Select(docs []uint32, indexes []int32) []uint32 {
	selected := make([]uint32, len(indexes))
	for n, i := range indexes {
		selected[n] = docs[i]
	}
	slices.Sort(selected)
	return selected
}
