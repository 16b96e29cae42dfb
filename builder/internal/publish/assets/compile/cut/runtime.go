package cut

import (
	"regexp"
	"slices"
	"strings"
)

// This file has all that the package knows of Go's runtime. calls.go has what it knows of the compiler.

// Release is the Go release that those two files were checked against.
const Release = "go1.26"

// The runtime's symbols.
const (
	allocator = "runtime.mallocgc"
	// ownAllocator has the allocator's frame, and gives memory of the runtime's own.
	ownAllocator = "runtime.persistentalloc"
	// methodFinder answers a type assertion to an interface from a table, which it adds to if it must.
	methodFinder = "runtime.getitab"
	setFinalizer = "runtime.SetFinalizer"
	recoverer    = "runtime.gorecover"
	moduleData   = "runtime.firstmoduledata"
	writeBarrier = "runtime.writeBarrier"
	systemStack  = "runtime.wasmStack"
	tablesStart  = "runtime.pclntab"
	tablesEnd    = "runtime.epclntab"
	dataEnd      = "runtime.end"
	startUp      = "_initialize"
)

// The globals that the linker defines, and the one that the starter adds after them.
const (
	stackPointer = 0
	goroutine    = 2
	heapPointer  = 8
)

// stackGuard is the offset in a goroutine of the address that its stack may not grow beyond.
const stackGuard = 16

// The allocator's frame: the return address, the size, the type, a flag and the result.
const allocatorSize, allocatorResult = 8, 32

// selfContained matches the runtime's functions that need no scheduler, collector, function tables or memory of
// the runtime's own. The starter has none of those, so all the others trap, whatever the profile says.
var selfContained = regexp.MustCompile(`^runtime\.(` + strings.Join([]string{
	`mallocgc|newobject|newarray|makeslice\w*|growslice\w*|nextslicecap|roundupsize|moveSlice\w*|convT\w*`,
	`mem(move|equal\w*|clr\w*|hash\w*)|typedmem(move|clr)|typedslicecopy|slicecopy|wb(Move|Zero)|bulkBarrierPreWrite\w*`,
	`concat\w*|rawstring\w*|raw\w+slice|slice\w+tostring\w*|stringtoslice\w+|intstring|(de|en)coderune|countrunes|cmpstring`,
	`map(access|assign|delete|clear|Iter)\w*|makemap\w*|(str|f32|f64|inter|nilinter|type)(hash|equal)\w*|[ei]faceeq|rand`,
	`wasm(Div|Trunc[SU])|(f|str)m(in|ax)\w*|publicationBarrier|gorecover`,
	`typeAssert|interfaceSwitch|assertE2I2?|getitab|\(\*itabTableType\)\.find`,
}, "|") + `)(\[.*)?$`)

func needsRuntime(name string) bool {
	return strings.HasPrefix(name, "runtime.") && !selfContained.MatchString(name)
}

// returning is how a Go function ends: it pops the return address, and reports that the stack need not unwind.
var returning = []instruction{
	with(opGlobalGet, stackPointer), with(opI32Const, 8), op(opI32Add), with(opGlobalSet, stackPointer),
	with(opI32Const, 0), op(opEnd),
}

// recoveringNothing is the body of recover in a program where a panic traps. Its result is a nil interface.
var recoveringNothing = slices.Concat([]instruction{
	with(opGlobalGet, stackPointer), with(opI64Const, 0), with(opI64Store, 8),
	with(opGlobalGet, stackPointer), with(opI64Const, 0), with(opI64Store, 16),
}, returning)
