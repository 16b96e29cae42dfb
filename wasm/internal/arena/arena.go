// Package arena gives a request memory that the next request uses again. The starter engine frees nothing,
// so without this a few dozen searches would fill it.
package arena

import (
	"sync"
	"unsafe"
)

const (
	wordBytes  = 8
	chunkWords = (1 << 20) / wordBytes
	// A request that needs more than this many chunks gets ordinary memory, which a collector can free meanwhile.
	maxChunks = 4
	// maxIdle bounds the arenas that a burst of concurrent requests leaves behind.
	maxIdle = 8
)

// Arena hands out slices, and takes them all back at once.
type Arena struct {
	chunks [][]uint64
	// used counts the chunks that have been begun, and free is the rest of the last.
	used int
	free []uint64
}

// Make gives n zeros, which last until the arena goes back to its pool.
// T must hold no pointer, slice or string, because the collector does not look into an arena.
func Make[T any](a *Arena, n int) []T {
	var item T
	words := a.take((n*int(unsafe.Sizeof(item)) + wordBytes - 1) / wordBytes)
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), n)
}

// Grow makes room to append n items, as slices.Grow does.
func Grow[T any](a *Arena, items []T, n int) []T {
	if len(items)+n <= cap(items) {
		return items
	}
	grown := Make[T](a, max(len(items)+n, 2*cap(items)))
	return grown[:copy(grown, items)]
}

func (a *Arena) take(n int) []uint64 {
	if n == 0 || n > chunkWords || n > len(a.free) && a.used == maxChunks {
		return make([]uint64, n)
	}
	if n > len(a.free) {
		if a.used == len(a.chunks) {
			a.chunks = append(a.chunks, make([]uint64, chunkWords))
		}
		a.free = a.chunks[a.used]
		a.used++
	}
	taken := a.free[:n]
	a.free = a.free[n:]
	clear(taken)
	return taken
}

// Pool keeps the arenas that are not in use. It is not a sync.Pool, because that needs Go's scheduler.
type Pool struct {
	mu   sync.Mutex
	idle []*Arena
}

// Get gives an arena that nobody else is using.
func (p *Pool) Get() *Arena {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return &Arena{}
	}
	a := p.idle[last]
	p.idle = p.idle[:last]
	return a
}

// Put takes an arena back, with all that it has handed out.
func (p *Pool) Put(a *Arena) {
	a.used, a.free = 0, nil
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) < maxIdle {
		p.idle = append(p.idle, a)
	}
}
