package page

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestACrowdedPageKeepsItsTextInFewerBlocks(t *testing.T) {
	for _, item := range []string{"<tr><td>n%d<td>green tea", "<p>n%d green tea", "<div><div>n%d</div>green tea</div>"} {
		var source, want strings.Builder
		if strings.HasPrefix(item, "<tr>") {
			source.WriteString("<table>")
		}
		for i := range 2 * crowdedBlocks {
			fmt.Fprintf(&source, item, i)
			fmt.Fprintf(&want, "n%d green tea ", i)
		}
		p := parse(t, source.String()+`</table><nav>Menu</nav><h2 id="z">End</h2><p>Bye`)
		if got := strings.Join(slices.Collect(p.BlockTexts), " "); got != want.String()+"End Bye" {
			t.Errorf("%s: the text changed, and ends in %q", item, got[len(got)-100:])
		}
		if heading := p.Blocks[len(p.Blocks)-2]; heading.Section == nil || heading.Text != "End" {
			t.Errorf("%s: the heading is %+v", item, heading)
		}
		if len(p.Blocks) > crowdedBlocks*11/10 || !slices.Equal(p.Warnings, []string{crowdedWarning}) {
			t.Errorf("%s: %d blocks, and the warnings %q", item, len(p.Blocks), p.Warnings)
		}
	}
}
