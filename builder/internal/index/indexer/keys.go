package indexer

import (
	"container/heap"
	"iter"
)

// segmentPostings is a segment's posting list, with the table that maps its document numbers to the bundle's.
type segmentPostings struct {
	*postingList
	numbers []uint32
}

type cursor struct {
	segmentPostings
	next func() (*postingList, error, bool)
}

type cursorHeap []*cursor

func (h cursorHeap) Len() int           { return len(h) }
func (h cursorHeap) Less(i, j int) bool { return h[i].key < h[j].key }
func (h cursorHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *cursorHeap) Push(c any)        { *h = append(*h, c.(*cursor)) }
func (h *cursorHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// eachKey merges the segments, and visits each key in order with all its lists.
func (m *merge) eachKey(withData bool, visit func(key string, lists []segmentPostings) error) error {
	var cursors cursorHeap
	for s, segment := range m.segments {
		next, stop := iter.Pull2(segment.lists(withData))
		defer stop()
		first, err, ok := next()
		if err != nil {
			return err
		}
		if ok {
			heap.Push(&cursors, &cursor{segmentPostings{first, m.numbers[s]}, next})
		}
	}
	for len(cursors) > 0 {
		key := cursors[0].key
		var lists []segmentPostings
		for len(cursors) > 0 && cursors[0].key == key {
			top := cursors[0]
			lists = append(lists, top.segmentPostings)
			following, err, ok := top.next()
			top.postingList = following
			switch {
			case err != nil:
				return err
			case ok:
				heap.Fix(&cursors, 0)
			default:
				heap.Pop(&cursors)
			}
		}
		if err := visit(key, lists); err != nil {
			return err
		}
	}
	return nil
}
