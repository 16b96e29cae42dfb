//go:build wasm

// Command exports is the engine as a WebAssembly module. docs/architecture.md describes its calls.
package main

import (
	"unsafe"

	"github.com/findling-search/findling/wasm/internal/machine"
	"github.com/findling-search/findling/wasm/internal/store"
)

var (
	in, out []byte
	bundles *store.Store
	// A finished task leaves nil, for the next to take its number.
	tasks []*machine.Task
)

func main() {}

// input makes room for the next call's input. The buffer is new each time, because payloads are kept.
//
//go:wasmexport input
func input(size int32) unsafe.Pointer {
	in = make([]byte, size, size+1)
	return unsafe.Pointer(unsafe.SliceData(in))
}

//go:wasmexport output
func output() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(out)) }

func reply(message []byte) int32 {
	in, out = nil, message
	return int32(len(out))
}

//go:wasmexport open
func open() int32 {
	opened, err := machine.Open(string(in))
	bundles = opened
	return reply(machine.Reply(nil, nil, err))
}

//go:wasmexport begin
func begin() int32 {
	task := 0
	for task < len(tasks) && tasks[task] != nil {
		task++
	}
	if task == len(tasks) {
		tasks = append(tasks, nil)
	}
	tasks[task] = machine.Begin(bundles, string(in))
	return int32(task)
}

//go:wasmexport step
func step(task int32) int32 { return reply(machine.Reply(tasks[task].Step())) }

//go:wasmexport supply
func supply(task, n int32) int32 {
	return reply(machine.Reply(nil, nil, tasks[task].Supply(int(n), in)))
}

//go:wasmexport end
func end(task int32) { tasks[task] = nil }
