package topk

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHighestAgreesWithAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		scores, want := make([]float64, random.IntN(40)), []int32{}
		for i := range scores {
			scores[i], want = float64(random.IntN(8)), append(want, int32(i))
		}
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(scores[b], scores[a]) })
		k := random.IntN(50)
		if got := Highest(scores, k); !slices.Equal(got, want[:min(k, len(want))]) {
			t.Fatalf("the best %d of %v are %v", k, scores, got)
		}
	}
}

func TestEqualCountsComeInTheOrderOfTheirTexts(t *testing.T) {
	if got := (Counts{"c": 2, "a": 1, "d": 5, "b": 2}).Top(3); !slices.Equal(got, []string{"d", "b", "c"}) {
		t.Errorf("the top texts are %q", got)
	}
}
