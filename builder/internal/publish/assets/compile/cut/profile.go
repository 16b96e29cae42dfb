package cut

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Profile has the functions that a workload never entered. A function that it does not name is kept,
// so new and renamed code works at once, and a name that no longer exists does no harm.
type Profile map[string]bool

// ParseProfile reads a name from each line, but for comments.
func ParseProfile(text string) Profile {
	profile := Profile{}
	for line := range strings.Lines(text) {
		if name := strings.TrimSpace(line); name != "" && name[0] != '#' {
			profile[name] = true
		}
	}
	return profile
}

func (p Profile) removes(function string) bool { return needsRuntime(function) || p[unitOf(function)] }

var (
	typeArguments = regexp.MustCompile(`\[.*\]`)
	innerFunction = regexp.MustCompile(`(\.func\d|\.deferwrap\d|\.gowrap\d|-range\d|-fm).*$`)
	receiverMarks = strings.NewReplacer("(*", "", ")", "")
)

// unitOf names a function as its source does. Its closures, instances and wrappers are kept or cut with it,
// because the compiler's names for them change with any edit nearby.
func unitOf(name string) string {
	return receiverMarks.Replace(innerFunction.ReplaceAllString(typeArguments.ReplaceAllString(name, ""), ""))
}

func packageOf(name string) string {
	name, _, _ = strings.Cut(name, "[")
	folders := strings.LastIndexByte(name, '/') + 1
	last, _, _ := strings.Cut(name[folders:], ".")
	return name[:folders] + last
}

// An instrumented program sets a byte here for each function that it enters. Go puts nothing below its data.
const (
	// CoverageStart and CoverageSize are the place in memory.
	CoverageStart, CoverageSize = 4096, 8192
)

// Instrument gives a starter that lacks only the runtime, and notes the functions that it enters.
// It has their names, for the trace of a trap.
func (p *Program) Instrument() ([]byte, error) {
	m := p.simplified(func(string) bool { return false })
	for index, f := range m.functions {
		if needsRuntime(f.name) {
			m.functions[index].code = []instruction{op(opUnreachable), op(opEnd)}
		}
	}
	r := m.reachFromExports(nil)
	if len(m.functions) > CoverageSize || p.starts[0] < CoverageStart+CoverageSize {
		return nil, errUnexpected
	}
	s := r.beyond(&reach{})
	s.exports = m.exports
	for _, index := range s.defined {
		mark := []instruction{with(opI32Const, CoverageStart+index), with(opI32Const, 1), op(opI32Store8)}
		m.functions[index].code = append(mark, m.functions[index].code...)
	}
	return m.appendNames(m.encode(s), s), nil
}

// Unused lists, in order, the names for a profile, given the coverage of instrumented runs. It has no name that keep
// accepts, and none that only other unused functions lead to.
func (p *Program) Unused(coverage []byte, keep func(name string) bool) []string {
	unused := Profile{}
	for _, f := range p.functions {
		// The compiler's own functions, which compare and hash values, are tiny.
		if !needsRuntime(f.name) && !strings.HasPrefix(f.name, "type:") && !keep(unitOf(f.name)) {
			unused[unitOf(f.name)] = true
		}
	}
	for index, f := range p.functions {
		if coverage[index] != 0 {
			delete(unused, unitOf(f.name))
		}
	}
	r := p.simplified(unused.removes).reachFromExports(nil)
	named := Profile{}
	for index := range r.reached {
		for _, i := range p.functions[index].code {
			if i.op == opCall {
				r.absent[int(i.arg)] = true
			}
		}
	}
	for index := range r.absent {
		if unit := unitOf(p.functions[index].name); unused[unit] && p.functions[index].importedFrom == "" {
			named[unit] = true
		}
	}
	return slices.Sorted(maps.Keys(named))
}
