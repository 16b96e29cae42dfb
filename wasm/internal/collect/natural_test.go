package collect

import (
	"cmp"
	"testing"
)

func TestCompareNaturally(t *testing.T) {
	ordered := []string{
		"", "0", "00", "1.2", "1.9", "1.10", "02", "2", "2a", "10", "99999999999999999999", "100000000000000000000",
		"chapter", "chapter 2", "chapter 2, part 3", "chapter 2, part 11", "chapter 10", "chapter a", "第2章", "第10章",
	}
	for i, a := range ordered {
		for j, b := range ordered {
			if got, want := compareNaturally(a, b), cmp.Compare(i, j); got != want {
				t.Errorf("%q and %q: got %d, want %d", a, b, got, want)
			}
		}
	}
}
