package compile

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
)

// strippedRelease is the Go release whose runtime the constants below were read from (symtab.go, runtime2.go and
// internal/abi). Another release's engines are left whole: they work, and the test of their size fails.
const strippedRelease = "go1.26"

// The layout of the function tables, in bytes.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	// In pcHeader. All but the count are offsets from the header.
	headerCount, headerNames, headerUnits, headerValues, headerFunctions, headerSize = 8, 32, 40, 56, 64, 72
	// In moduledata, which starts with the addresses of the header and of the names.
	moduleFuncdata = 320
	// In _func.
	funcName, funcStack, funcFile, funcLine, funcTableCount, funcUnit, funcStartLine = 4, 16, 20, 24, 28, 32, 36
	funcDataCount, funcSize                                                          = 43, 44

	noFuncdata = ^uint32(0)
)

var (
	// Unsafe points serve asynchronous preemption, which WebAssembly lacks; then inlining, and live arguments.
	tracebackTables = []int{0, 2, 3}
	// The tree of inlined calls, the layout and liveness of arguments, and wrapped functions.
	tracebackFuncdata = []int{3, 5, 6, 7}
)

// stripTracebacks clears, in a memory image that starts at address start, what only a printed traceback reads: the names,
// files and lines of functions, and their inlining. The linker has no flag for it. What the collector, stack growth and
// recover read stays. A panic still prints its message.
func stripTracebacks(image []byte, start uint64) error {
	t, found := findTables(image, start)
	if !found {
		return errUnexpectedWasm
	}
	names, values := newRepacker(t.names), newRepacker(t.values)
	needed := map[uint32]bool{}
	for i := range t.count {
		f := t.functions[word(t.functions, 8*i+4):]
		name, _, _ := bytes.Cut(t.names[word(f, funcName):], []byte{0})
		setWord(f, funcName, names.add([]byte(standIn(string(name))+"\x00")))
		for _, field := range []int{funcFile, funcLine, funcUnit, funcStartLine} {
			setWord(f, field, 0)
		}
		setWord(f, funcStack, values.add(valueTable(t.values, word(f, funcStack))))
		tables := int(word(f, funcTableCount))
		for table := range tables {
			var kept []byte
			if !slices.Contains(tracebackTables, table) {
				kept = valueTable(t.values, word(f, funcSize+4*table))
			}
			setWord(f, funcSize+4*table, values.add(kept))
		}
		for data := range int(f[funcDataCount]) {
			at, isKept := funcSize+4*(tables+data), !slices.Contains(tracebackFuncdata, data)
			if offset := word(f, at); offset != noFuncdata {
				needed[offset] = needed[offset] || isKept // The linker shares equal data between kinds.
			}
			if !isKept {
				setWord(f, at, noFuncdata)
			}
		}
	}
	offsets := slices.Sorted(maps.Keys(needed))
	for i := 1; i < len(offsets); i++ {
		if !needed[offsets[i-1]] {
			clear(t.funcdata[offsets[i-1]:offsets[i]])
		}
	}
	clear(t.files)
	if !names.finish() || !values.finish() {
		return errUnexpectedWasm
	}
	return nil
}

// standIn keeps what the runtime looks for in a name: its own goroutines, reflect's stubs, and the shape of a method.
func standIn(name string) string {
	switch {
	case name == "reflect.makeFuncStub" || name == "reflect.methodValueCall":
		return name
	case strings.HasPrefix(name, "runtime."):
		return "runtime.(*_)._"
	}
	return "_.(*_)._"
}

// tables are parts of the memory image.
type tables struct {
	count                                     int
	names, files, values, functions, funcdata []byte
}

func findTables(image []byte, start uint64) (tables, bool) {
	long := binary.LittleEndian.Uint64
	for at := 0; at+headerSize <= len(image); at++ {
		header := image[at:]
		if !bytes.HasPrefix(header, []byte(tableMagic)) || long(header[headerNames:]) != headerSize {
			continue
		}
		address := start + uint64(at)
		module := bytes.Index(image, binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, address), address+headerSize))
		if module < 0 {
			continue
		}
		units, values, functions := long(header[headerUnits:]), long(header[headerValues:]), long(header[headerFunctions:])
		funcdata := long(image[module+moduleFuncdata:]) - address
		if !slices.IsSorted([]uint64{headerSize, units, values, functions, funcdata, uint64(len(header))}) {
			break
		}
		return tables{
			int(long(header[headerCount:])), header[headerSize:units], header[units:values], header[values:functions],
			header[functions:funcdata], header[funcdata:],
		}, true
	}
	return tables{}, false
}

func word(data []byte, at int) uint32           { return binary.LittleEndian.Uint32(data[at:]) }
func setWord(data []byte, at int, value uint32) { binary.LittleEndian.PutUint32(data[at:], value) }

// valueTable gives the table at offset: pairs of varints, up to a zero that is not the first. Offset 0 means none.
func valueTable(values []byte, offset uint32) []byte {
	if offset == 0 {
		return nil
	}
	in := wasmReader{rest: values[offset:]}
	for first := true; (in.unsigned() != 0 || first) && !in.failed; first = false {
		in.unsigned()
	}
	return values[offset : len(values)-len(in.rest)]
}

// repacker gathers the items of an area that are still needed at its start, each once.
type repacker struct {
	area, packed []byte
	offsets      map[string]uint32
}

// Offset 0 stands for no item.
func newRepacker(area []byte) *repacker { return &repacker{area, []byte{0}, map[string]uint32{"": 0}} }

func (r *repacker) add(item []byte) uint32 {
	offset, known := r.offsets[string(item)]
	if !known {
		offset, r.packed = uint32(len(r.packed)), append(r.packed, item...)
		r.offsets[string(item)] = offset
	}
	return offset
}

// finish overwrites the area, and reports whether the items fitted.
func (r *repacker) finish() bool {
	clear(r.area)
	return copy(r.area, r.packed) == len(r.packed)
}
