package searchtest

import (
	"fmt"
	"strings"
	"testing"
)

// These tests give one kind of page in the markup of many generators.

func titledPage(title, content string) string {
	return `<html lang="en"><title>` + title + `</title><main><h1>` + title + `</h1>` + content + `</main>`
}

var longText = strings.Repeat("<p>The figures are gathered, checked and rounded before they are stored.</p>", 25)

// repeat formats a text once for each number from first to last.
func repeat(format string, first, last int) string {
	var all strings.Builder
	for n := first; n <= last; n++ {
		all.WriteString(strings.ReplaceAll(format, "%d", fmt.Sprint(n)))
	}
	return all.String()
}

func wantFirst(t *testing.T, name string, pages map[string]string, text, first, second string) {
	t.Helper()
	if got := IDs(Open(t, Site{Pages: pages}).Type(text)); len(got) != 2 || got[0] != first || got[1] != second {
		t.Errorf("%s: %s finds %q, want %s and then %s", name, text, got, first, second)
	}
}

func TestAPostRanksAboveThePagesThatQuoteIt(t *testing.T) {
	const opening = "Sourdough needs a lively starter and a long cold rise."
	for name, teaser := range map[string]string{
		"an empty link":    `<article><h2>Bread</h2><p>%s...</p><footer>May</footer><a href="https://example.org/bread/"></a></article>`,
		"a linked heading": `<ul><li><span>May</span><h3><a href="/bread/">Bread</a></h3><p>%s</p></li></ul>`,
		"a linked card":    `<a href="/bread/"><div>Bread</div><div>%s</div></a>`,
		"a term":           `<dl><dt><a href="bread/">Bread</a></dt><dd>%s</dd></dl>`,
		"one paragraph":    `<p><a href="bread/">Bread</a>: %s</p>`,
		"no title":         `<blockquote>%s</blockquote><a href="bread/#more">Continue reading</a>`,
	} {
		wantFirst(t, name, map[string]string{
			"bread/index.html": titledPage("Bread", "<p>"+opening+longText), "tag.html": titledPage("Baking", fmt.Sprintf(teaser, opening)),
		}, "sourdough", "bread/index.html", "tag.html")
	}
	wantFirst(t, "a short post that links back", map[string]string{
		"post.html": titledPage("Bread", "<p>"+opening+`<p><a href="a.html">Baking</a>`),
		"a.html":    titledPage("Baking", `<h2><a href="post.html">Bread</a></h2><p>`+opening),
	}, "sourdough", "post.html", "a.html")
}

func TestAGuideRanksAboveAListing(t *testing.T) {
	lines := func(before, after string) string { return repeat(before+"total = throttle(x - %d)"+after, 1, 40) }
	for name, listing := range map[string]string{
		"plain lines":   titledPage("throttle.py", lines("<div>", "</div>")),
		"a table":       titledPage("throttle.py", "<table>"+lines("<tr><td>%d<td><code>", "</code>")+"</table>"),
		"line breaks":   titledPage("throttle.py", "<code>"+lines("", "<br>")+"</code>"),
		"spans":         titledPage("Module throttle", "<pre>"+lines("<span>", "</span>")+"</pre>"),
		"with a remark": titledPage("Quelltext für throttle", "<p>Zur Dokumentation.<pre>"+lines("", "\n")+"</pre>"),
	} {
		wantFirst(t, name, map[string]string{
			"guide.html": titledPage("Staying safe", "<p>The throttle guards each request."+longText), "a.html": listing,
		}, "throttle", "guide.html", "a.html")
	}
}

func TestADefinitionRanksAboveAnIndex(t *testing.T) {
	for name, index := range map[string]string{
		"links":     titledPage("Index", "<ul>"+repeat(`<li><a href="guide.html#f%d">tide%d</a>`, 1, 9)+"</ul>"),
		"breaks":    titledPage("Index", repeat(`tide%d, <a href="guide.html#f%d">%d</a><br>`, 1, 9)),
		"summaries": titledPage("A-Index", "<dl>"+repeat(`<dt><a href="guide.html#f%d">tide%d</a><dd>Gives a figure.`, 1, 9)+"</dl>"),
		"cells":     titledPage("Keywords", "<table>"+repeat(`<tr><td>tide%d<td><a href="%d.html">Chapter</a>`, 1, 9)+"</table>"),
	} {
		wantFirst(t, name, map[string]string{
			"guide.html": titledPage("Functions", longText+"<p>Call tide3 for the height."), "a.html": index,
		}, `"tide3"`, "guide.html", "a.html")
	}
}

func TestVersionsInOtherLayouts(t *testing.T) {
	for main, other := range map[string]string{
		"docs/": "docs-v1/", "tool-2.0/": "tool-1.0/", "manual/": "versions/1.0/manual/", "": "archive/2.3/", "v2_0/": "v1_9/",
	} {
		page := titledPage("Kettles", "<p>Fill it with water and wait until it sings.")
		index := Open(t, Site{Pages: map[string]string{main + "a.html": page, other + "a.html": page}})
		hits := index.Type("kettles").Hits
		if len(hits) != 1 || hits[0].ID != main+"a.html" || len(hits[0].Versions) != 1 || hits[0].Versions[0].URL != "/"+other+"a.html" {
			t.Errorf("%q and %q give %+v", main, other, hits)
		}
		if got := IDs(index.Ask(`{"query": "kettles", "version": "/` + other + `"}`)); len(got) != 1 || got[0] != other+"a.html" {
			t.Errorf("a reader in %s finds %q", other, got)
		}
	}
}
