package cut

import (
	"bytes"
	"math"
	"testing"
)

func moduleOf(sections ...[]byte) []byte {
	out := []byte(header)
	for _, section := range sections {
		out = appendSized(append(out, section[0]), section[1:])
	}
	return out
}

var (
	table, memory = []byte{tableSection, 1, typeFunctionRef, 0, 1}, []byte{memorySection, 1, 0, 1}
	// Segments at 64, which takes two bytes as a signed number, and at 69.
	twoSegments = []byte{dataSection, 2, 0, opI32Const, 0xc0, 0, opEnd, 2, 'a', 'b', 0, opI32Const, 0xc5, 0, opEnd, 1, 'c'}
	oneFunction = [][]byte{{typeSection, 1, typeFunction, 0, 0}, {functionSection, 1, 0}, table, memory, {codeSection, 1, 5, 0, opI64Const, 0x7f, opDrop, opEnd}}
)

func TestRepackJoinsSegmentsAndDropsCustomSections(t *testing.T) {
	got, err := Repack(moduleOf(append(oneFunction, []byte{customSection, 1, 'x'}, twoSegments)...))
	want := moduleOf(append(oneFunction, []byte{dataSection, 1, 0, opI32Const, 0xc0, 0, opEnd, 6, 'a', 'b', 0, 0, 0, 'c'})...)
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got  %x, %v\nwant %x", got, err, want)
	}
}

func TestRepackRefusesWhatGoDoesNotWrite(t *testing.T) {
	whole := moduleOf(twoSegments)
	for name, bad := range map[string][]byte{
		"not a module":        []byte("MZ"),
		"unknown section":     moduleOf([]byte{13, 0}),
		"cut short":           whole[:len(whole)-1],
		"passive segment":     moduleOf([]byte{dataSection, 1, 1, 1, 'a'}),
		"negative address":    moduleOf([]byte{dataSection, 1, 0, opI32Const, 0x7f, opEnd, 1, 'a'}),
		"unknown instruction": moduleOf(oneFunction[0], oneFunction[1], []byte{codeSection, 1, 3, 0, 0xfd, opEnd}),
	} {
		if got, err := Repack(bad); err == nil {
			t.Errorf("%s: got %x", name, got)
		}
	}
}

func FuzzRepack(f *testing.F) {
	f.Add(moduleOf(append(oneFunction, twoSegments)...))
	f.Fuzz(func(t *testing.T, linked []byte) {
		once, err := Repack(linked)
		if err != nil {
			return
		}
		if twice, err := Repack(once); err != nil || !bytes.Equal(once, twice) {
			t.Fatalf("a repacked module changed again: %v", err)
		}
	})
}

func TestSignedNumbersAreReadAsWritten(t *testing.T) {
	for _, want := range []int64{0, 63, 64, -64, -65, 1 << 31, -1 << 62, math.MaxInt64, math.MinInt64} {
		r := reader{rest: appendSigned(nil, want)}
		if got := r.signed(); got != want || r.failed || len(r.rest) > 0 {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestAProfileNamesFunctionsAsTheirSourceDoes(t *testing.T) {
	for name, want := range map[string]string{
		"a.b/c.(*T).M.func1.2":                "a.b/c.T.M",
		"a.b/c.T.M-fm":                        "a.b/c.T.M",
		"a.b/c.F-range1":                      "a.b/c.F",
		"a.b/c.F[go.shape.[]d/e.T].func3":     "a.b/c.F",
		"a.b/c.(*T[go.shape.struct { A }]).M": "a.b/c.T.M",
		"a.b/c.function":                      "a.b/c.function",
	} {
		if unitOf(name) != want || packageOf(name) != "a.b/c" {
			t.Errorf("%s is %s in %s, want %s", name, unitOf(name), packageOf(name), want)
		}
	}
}
