package store

import "sync"

// blockKey names a block by what it is for. Equal bytes share a file, but need not decode alike.
type blockKey struct {
	bundle, number, part int32
	kind                 int32
}

// block is a checked payload, which is decoded when it is first used.
type block struct {
	key     blockKey
	payload []byte

	decoding sync.Once
	decoded  any
	err      error

	// The cache's lock guards these.
	size         int
	newer, older *block
}

// cache keeps the blocks that were used last, up to some bytes.
type cache struct {
	mu             sync.Mutex
	blocks         map[blockKey]*block
	ring           block // ring.older is the newest block
	size, capacity int
}

func newCache(capacity int) *cache {
	c := &cache{blocks: map[blockKey]*block{}, capacity: capacity}
	c.ring.newer, c.ring.older = &c.ring, &c.ring
	return c
}

func (c *cache) get(key blockKey) *block {
	c.mu.Lock()
	defer c.mu.Unlock()
	b := c.blocks[key]
	if b != nil {
		c.remove(b)
		c.insert(b)
	}
	return b
}

// add notes that a block is new or has grown by some bytes, and keeps it.
func (c *cache) add(b *block, bytes int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if known := c.blocks[b.key]; known != nil {
		c.remove(known)
	}
	b.size += bytes
	c.blocks[b.key] = b
	c.insert(b)
	for c.size > c.capacity {
		oldest := c.ring.newer
		c.remove(oldest)
		delete(c.blocks, oldest.key)
	}
}

func (c *cache) insert(b *block) {
	b.newer, b.older = &c.ring, c.ring.older
	b.newer.older, b.older.newer = b, b
	c.size += b.size
}

func (c *cache) remove(b *block) {
	b.newer.older, b.older.newer = b.older, b.newer
	b.newer, b.older = nil, nil
	c.size -= b.size
}
