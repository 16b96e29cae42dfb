package cut

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
)

// ListingFlags make the linker list every symbol with its address. A WebAssembly module has no symbols for its data,
// and the linker lists them only after an error, so these flags cause one that leaves the layout as it is.
const ListingFlags = "-v=2 -X=runtime.g0="

// A line of the listing: number, name, kind, a note, address and section. What was not linked has no section.
var symbolLine = regexp.MustCompile(`^\d+ (.*) S[A-Z_]+ (?:<ext \d+>)? ([0-9a-f]+) (\.[\w.]+)$`)

// A function's address is its slot in the table, shifted by this many bits.
const slotShift = 16

// symbols are the linker's data symbols.
type symbols struct {
	// starts are their addresses, in order. Each reaches to the next.
	starts    []int
	addresses map[string]int
}

// readSymbols reads the linker's listing, and gives the functions of m their names.
func readSymbols(listing []byte, m *module) (symbols, error) {
	s := symbols{addresses: map[string]int{}}
	names := map[int]string{}
	for line := range bytes.Lines(listing) {
		line = bytes.TrimRight(line, "\r\n")
		if bytes.HasSuffix(line, []byte(" ")) {
			continue
		}
		parts := symbolLine.FindSubmatch(line)
		if parts == nil {
			continue
		}
		address, err := strconv.ParseInt(string(parts[2]), 16, 64)
		if err != nil {
			return s, err
		}
		name := string(parts[1])
		if string(parts[3]) != ".text" {
			s.starts, s.addresses[name] = append(s.starts, int(address)), int(address)
		} else if slot := int(address >> slotShift); names[slot] == "" {
			names[slot] = name // Later ones only mark where the code starts and ends.
		}
	}
	for i := range m.functions {
		if f := &m.functions[i]; f.importedFrom == "" {
			f.name = names[f.slot]
		}
	}
	slices.Sort(s.starts)
	s.starts = slices.Compact(s.starts)
	for _, name := range []string{moduleData, writeBarrier, systemStack, tablesStart, tablesEnd, dataEnd} {
		if s.addresses[name] == 0 {
			return s, errors.New("the linker's listing lacks the symbol " + name)
		}
	}
	return s, nil
}
