package store

import "testing"

func TestTheCacheEvictsWhatWasUsedLongestAgo(t *testing.T) {
	c := newCache(100)
	put := func(number int32, size int) { c.put(&block{key: blockKey{number: number}}, size) }
	has := func(number int32) bool { return c.get(blockKey{number: number}) != nil }
	put(1, 40)
	put(2, 40)
	has(1)
	put(3, 40)
	if has(2) || !has(1) || !has(3) {
		t.Error("the second block should have gone, and only that")
	}
	put(3, 70)
	if has(1) || c.size != 70 {
		t.Errorf("a block that grew leaves %d bytes", c.size)
	}
	put(4, 101)
	if len(c.blocks) != 0 || c.size != 0 {
		t.Errorf("a block that is too large leaves %d bytes", c.size)
	}
}
