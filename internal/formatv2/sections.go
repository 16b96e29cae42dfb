package formatv2

import "github.com/findling-search/findling/format"

// A position is a slot and an offset in it, and each line of stored text has a slot. A heading starts at a multiple of
// SectionSlots, so a slot's high bits name its section with no table to load. A longer section runs on as several.
const (
	SectionBits  = 4
	SectionSlots = 1 << SectionBits
)

// SlotOf gives the slot of a line, given the first slot that is free.
func SlotOf(line *format.Line, free int) int {
	if line.Level == 0 {
		return free
	}
	return (free + SectionSlots - 1) &^ (SectionSlots - 1)
}

// LineAt gives the index of the line with a slot, among the lines of a passage that starts at firstSlot.
// It gives their number if the slot is past them.
func (m *Manifest) LineAt(lines []format.Line, firstSlot, slot int) int {
	if m.Version < Version { // Version 1 leaves no gap before a heading.
		return min(slot-firstSlot, len(lines))
	}
	free := firstSlot
	for i := range lines {
		free = SlotOf(&lines[i], free) + 1
		if free > slot {
			return i
		}
	}
	return len(lines)
}
