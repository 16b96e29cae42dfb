// Package topk picks the best few of many items. It works on indexes, so that one copy of its code serves every type.
package topk

import "slices"

// Least gives, in order, the indexes of the k least of count items. No two items may be equal.
func Least(count, k int, less func(a, b int32) bool) []int32 {
	heap := make([]int32, min(k, count)) // The greatest is at its root.
	siftDown := func(i, size int) {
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
		siftDown(i, len(heap))
	}
	for i := len(heap); i < count && len(heap) > 0; i++ {
		if less(int32(i), heap[0]) {
			heap[0] = int32(i)
			siftDown(0, len(heap))
		}
	}
	for size := len(heap) - 1; size > 0; size-- {
		heap[0], heap[size] = heap[size], heap[0]
		siftDown(0, size)
	}
	return heap
}

// Highest gives the indexes of the k highest scores, the highest first. Among equals, the earlier one comes first.
func Highest(scores []float64, k int) []int32 {
	return Least(len(scores), k, func(a, b int32) bool {
		return scores[a] > scores[b] || scores[a] == scores[b] && a < b
	})
}

// Counts counts something for each text.
type Counts map[string]int

// Sorted lists the texts in order.
func (c Counts) Sorted() (texts []string) {
	for text := range c {
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return texts
}

// Top gives the k texts with the highest counts, the highest first.
func (c Counts) Top(k int) (top []string) {
	texts := c.Sorted()
	counts := make([]float64, len(texts))
	for i, text := range texts {
		counts[i] = float64(c[text])
	}
	for _, i := range Highest(counts, k) {
		top = append(top, texts[i])
	}
	return top
}
