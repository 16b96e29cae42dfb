package indexer

import (
	"slices"
	"strconv"
	"testing"
)

// boundaries lists the items, of 100 bytes each, that end a chunk.
func boundaries(c chunker, first, end int) (items []int) {
	for i := first; i < end; i++ {
		if c.endsChunk(strconv.Itoa(i), 100) {
			items = append(items, i)
		}
	}
	return items
}

func TestChunkBoundariesRecoverAfterAnEdit(t *testing.T) {
	const items, recovered = 10_000, 2000
	later := func(ends []int) []int { return slices.DeleteFunc(ends, func(i int) bool { return i < recovered }) }
	want := later(boundaries(chunker{target: 3000}, 0, items))
	if size := 100 * (items - recovered) / len(want); size < 2500 || size > 3500 {
		t.Errorf("the mean chunk has %d bytes", size)
	}
	for removed := 1; removed < 30; removed++ {
		if got := later(boundaries(chunker{target: 3000}, removed, items)); !slices.Equal(got, want) {
			t.Errorf("removing the first %d items moves boundaries far from them", removed)
		}
	}
}

func TestDoublingBoundsTheNumberOfChunks(t *testing.T) {
	// 10 chunks each of 3, 6, 12, 24 and 48 KB hold about 930 KB.
	if got := len(boundaries(chunker{target: 3000, doubleEvery: 10}, 0, 10_000)); got < 45 || got > 55 {
		t.Errorf("1 MB makes %d chunks", got)
	}
}
