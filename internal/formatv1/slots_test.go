package formatv1

import (
	"slices"
	"testing"

	"github.com/findling-search/findling/format"
)

func TestEachHeadingMovesToTheStartOfASection(t *testing.T) {
	var m SlotMap
	m.AddPassage([]format.Line{{Level: 1}, {}, {Level: 2}, {}}, 0)
	m.AddPassage([]format.Line{{}, {Level: 2}}, 4)
	var slots []uint32
	for old := range uint32(7) {
		slots = append(slots, m.Slot(old))
	}
	if want := []uint32{0, 1, 16, 17, 18, 32, 33}; !slices.Equal(slots, want) {
		t.Errorf("the slots are %v, want %v", slots, want)
	}
}
