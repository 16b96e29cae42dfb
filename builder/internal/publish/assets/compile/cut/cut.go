// Package cut makes the starter engine from the complete one, after linking. docs/engine.md explains how.
package cut

import (
	"context"
	"errors"
	"maps"
	"slices"
)

// Repack drops a module's custom sections and joins its data segments, and needs no knowledge of Go.
// The linker starts a segment after each run of zeros, and the headers compress far worse than the zeros that they save.
func Repack(linked []byte) ([]byte, error) {
	m, err := parseModule(linked)
	if err != nil {
		return nil, err
	}
	return m.encode(m.everything()), nil
}

// Program is a linked program whose start-up has run.
type Program struct{ program }

type program struct {
	*module
	// symbols has the objects that start-up allocated, too.
	symbols
	functionAt map[int64]int
	removed    []bool
}

// Start runs the start-up of a WASI reactor. The listing is the linker's output with ListingFlags.
func Start(ctx context.Context, linked, listing []byte) (*Program, error) {
	m, err := parseModule(linked)
	if err != nil {
		return nil, err
	}
	symbols, err := readSymbols(listing, m)
	if err != nil {
		return nil, err
	}
	if m.named(allocator) < 0 || len(m.globals) != heapPointer {
		return nil, errUnexpected
	}
	state, err := runStartUp(ctx, m, symbols.addresses[dataEnd])
	if err != nil {
		return nil, err
	}
	m.memory, m.globals = state.memory, state.globals
	m.exports = slices.DeleteFunc(m.exports, func(e export) bool { return e.name == startUp })
	m.useBumpAllocator(len(m.memory))
	m.replace(recoverer, recoveringNothing)
	symbols.starts = slices.Compact(append(symbols.starts, state.allocations...))

	p := &Program{program{m, symbols, map[int64]int{}, nil}}
	// Nothing runs on the runtime's own stack any more, and what is left on it would keep dead data.
	start, end := p.bounds(p.objectAt(symbols.addresses[systemStack]))
	clear(m.memory[start:end])
	for index, f := range m.functions {
		if f.slot != 0 {
			p.functionAt[int64(f.slot)<<slotShift] = index
		}
	}
	return p, nil
}

// Starter is the result of a cut.
type Starter struct {
	Module []byte
	// Extensions are modules that import the starter's exports as "starter", and add functions and data to its instance.
	Extensions map[string][]byte
}

// Cut leaves out the functions that the profile names, and all that only they lead to.
// Each extension has some packages, by their import paths. A function value must be the only way into them.
func (p *Program) Cut(profile Profile, extensions map[string][]string) (Starter, error) {
	m := p.simplified(profile.removes)
	core := m.reachFromExports(slices.Concat(slices.Collect(maps.Values(extensions))...))
	for index := range core.reached {
		if slices.ContainsFunc(m.functions[index].code, func(i instruction) bool { return i.op == opCall && core.absent[int(i.arg)] }) {
			return Starter{}, errors.New(m.functions[index].name + " calls a function of an extension directly")
		}
	}

	starter := Starter{Extensions: map[string][]byte{}}
	shared := map[int]bool{}
	for name, packages := range extensions {
		extended := core.clone()
		extended.optional = nil
		for index := range core.absent {
			if slices.Contains(packages, packageOf(m.functions[index].name)) {
				extended.addFunction(index)
			}
		}
		s := extended.beyond(core)
		s.isExtension = true
		starter.Extensions[name] = m.encode(s)
		for _, index := range s.imported {
			shared[index] = true
		}
		for index := range extended.inTable {
			core.inTable[index] = core.inTable[index] || core.reached[index]
		}
	}

	s := core.beyond(&reach{})
	s.exports = append(slices.Clone(m.exports), export{tableName, tableKind, 0}, export{heapName, globalKind, heapPointer})
	for index := range m.globals {
		s.exports = append(s.exports, export{globalName(index), globalKind, index})
	}
	for _, index := range slices.Sorted(maps.Keys(shared)) {
		s.exports = append(s.exports, export{functionName(index), functionKind, index})
	}
	starter.Module = m.encode(s)
	return starter, nil
}

// simplified gives a copy in which no function that stays calls one that is removed.
func (p *Program) simplified(removes func(function string) bool) *program {
	m := &program{p.clone(), p.symbols, p.functionAt, make([]bool, len(p.functions))}
	for index, f := range m.functions {
		m.removed[index] = f.importedFrom == "" && removes(f.name)
	}
	s := simplifier{m.removed, p.addresses[writeBarrier]}
	for index, f := range m.functions {
		if !m.removed[index] {
			m.functions[index].code = s.simplify(f)
		}
	}
	return m
}
