package searchtest

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// checkRanking runs each query of a golden file, so that a change of relevance shows in that file's diff.
// A line is a query, a tab, and its first hits.
func checkRanking(t *testing.T, index Index, golden string) {
	t.Helper()
	known, err := os.ReadFile(golden)
	testsite.Must(t, err)
	var now strings.Builder
	for line := range strings.Lines(string(known)) {
		text, _, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		ids := IDs(index.Type(text))
		got := fmt.Sprintf("%s\t%s\n", text, strings.Join(ids[:min(len(ids), 3)], " "))
		now.WriteString(got)
		if got != line && !*update {
			t.Errorf("got  %swant %sIf this is better, run the test with -update.", got, line)
		}
	}
	if *update {
		testsite.Must(t, os.WriteFile(golden, []byte(now.String()), 0o644))
	}
}

func TestRankingOfTheCatalogue(t *testing.T) {
	checkRanking(t, Open(t, Site{Inputs: []string{"../../../testdata/catalogue.jsonl"}}), "../../../testdata/ranking/catalogue.tsv")
}
