package indexer

import "hash/crc32"

// cutter decides where a sequence is cut into blocks or files. It cuts by the items' names as well
// as by size, so that after an edit the cuts fall back into step, and other files stay as they were.
type cutter struct {
	target int
	// doubleEvery, if set, doubles the target after so many cuts, which bounds the number of files.
	doubleEvery int
	size, cuts  int
}

// after takes an item, and reports whether to cut after it.
func (c *cutter) after(name string, weight int) bool {
	c.size += weight
	chosen := int(crc32.ChecksumIEEE([]byte(name))%uint32(c.target/3)) < weight
	if c.size < c.target*2/3 || c.size < 2*c.target && !chosen {
		return false
	}
	c.size = 0
	c.cuts++
	if c.cuts == c.doubleEvery {
		c.target, c.cuts = 2*c.target, 0
	}
	return true
}

// Sizes, in bytes as stored where not said otherwise. A host that honours ranges sends blocks,
// and one that does not sends files.
const (
	// rangeBytes is a range of the dictionary together with its positions.
	rangeBytes = 8000
	// textBlockBytes is before compression.
	textBlockBytes = 5800
	fileBytes      = 13500
	// filesBeforeDoubling applies to each kind of file.
	filesBeforeDoubling = 1000
)
