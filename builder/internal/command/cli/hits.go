package cli

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/findling-search/findling/wasm/engine"
)

const bold, dim, marked, plain = "\x1b[1m", "\x1b[2m", "\x1b[1;33m", "\x1b[0m"

// style makes text printable, and styles it if standard output supports that.
func (c *console) style(style, text string) string {
	if !c.styled {
		return printable(text)
	}
	return style + printable(text) + plain
}

// printHits lists hits, numbered from from+1. It shows the bundles' names if there are several.
func (c *console) printHits(r *engine.Response, from int, bundles []string) {
	summary := pluralize(r.TotalHits, "hit")
	if r.Corrected != "" {
		summary += " for “" + r.Corrected + "”"
	}
	if len(r.Missing) > 0 {
		summary += ", leaving out “" + strings.Join(r.Missing, "”, “") + "”"
	}
	if shown := len(r.Hits); shown > 0 && shown < r.TotalHits {
		summary += fmt.Sprintf("; showing %d to %d", from+1, from+shown)
	}
	fmt.Fprintln(c.out, printable(summary))

	for i, hit := range r.Hits {
		number := fmt.Sprintf("%d. ", from+i+1)
		indent := strings.Repeat(" ", len(number))
		place := cmp.Or(hit.URL, "id "+hit.ID)
		if len(bundles) > 1 {
			place += " in " + bundles[hit.Bundle]
		}
		fmt.Fprintf(c.out, "\n%s%s  %s\n", number, c.style(bold, cmp.Or(hit.Title, hit.ID)), c.style(dim, place))
		if hit.Excerpt != "" {
			fmt.Fprintln(c.out, indent+c.excerpt(hit.Excerpt))
		}
		for _, section := range hit.Sections {
			fmt.Fprintf(c.out, "%s- %s  %s\n", indent, printable(section.Title), c.style(dim, section.URL))
		}
		for _, other := range hit.Versions {
			fmt.Fprintf(c.out, "%salso in %s  %s\n", indent, printable(cmp.Or(other.Name, "the main version")), c.style(dim, other.URL))
		}
	}
}

// excerpt turns an excerpt's HTML into text. Without styles, a match stands between asterisks.
func (c *console) excerpt(markup string) string {
	var text strings.Builder
	for i, part := range strings.Split(strings.ReplaceAll(oneLine(markup), "</mark>", "<mark>"), "<mark>") {
		part = html.UnescapeString(part)
		switch {
		case i%2 == 0:
			text.WriteString(printable(part))
		case c.styled:
			text.WriteString(c.style(marked, part))
		default:
			text.WriteString("*" + printable(part) + "*")
		}
	}
	return text.String()
}
