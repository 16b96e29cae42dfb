package cut

import "slices"

const (
	alignment = 8
	// growth is in pages. Growing is dear, and pages that are never touched cost nothing.
	growth = 64
	// maxHeap bounds an instance. A request that needs more traps, and goes to the engine that has a collector.
	maxHeap = 112 << 20
	// heapName exports the address of the next allocation, so that the host can tell when to start afresh.
	heapName = "heap"
)

// useBumpAllocator replaces Go's allocator with one that never frees, so its memory is always zero already.
func (m *module) useBumpAllocator(heap int) {
	m.globals = append(m.globals, global{typeI64, int64(heap)})
	m.pages = heap/pageSize + growth
	m.maxPages = m.pages + maxHeap/pageSize

	m.replace(allocator, slices.Concat([]instruction{
		// result = heap
		with(opGlobalGet, stackPointer), with(opGlobalGet, heapPointer), with(opI64Store, allocatorResult),
		// heap += size, rounded up
		with(opGlobalGet, heapPointer), with(opGlobalGet, stackPointer), with(opI64Load, allocatorSize), op(opI64Add),
		with(opI64Const, alignment-1), op(opI64Add), with(opI64Const, -alignment), op(opI64And), with(opGlobalSet, heapPointer),
		// while heap > the memory's size
		with(opLoop, noResult),
		with(opGlobalGet, heapPointer), op(opMemorySize), op(opExtend), with(opI64Const, 16), op(opI64Shl), op(opI64GtU),
		with(opIf, noResult),
		// grow, or trap
		with(opI32Const, growth), op(opMemoryGrow), with(opI32Const, 0), op(opI32LtS),
		with(opIf, noResult), op(opUnreachable), op(opEnd),
		with(opBr, 1),
		op(opEnd),
		op(opEnd),
	}, returning))
}
