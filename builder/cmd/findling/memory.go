package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The room, in bytes, that the heap gets beyond what is live.
const (
	leastHeadroom = 96 << 20
	ampleHeadroom = 192 << 20
)

// paceCollector departs from Go's rule of doubling the heap between collections, unless GOGC is set.
// A small build would spend a tenth of its time collecting, and a large one would take twice the memory that it needs.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(percentFor(live[0].Value.Uint64()))
	// This runs after the next collection.
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}

func percentFor(live uint64) int {
	// The runtime scales its least heap, of 4 MB, by the percentage too.
	live = max(live, 8<<20)
	headroom := max(min(max(live, leastHeadroom), ampleHeadroom), live/3)
	return int(100 * headroom / live)
}
