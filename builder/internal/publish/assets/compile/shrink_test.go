package compile

import (
	"bytes"
	"testing"
)

func module(sections ...[]byte) []byte {
	out := []byte(wasmHeader)
	for _, section := range sections {
		out = append(append(out, section[0], byte(len(section)-1)), section[1:]...)
	}
	return out
}

var (
	code = []byte{10, 0xc0, 0xde}
	// Segments at 64, which takes two bytes as a signed number, and at 69.
	twoSegments = []byte{dataSection, 2, 0, i32Const, 0xc0, 0, endExpression, 2, 'a', 'b', 0, i32Const, 0xc5, 0, endExpression, 1, 'c'}
)

func TestShrinkMergesSegmentsAndDropsCustomSections(t *testing.T) {
	got, err := shrink(module([]byte{customSection, 1, 'x'}, []byte{dataCountSection, 2}, code, twoSegments), keepImage)
	want := module([]byte{dataCountSection, 1}, code,
		[]byte{dataSection, 1, 0, i32Const, 0xc0, 0, endExpression, 6, 'a', 'b', 0, 0, 0, 'c'})
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got  %x, %v\nwant %x", got, err, want)
	}
}

func TestShrinkRefusesWhatItCannotMerge(t *testing.T) {
	whole := module(twoSegments)
	for name, bad := range map[string][]byte{
		"not a module":     []byte("MZ"),
		"unknown section":  []byte(wasmHeader + "\x80\x02\x00"),
		"cut short":        whole[:len(whole)-1],
		"passive segment":  module([]byte{dataSection, 1, 1, 1, 'a'}),
		"negative address": module([]byte{dataSection, 1, 0, i32Const, 0x7f, endExpression, 1, 'a'}),
		"overlap":          module([]byte{dataSection, 2, 0, i32Const, 4, endExpression, 2, 'a', 'b', 0, i32Const, 5, endExpression, 1, 'c'}),
	} {
		if got, err := shrink(bad, keepImage); err == nil {
			t.Errorf("%s: got %x", name, got)
		}
	}
}

func FuzzShrink(f *testing.F) {
	f.Add(module(code, twoSegments))
	f.Fuzz(func(t *testing.T, linked []byte) {
		once, err := shrink(linked, keepImage)
		if err != nil {
			return
		}
		if twice, err := shrink(once, keepImage); err != nil || !bytes.Equal(once, twice) {
			t.Fatalf("a shrunk module changed again: %v", err)
		}
	})
}
