package cut

import (
	"encoding/binary"
	"maps"
	"slices"
)

// reach is the code and data that can be reached from some functions. Like a conservative collector,
// it takes every number for an address if it could be one, so it may find too much but never too little.
type reach struct {
	*program
	// reached has the functions.
	reached map[int]bool
	// inTable has the functions whose address was found.
	inTable map[int]bool
	// objects are indexes in starts.
	objects map[int]bool
	// absent has the functions that are referred to, and left out.
	absent map[int]bool
	// optional are the packages that are left to extensions.
	optional []string
}

func (p *program) reachFromExports(optional []string) *reach {
	r := &reach{p, map[int]bool{}, map[int]bool{}, map[int]bool{}, map[int]bool{}, optional}
	for _, e := range p.exports {
		if e.kind == functionKind {
			r.addFunction(e.index)
		}
	}
	r.addAddress(p.globals[goroutine].value)
	return r
}

func (r *reach) clone() *reach {
	c := *r
	c.reached, c.inTable, c.objects, c.absent = maps.Clone(r.reached), maps.Clone(r.inTable), maps.Clone(r.objects), maps.Clone(r.absent)
	return &c
}

func (r *reach) addFunction(index int) {
	if r.removed[index] || slices.Contains(r.optional, packageOf(r.functions[index].name)) {
		r.absent[index] = true
		return
	}
	if r.reached[index] {
		return
	}
	r.reached[index] = true
	for _, i := range r.functions[index].code {
		switch i.op {
		case opCall:
			r.addFunction(int(i.arg))
		case opI32Const, opI64Const:
			r.addAddress(i.arg)
		}
	}
}

func (r *reach) addAddress(address int64) {
	if index, isFunction := r.functionAt[address]; isFunction {
		r.inTable[index] = true
		r.addFunction(index)
	}
	if address < int64(r.starts[0]) || address >= int64(len(r.memory)) {
		return
	}
	object := r.objectAt(int(address))
	if r.objects[object] || r.isFunctionTable(int(address)) && !r.objects[r.objectAt(r.addresses[moduleData])] {
		return
	}
	r.objects[object] = true
	start, end := r.bounds(object)
	if start == r.addresses[moduleData] {
		// It has the bases of the offsets by which types and function tables refer to each other.
		for _, other := range r.starts {
			r.addAddress(int64(other))
		}
	}
	for at := (start + alignment - 1) &^ (alignment - 1); at+alignment <= end; at += alignment {
		r.addAddress(int64(binary.LittleEndian.Uint64(r.memory[at:])))
	}
}

// isFunctionTable is true of half of all data, so many numbers look like such an address. The module's data has the real ones.
func (p *program) isFunctionTable(address int) bool {
	return p.addresses[tablesStart] <= address && address < p.addresses[tablesEnd]
}

func (p *program) objectAt(address int) int {
	after, _ := slices.BinarySearch(p.starts, address+1)
	return after - 1
}

func (p *program) bounds(object int) (start, end int) {
	if object+1 < len(p.starts) {
		return p.starts[object], p.starts[object+1]
	}
	return p.starts[object], len(p.memory)
}

// beyond selects what r has and base lacks.
func (r *reach) beyond(base *reach) selection {
	s := selection{inTable: r.inTable, memory: make([]byte, len(r.memory)), owned: make([]bool, len(r.memory))}
	imported := map[int]bool{}
	for _, index := range slices.Sorted(maps.Keys(r.reached)) {
		if base.reached[index] || r.functions[index].importedFrom != "" {
			continue
		}
		s.defined = append(s.defined, index)
		for _, i := range r.functions[index].code {
			if i.op == opCall && (base.reached[int(i.arg)] || r.functions[i.arg].importedFrom != "") {
				imported[int(i.arg)] = true
			}
		}
	}
	s.imported = slices.Sorted(maps.Keys(imported))
	for object := range r.objects {
		if !base.objects[object] {
			start, end := r.bounds(object)
			copy(s.memory[start:end], r.memory[start:end])
			for at := start; at < end; at++ {
				s.owned[at] = true
			}
		}
	}
	return s
}
