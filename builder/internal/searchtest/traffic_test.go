package searchtest

import (
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/engine"
)

// blocksFor counts, by kind of file, the blocks that a first search for some text reads.
func blocksFor(t *testing.T, bundle fs.FS, text string) map[format.Kind]int {
	t.Helper()
	watched := &watchedFS{FS: bundle, kinds: map[format.Kind]int{}}
	if OpenBundles(t, engine.Bundle{FS: watched}).Type(text).TotalHits == 0 {
		t.Fatalf("%q finds nothing", text)
	}
	return watched.kinds
}

func TestASearchReadsFewFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	texts := make([]string, 100)
	for i := range texts {
		var text strings.Builder
		for range 250 {
			word := string([]rune{'a' + random.Int32N(26), 'a', 'a' + random.Int32N(26), 'a' + random.Int32N(26)})
			text.WriteString("glocke " + word + " " + word + "datei ")
		}
		texts[i] = text.String() + "glocke zeppelin datei"
	}
	bundle := Build(t, pagesIn("de", texts...))
	for text, most := range map[string]map[format.Kind]int{
		// The compounds that end in "datei" lie in every range.
		"datei ":            {format.DictionaryKind: 3, format.PositionsKind: 0},
		"glocke zeppelin ":  {format.DictionaryKind: 8, format.PositionsKind: 0},
		`"glocke zeppelin"`: {format.DictionaryKind: 4, format.PositionsKind: 1},
	} {
		for kind, count := range blocksFor(t, bundle, text) {
			if limit, isLimited := most[kind]; isLimited && count > limit {
				t.Errorf("%q reads %d blocks of the kind %c, want at most %d", text, count, kind, limit)
			}
		}
	}
	if all := blocksFor(t, bundle, "a OR b OR c OR d OR e OR f OR g OR h OR i OR j OR k OR l OR m OR z")[format.DictionaryKind]; all < 10 {
		t.Errorf("the site has too few ranges to tell: %d", all)
	}
}
