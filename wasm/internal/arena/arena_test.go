package arena

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The sizes reach past one chunk and their sum past all, so some slices come from ordinary memory.
func TestSlicesStartAsZerosAndNeverOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var pool Pool
	for range 3 {
		a := pool.Get()
		made := make([][]uint32, 60)
		for i := range made {
			size := random.IntN(1 + random.IntN(3*chunkWords))
			if i%2 == 0 {
				size = i / 2
			}
			made[i] = Make[uint32](a, size)
			if made[i] == nil || len(made[i]) != size || cap(made[i]) != size || slices.ContainsFunc(made[i], func(n uint32) bool { return n != 0 }) {
				t.Fatalf("slice %d is not %d zeros", i, size)
			}
			for j := range made[i] {
				made[i][j] = uint32(i + 1)
			}
		}
		for i := range made {
			if slices.ContainsFunc(made[i], func(n uint32) bool { return n != uint32(i+1) }) {
				t.Fatalf("slice %d was overwritten", i)
			}
		}
		if len(a.chunks) != maxChunks {
			t.Errorf("the arena keeps %d chunks, want %d", len(a.chunks), maxChunks)
		}
		pool.Put(a)
	}
}

func TestALaterRequestAllocatesNothing(t *testing.T) {
	var pool Pool
	allocations := testing.AllocsPerRun(10, func() {
		a := pool.Get()
		var numbers []int
		for n := range 1000 {
			numbers = append(Grow(a, numbers, 1), n)
		}
		if numbers[1] != 1 || numbers[999] != 999 {
			t.Error("growing lost some items")
		}
		pool.Put(a)
	})
	if allocations != 0 {
		t.Errorf("each request makes %v allocations", allocations)
	}
}

func TestThePoolSharesNoArenaAndKeepsOnlyAFew(t *testing.T) {
	var pool Pool
	pool.Put(&Arena{})
	var inUse []*Arena
	for range 2 * maxIdle {
		a := pool.Get()
		if slices.Contains(inUse, a) {
			t.Fatal("an arena was handed out twice")
		}
		inUse = append(inUse, a)
	}
	for _, a := range inUse {
		pool.Put(a)
	}
	if len(pool.idle) != maxIdle {
		t.Errorf("the pool keeps %d arenas, want %d", len(pool.idle), maxIdle)
	}
}
