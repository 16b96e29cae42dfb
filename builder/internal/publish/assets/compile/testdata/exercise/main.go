// This program has each kind of code that the cut must keep as it is, or turn into a trap.
package main

import (
	"exercise/optional"
	"strings"
	"sync"
)

// squares is filled at start-up, on the heap.
var squares = map[int32]*int32{}

func init() {
	for n := range int32(100) {
		square := n * n
		squares[n] = &square
	}
}

//go:wasmexport square
func square(n int32) int32 { return *squares[n] }

// tangle has a loop with two entries, which no nesting of blocks can express.
//
//go:wasmexport tangle
func tangle(n int32) (steps int32) {
	if n%2 == 0 {
		goto even
	}
odd:
	if n == 1 {
		return steps
	}
	n, steps = 3*n+1, steps+1
even:
	n, steps = n/2, steps+1
	if n%2 == 0 {
		goto even
	}
	goto odd
}

//go:wasmexport descend
func descend(depth int32) int32 {
	var frame [4000]int32
	for i := range frame {
		frame[i] = depth
	}
	if depth == 0 {
		return 0
	}
	return descend(depth-1) + frame[depth%4000]
}

//go:wasmexport allocate
func allocate(megabytes int32) int32 {
	var text strings.Builder
	text.Grow(int(megabytes) << 20)
	text.WriteString("é")
	return int32(text.Len())
}

//go:wasmexport rescue
func rescue(index int32) (result int32) {
	defer func() {
		if recover() != nil {
			result = -1
		}
	}()
	return sync.OnceValue(func() int32 { return []int32{5, 6}[index] })()
}

//go:wasmexport concurrently
func concurrently(n int32) int32 {
	done := make(chan int32)
	go func() { done <- n }()
	return <-done
}

//go:noinline
func unused(n int32) int32 { return int32("only unused reads this"[n]) }

var letter = optional.Letter

//go:wasmexport choose
func choose(n int32) int32 {
	switch n {
	case 0:
		return unused(n)
	case 1:
		return letter(n)
	}
	return n
}

func main() {}
