package cut

import "strconv"

// starterName is the module from which an extension imports all that the starter exports.
const starterName = "starter"

// selection is the part of a module that is written.
type selection struct {
	// imported and defined are functions in order. An imported one that the module defines comes from the starter.
	imported, defined []int
	// inTable has those of the defined functions that can be called through the table.
	inTable map[int]bool
	// memory is the initial content, from address 0.
	memory  []byte
	exports []export
	// isExtension makes the table, the memory and the globals imports.
	isExtension bool
	// owned marks the addresses of an extension's objects.
	owned []bool
}

// everything selects all of a module.
func (m *module) everything() selection {
	s := selection{inTable: map[int]bool{}, memory: m.memory, exports: m.exports}
	for index, f := range m.functions {
		if f.importedFrom != "" {
			s.imported = append(s.imported, index)
		} else {
			s.defined = append(s.defined, index)
			s.inTable[index] = true
		}
	}
	return s
}

// The names under which the starter exports what its extensions import.
const tableName, memoryName = "table", "memory"

func functionName(index int) string { return "f" + strconv.Itoa(index) }

func globalName(index int) string { return "g" + strconv.Itoa(index) }

func (m *module) encode(s selection) []byte {
	var sections [dataSection + 1]list
	for _, encoded := range m.types {
		sections[typeSection].add([]byte(encoded))
	}
	indexes := map[int]int{}
	for _, index := range s.imported {
		indexes[index] = len(indexes)
		from, name := m.functions[index].importedFrom, m.functions[index].name
		if from == "" {
			from, name = starterName, functionName(index)
		}
		sections[importSection].add(appendNumber(importOf(from, name, functionKind), m.functions[index].kind))
	}
	for _, index := range s.defined {
		indexes[index] = len(indexes)
	}
	for _, index := range s.defined {
		f := m.functions[index]
		sections[functionSection].add(appendNumber(nil, f.kind))
		sections[codeSection].add(appendSized(nil, appendCode(append([]byte{}, f.locals...), f.code, indexes)))
	}
	if s.isExtension {
		m.importState(&sections[importSection])
	} else {
		sections[tableSection], sections[memorySection], sections[globalSection] = m.defineState()
	}
	for _, e := range s.exports {
		if e.kind == functionKind {
			e.index = indexes[e.index]
		}
		sections[exportSection].add(appendNumber(append(appendSized(nil, e.name), e.kind), e.index))
	}
	sections[elementSection], sections[dataSection] = m.elements(s, indexes), dataSegments(s)

	out := []byte(header)
	for id, section := range sections {
		out = appendSection(out, byte(id), section)
	}
	return out
}

func importOf(from, name string, kind byte) []byte {
	return append(appendSized(appendSized(nil, from), name), kind)
}

func (m *module) importState(imports *list) {
	imports.add(append(importOf(starterName, tableName, tableKind), typeFunctionRef, noMaximum, 0))
	imports.add(append(importOf(starterName, memoryName, memoryKind), noMaximum, 0))
	for index, g := range m.globals {
		imports.add(append(importOf(starterName, globalName(index), globalKind), g.kind, mutable))
	}
}

func (m *module) defineState() (tables, memories, globals list) {
	tables.add(appendNumber([]byte{typeFunctionRef, noMaximum}, m.tableSize))
	if m.maxPages == 0 {
		memories.add(appendNumber([]byte{noMaximum}, m.pages))
	} else {
		memories.add(appendNumber(appendNumber([]byte{hasMaximum}, m.pages), m.maxPages))
	}
	for _, g := range m.globals {
		globals.add(append(appendSigned([]byte{g.kind, mutable, constantOf(g.kind)}, g.value), opEnd))
	}
	return tables, memories, globals
}

func appendPlace(out []byte, place int) []byte {
	return append(appendSigned(append(out, 0, opI32Const), int64(place)), opEnd)
}

// elements fills runs of the table's slots. A call through an empty slot traps.
func (m *module) elements(s selection, indexes map[int]int) (segments list) {
	var run list
	first := 0
	flush := func() {
		if run.count > 0 {
			segments.add(append(appendNumber(appendPlace(nil, first), run.count), run.items...))
		}
	}
	for _, index := range s.defined {
		slot := m.functions[index].slot
		if !s.inTable[index] || slot == 0 {
			continue
		}
		if slot != first+run.count {
			flush()
			first, run = slot, list{}
		}
		run.add(appendNumber(nil, indexes[index]))
	}
	flush()
	return segments
}

// longestGap is the most zeros within a segment. Fewer than this compress better than another segment's header.
const longestGap = 2000

// dataSegments leaves out long runs of zeros, which is what fresh memory holds.
// An extension's segments cover only its own objects, or their zeros would overwrite others' data.
func dataSegments(s selection) (segments list) {
	for start := 0; start < len(s.memory); start++ {
		if s.memory[start] == 0 {
			continue
		}
		end := start + 1
		for at := end; at < len(s.memory) && at-end <= longestGap && (!s.isExtension || s.owned[at]); at++ {
			if s.memory[at] != 0 {
				end = at + 1
			}
		}
		segments.add(appendSized(appendPlace(nil, start), s.memory[start:end]))
		start = end - 1
	}
	return segments
}

// appendNames adds to an encoded module the custom section that names its functions.
func (m *module) appendNames(encoded []byte, s selection) []byte {
	const functionNames = 1
	var names list
	for n, index := range s.defined {
		names.add(appendSized(appendNumber(nil, len(s.imported)+n), m.functions[index].name))
	}
	return appendSized(append(encoded, customSection), appendSection(appendSized(nil, "name"), functionNames, names))
}
