package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The room, in bytes, that the heap gets beyond what is live. A few hundred megabytes need no more than ampleHeadroom.
const leastHeadroom, ampleHeadroom = 48 << 20, 192 << 20

// paceCollector departs from Go's rule of doubling the heap between collections, unless GOGC is set.
// A build of a million records would take 1.6 GB by that rule, and takes 1 GB by this one, in the same time.
// A small heap gets more room than that rule gives, and more the longer the work goes on, which saves dozens of collections.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples)
	// Go counts a heap as at least 4 MB.
	const leastHeap, leastPercent = 4 << 20, 33
	live, allocated := max(samples[0].Value.Uint64(), leastHeap), samples[1].Value.Uint64()
	headroom := min(max(live, allocated/4, leastHeadroom), ampleHeadroom)
	debug.SetGCPercent(int(max(100*headroom/live, leastPercent)))
	// This runs after the next collection.
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}
