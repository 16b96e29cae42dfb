package cut

import (
	"bytes"
	"slices"
)

// From the WebAssembly binary format.
const (
	header   = "\x00asm\x01\x00\x00\x00"
	pageSize = 64 << 10

	customSection, typeSection, importSection, functionSection = 0, 1, 2, 3
	tableSection, memorySection, globalSection, exportSection  = 4, 5, 6, 7
	elementSection, codeSection, dataSection                   = 9, 10, 11

	functionKind, tableKind, memoryKind, globalKind = 0, 1, 2, 3

	typeI32, typeI64, typeFunction, typeFunctionRef = 0x7f, 0x7e, 0x60, 0x70
	mutable, noMaximum, hasMaximum                  = 1, 0, 1
)

// maxImage is far above any engine's data.
const maxImage = 64 << 20

// module is the little of WebAssembly that Go's linker uses. It has one table and one memory.
type module struct {
	// types are as encoded.
	types []string
	// functions are by their index in the linker's output, which is how all else names them. Imports come first.
	functions []function
	globals   []global
	exports   []export
	// tableSize and pages are the initial sizes of the table and the memory. A maxPages of 0 is no limit.
	tableSize, pages, maxPages int
	// memory is the initial content, from address 0.
	memory []byte
}

type function struct {
	name string
	kind int // its index in types
	// importedFrom names the module that supplies it, if one does.
	importedFrom string
	// slot is its place in the table, or 0.
	slot int
	// locals are as encoded.
	locals []byte
	// code includes the final end.
	code []instruction
}

type global struct {
	kind  byte
	value int64
}

type export struct {
	name  string
	kind  byte
	index int
}

func parseModule(linked []byte) (*module, error) {
	body, ok := bytes.CutPrefix(linked, []byte(header))
	if !ok {
		return nil, errUnexpected
	}
	m := &module{}
	readers := map[byte]func(*reader){
		typeSection: m.readType, importSection: m.readImport, functionSection: m.readFunction,
		tableSection: m.readTable, memorySection: m.readMemory, globalSection: m.readGlobal,
		exportSection: m.readExport, elementSection: m.readElements, dataSection: m.readData,
	}
	for in := (reader{rest: body}); len(in.rest) > 0; {
		id, section := in.byte(), reader{rest: in.sized()}
		if id == customSection && !in.failed {
			continue
		}
		count, read := section.count(), readers[id]
		switch {
		case id == codeSection && count <= len(m.functions):
			for i := range count {
				m.functions[len(m.functions)-count+i].readBody(&section)
			}
		case read != nil:
			for range count {
				read(&section)
			}
		default:
			section.fail()
		}
		if section.failed || len(section.rest) > 0 {
			return nil, errUnexpected
		}
	}
	return m, nil
}

func (m *module) readType(r *reader) {
	r.expect(typeFunction)
	parameters, results := r.sized(), r.sized()
	m.types = append(m.types, signature(parameters, results))
}

func signature(parameters, results []byte) string {
	return string(appendSized(appendSized([]byte{typeFunction}, parameters), results))
}

func (m *module) readImport(r *reader) {
	from, name := string(r.sized()), string(r.sized())
	r.expect(functionKind)
	m.functions = append(m.functions, function{name: name, importedFrom: from, kind: r.number()})
}

func (m *module) readFunction(r *reader) {
	m.functions = append(m.functions, function{kind: r.number()})
}

func (m *module) readTable(r *reader) {
	r.expect(typeFunctionRef, noMaximum)
	m.tableSize = r.number()
}

func (m *module) readMemory(r *reader) {
	r.expect(noMaximum)
	m.pages = r.number()
}

func (m *module) readGlobal(r *reader) {
	kind := r.byte()
	r.expect(mutable, constantOf(kind))
	m.globals = append(m.globals, global{kind, r.signed()})
	r.expect(opEnd)
}

func constantOf(kind byte) byte {
	if kind == typeI32 {
		return opI32Const
	}
	return opI64Const
}

func (m *module) readExport(r *reader) {
	m.exports = append(m.exports, export{string(r.sized()), r.byte(), r.number()})
}

// readPlace reads where a segment of the table or the memory starts.
func readPlace(r *reader) int {
	r.expect(0, opI32Const)
	place := r.signed()
	r.expect(opEnd)
	if place < 0 || place > maxImage {
		r.fail()
		return 0
	}
	return int(place)
}

func (m *module) readElements(r *reader) {
	first := readPlace(r)
	for i := range r.count() {
		index := r.number()
		if index >= len(m.functions) {
			r.fail()
			return
		}
		m.functions[index].slot = first + i
	}
}

func (m *module) readData(r *reader) {
	address, content := readPlace(r), r.sized()
	if missing := address + len(content) - len(m.memory); missing > 0 {
		m.memory = append(m.memory, make([]byte, missing)...)
	}
	copy(m.memory[address:], content)
}

func (f *function) readBody(r *reader) {
	whole := r.sized()
	body := reader{rest: whole}
	for range body.count() {
		body.number()
		body.byte()
	}
	f.locals = whole[:len(whole)-len(body.rest)]
	f.code = readCode(&body)
	if body.failed {
		r.fail()
	}
}

// clone shares only what is never changed in place.
func (m *module) clone() *module {
	c := *m
	c.types, c.functions, c.globals, c.exports = slices.Clone(m.types), slices.Clone(m.functions), slices.Clone(m.globals), slices.Clone(m.exports)
	return &c
}

// named gives the index of a function, or -1.
func (m *module) named(name string) int {
	return slices.IndexFunc(m.functions, func(f function) bool { return f.name == name })
}

// replace gives a function other code, if the module has that function.
func (m *module) replace(name string, code []instruction) {
	if index := m.named(name); index >= 0 {
		m.functions[index].locals, m.functions[index].code = []byte{0}, code
	}
}
