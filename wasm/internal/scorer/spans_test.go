package scorer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

func TestAPhraseMatchesWithinItsSlop(t *testing.T) {
	cases := []struct {
		text, phrase string
		slop         int
		want         string
	}{
		{"a b c a b", "a b", 0, "0+0 3+0 "}, {"a c b", "a b", 0, ""}, {"a c b", "a b", 1, "0+1 "},
		{"b a", "a b", 1, ""}, {"b a", "a b", 2, "1+2 "}, {"a", "a a", 1, ""}, {"a x b x c", "a b c", 2, "0+2 "},
	}
	for _, c := range cases {
		p := Phrase{Reader: &index.Reader{Session: &store.Session{Arena: &arena.Arena{}}}, Slop: c.slop}
		var occurrences [][]Occurrence
		for offset, wanted := range strings.Fields(c.phrase) {
			p.Offsets, occurrences = append(p.Offsets, offset), append(occurrences, nil)
			for position, word := range strings.Fields(c.text) {
				if word == wanted {
					occurrences[offset] = append(occurrences[offset], Occurrence{Position: uint32(position)})
				}
			}
		}
		got := ""
		for _, span := range p.Match(occurrences) {
			got += fmt.Sprintf("%d+%d ", span.Position, span.Moves)
		}
		if got != c.want {
			t.Errorf("%q with slop %d in %q starts and moves as %q, want %q", c.phrase, c.slop, c.text, got, c.want)
		}
	}
}
