package docset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/findling-search/findling/wasm/internal/arena"
)

func randomSet(random *rand.Rand) []uint32 {
	docs, density := []uint32{}, 1+random.IntN(40)
	for doc := range uint32(600) {
		if random.IntN(density) == 0 {
			docs = append(docs, doc)
		}
	}
	return docs
}

func TestSetsAgreeWithAScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		a, b := randomSet(random), randomSet(random)
		both := slices.DeleteFunc(slices.Clone(a), func(doc uint32) bool { return !slices.Contains(b, doc) })
		rest := slices.DeleteFunc(slices.Clone(a), func(doc uint32) bool { return slices.Contains(b, doc) })
		var memory arena.Arena
		set := NewBitset(&memory, 600)
		set.Add(a, 0)
		if !slices.Equal(Intersect(a, b), both) || !slices.Equal(Subtract(a, b), rest) ||
			!slices.Equal(set.Docs(&memory, b), both) || !slices.Equal(set.Docs(&memory, nil), a) || set.Count() != len(a) {
			t.Fatalf("wrong for %v and %v", a, b)
		}
	}
}

func TestAlignCountsTheRightSetFromItsBase(t *testing.T) {
	if got := Align(nil, []uint32{1, 11, 14}, []uint32{1, 2, 4}, 10); !slices.Equal(got, []Pair{{1, 0}, {2, 2}}) {
		t.Errorf("the pairs are %v", got)
	}
}
