package formatv1

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// SlotMap renumbers one document's slots for version 2, where each heading starts a section.
type SlotMap struct {
	// headings has the old slot of each heading, and shifts how far it and the lines after it move.
	headings, shifts []uint32
}

// AddPassage takes the lines of the document's next passage, whose first slot in version 1 is given.
func (m *SlotMap) AddPassage(lines []format.Line, firstSlot uint32) {
	for i := range lines {
		old := firstSlot + uint32(i)
		free := m.Slot(old)
		if slot := uint32(formatv2.SlotOf(&lines[i], int(free))); slot != free {
			m.headings, m.shifts = append(m.headings, old), append(m.shifts, slot-old)
		}
	}
}

// Slot gives the new number of a slot.
func (m *SlotMap) Slot(old uint32) uint32 {
	after, _ := slices.BinarySearch(m.headings, old+1)
	if after == 0 {
		return old
	}
	return old + m.shifts[after-1]
}
