package cut

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"
)

// runtimeRoom lies between the linker's data and the heap. Go's runtime takes it for itself at start-up,
// and it is the starter's stack afterwards.
const runtimeRoom = 8 << 20

// stackReserve is left below the guard for the functions that do not check it.
const stackReserve = 64 << 10

// snapshot is a program's state after start-up.
type snapshot struct {
	memory  []byte
	globals []global
	// allocations are the addresses of the objects on the heap, in order.
	allocations []int
}

// runStartUp runs the runtime's and the packages' initialization. The result is always the same:
// wazero's clock and random numbers are fixed, unless it is given real ones.
func runStartUp(ctx context.Context, linked *module, end int) (snapshot, error) {
	heapStart := (end + runtimeRoom) / pageSize * pageSize
	m := withHostAllocator(linked)
	m.pages = 2 * heapStart / pageSize

	runtime := wazero.NewRuntimeWithConfig(ctx, wazero.NewRuntimeConfigInterpreter())
	defer runtime.Close(ctx)
	var s snapshot
	heap := heapStart
	allocate := func(size uint64) uint64 {
		s.allocations = append(s.allocations, heap)
		heap += (int(size) + alignment - 1) &^ (alignment - 1)
		return uint64(s.allocations[len(s.allocations)-1])
	}
	if err := supplyImports(ctx, runtime, m, allocate); err != nil {
		return s, err
	}
	instance, err := runtime.InstantiateWithConfig(ctx, m.encode(m.everything()), wazero.NewModuleConfig().WithStartFunctions(startUp))
	if err != nil {
		return s, fmt.Errorf("running start-up: %w", err)
	}
	for index, g := range m.globals {
		s.globals = append(s.globals, global{g.kind, int64(instance.ExportedGlobal(globalName(index)).Get())})
	}
	memory, fits := instance.Memory().Read(0, uint32(heap))
	if !fits || slices.Max(memory[heapStart-runtimeRoom/4:heapStart]) != 0 {
		return s, errors.New("start-up takes more memory than there is room for")
	}
	s.memory = slices.Clone(memory)
	s.replaceStack(end, heapStart)
	return s, nil
}

// replaceStack clears the runtime's own memory, and makes it one stack that never has to grow.
func (s *snapshot) replaceStack(low, high int) {
	clear(s.memory[low:high])
	s.globals[stackPointer].value = int64(high - alignment)
	binary.LittleEndian.PutUint64(s.memory[s.globals[goroutine].value+stackGuard:], uint64(low+stackReserve))
}

const hostName, hostAllocator = "cut", "allocate"

// withHostAllocator has the host allocate, which then knows where each object starts. It exports the globals, too.
func withHostAllocator(linked *module) *module {
	m := linked.clone()
	m.types = append(m.types, signature([]byte{typeI64}, []byte{typeI64}))
	m.functions = append(m.functions, function{name: hostAllocator, importedFrom: hostName, kind: len(m.types) - 1})
	m.replace(allocator, slices.Concat([]instruction{
		with(opGlobalGet, stackPointer), with(opGlobalGet, stackPointer), with(opI64Load, allocatorSize),
		with(opCall, len(m.functions)-1), with(opI64Store, allocatorResult),
	}, returning))
	m.keepAssertionsOnHeap()
	// Go's own would refuse an object that it has not allocated. With no collector, no finalizer would ever run.
	m.replace(setFinalizer, returning)
	for index := range m.globals {
		m.exports = append(m.exports, export{globalName(index), globalKind, index})
	}
	return m
}

// keepAssertionsOnHeap saves the results of start-up's type assertions from being cleared with the runtime's memory.
// The starter can repeat those assertions, and traps on any other that the linker has no method table for.
func (m *module) keepAssertionsOnHeap() {
	index := m.named(methodFinder)
	if index < 0 {
		return
	}
	code, own := slices.Clone(m.functions[index].code), int64(m.named(ownAllocator))
	for at := range code {
		if code[at].is(opCall, own) {
			code[at] = with(opCall, m.named(allocator))
		}
	}
	m.functions[index].code = code
}

// supplyImports gives start-up WASI and the allocator. A call of any other import fails.
func supplyImports(ctx context.Context, runtime wazero.Runtime, m *module, allocate func(uint64) uint64) error {
	hosts := map[string]wazero.HostModuleBuilder{}
	for _, f := range m.functions {
		if f.importedFrom == "" || f.importedFrom == wasi_snapshot_preview1.ModuleName {
			continue
		}
		if hosts[f.importedFrom] == nil {
			hosts[f.importedFrom] = runtime.NewHostModuleBuilder(f.importedFrom)
		}
		call := func(_ context.Context, stack []uint64) {
			if f.importedFrom != hostName {
				panic("start-up calls the host's " + f.name) // wazero makes this the call's error.
			}
			stack[0] = allocate(stack[0])
		}
		types := reader{rest: []byte(m.types[f.kind][1:])}
		parameters, results := types.sized(), types.sized()
		hosts[f.importedFrom].NewFunctionBuilder().WithGoFunction(api.GoFunc(call), parameters, results).Export(f.name)
	}
	_, err := wasi_snapshot_preview1.Instantiate(ctx, runtime)
	for _, host := range hosts {
		_, hostErr := host.Instantiate(ctx)
		err = errors.Join(err, hostErr)
	}
	return err
}
