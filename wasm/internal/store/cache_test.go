package store

import "testing"

func TestTheCacheEvictsWhatWasUsedLongestAgo(t *testing.T) {
	c := newCache(100)
	add := func(number int32, size int) { c.add(&block{key: blockKey{number: number}}, size) }
	has := func(number int32) bool { return c.get(blockKey{number: number}) != nil }
	add(1, 40)
	add(2, 40)
	has(1)
	add(3, 40)
	if has(2) || !has(1) || !has(3) {
		t.Error("the second block should have gone, and only that")
	}
	c.add(c.get(blockKey{number: 3}), 30)
	if has(1) || c.size != 70 {
		t.Errorf("a block that grew leaves %d bytes", c.size)
	}
	add(4, 101)
	if len(c.blocks) != 0 || c.size != 0 {
		t.Errorf("a block that is too large leaves %d bytes", c.size)
	}
}
