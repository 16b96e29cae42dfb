package indexer

import "hash/crc32"

// chunker is a content-defined chunker: it groups a sequence of items into blocks or files of about the target size.
// A boundary depends on the hash of an item's key as well as on size. So the boundaries after an edit soon fall
// where they fell before, and the files beyond them do not change.
type chunker struct {
	target int
	// doubleEvery, if set, doubles the target after that many chunks, which bounds the number of files.
	doubleEvery  int
	size, chunks int
}

// endsChunk adds an item to the current chunk, and reports whether the chunk ends with it.
func (c *chunker) endsChunk(key string, itemSize int) bool {
	c.size += itemSize
	isBoundary := int(crc32.ChecksumIEEE([]byte(key))%uint32(c.target/3)) < itemSize
	if c.size < c.target*2/3 || c.size < 2*c.target && !isBoundary {
		return false
	}
	c.size = 0
	c.chunks++
	if c.chunks == c.doubleEvery {
		c.target, c.chunks = 2*c.target, 0
	}
	return true
}

// Target sizes, in compressed bytes unless a comment says otherwise. Many hosts ignore Range and send whole files,
// so files are as small as their number allows. Where a host honours it, an excerpt takes only its block.
const (
	// rangeBytes is the file of one range of the dictionary.
	rangeBytes = 16_000
	// spellingRangeBytes is smaller, because a typo loads two such files, and there are few.
	spellingRangeBytes = 8000
	// textBlockBytes is before compression.
	textBlockBytes = 5800
	textFileBytes  = 11_000
	// filesBeforeDoubling applies to each kind of file.
	filesBeforeDoubling = 1500
)
