package input

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/internal/versions"
)

func titled(title, body string) string {
	return "<title>" + title + "</title><main><h1>" + title + "</h1>" + body + "</main>"
}

func keys(m map[string]string) string { return strings.Join(slices.Sorted(maps.Keys(m)), " ") }

func TestNotFoundPages(t *testing.T) {
	essay := strings.Repeat("<p>The server looked everywhere and then it gave up for good.", 30)
	enter(t, files{
		"404.html": titled("Oups", "<p>Rien ici."), "de/404/index.html": titled("Seite nicht gefunden", ""), "500.html": titled("Sorry", ""),
		"api/404.html": "<title>404 | API</title><div id=app></div>", "_not-found.html": titled("Lost", ""),
		"issues/403.html": titled("Slow", ""), "issues/404.html": titled("Font not found", ""), "issues/405.html": titled("Typo", ""),
		"errors/404.html": titled("404 Not Found", essay), "tracker/404.html": titled("Issue 404: a crash", "<p>It crashes."),
	})
	same(t, keys(read(t, ".").leftOut), "404.html _not-found.html api/404.html de/404/index.html")
	same(t, keys(read(t, ".", "detect.notFound=false").leftOut), "")
}

func TestStubs(t *testing.T) {
	enter(t, files{"frame.html": `<title></title><div>Loading...</div><script>fill()</script>`, "note.html": `<script></script><p>Back soon`})
	same(t, read(t, ".").leftOut["frame.html"], reasonStub)
	same(t, read(t, ".").ids(), "note.html")
	same(t, read(t, ".", "detect.stubs=off").ids(), "frame.html note.html")
}

func TestPagesThatRepeatOthersAreRankedDown(t *testing.T) {
	code := "<pre>" + strings.Repeat("total = add(total, 1)\n", 20) + "</pre>"
	var index string
	for i := range 10 {
		index += fmt.Sprintf(`<li>word %d, <a href="%d.html#w">Chapter</a>`, i, i)
	}
	enter(t, files{
		"source.html": titled("sums.py", code), "recipe.html": titled("Adding up", code),
		"guide.html": titled("sums.add", "<p>Adds one to the day's total."+code),
		"mail.html":  titled("Hello", "<pre>"+strings.Repeat("Dear all, we meet on Monday.\n", 20)+"</pre>"),
		"words.html": titled("Index", "<ul>"+index+"</ul>"), "posts/bread/index.html": titled("Bread", "<p>Start early."),
		"tag.html":   titled("Baking", `<article><h2><a href="/blog/posts/bread/">Bread</a></h2><p>Start early.</article>`),
		"cards.html": titled("Home", `<div><h2>Bread</h2><p>Start early.</p><a href="posts/bread/">More</a></div>`),
		"shop.html":  titled("Shop", `<p>We open at six on every day of the week but Sunday.<h2>Bread</h2><p>See <a href="posts/bread/">how</a>.`),
	})
	r := read(t, ".")
	want := map[string]demotion{"source.html": sourceListing, "recipe.html": bareCode, "words.html": bookIndex, "tag.html": teaserList, "cards.html": teaserList}
	for id, d := range r.documents {
		same(t, id+": "+fmt.Sprint(demotion{r.report.RankedDown[id], d.Demotion}), id+": "+fmt.Sprint(want[id]))
	}
	same(t, r.values("tag.html"), `title="Baking" headings="Baking" body="Bread" body="Start early."`)
	same(t, r.documents["tag.html"].Values[3].Spans[0].Weight < 1, true)
	mentions(t, r.values("shop.html"), `headings="Bread"`)
	same(t, keys(read(t, ".", "detect={listings: off, teasers: off}").report.RankedDown), "words.html")
	same(t, read(t, ".", "detect.indexes=off").documents["words.html"].Demotion, 0)
}

func TestTextThatPagesRepeat(t *testing.T) {
	site := files{}
	for i := range 6 {
		own := strings.Repeat(fmt.Sprintf("<p>Step %d.", i), 6)
		site[fmt.Sprintf("docs/%c.html", 'a'+i)] = "<h1>Shop</h1><div>This is a draft.</div>" + fmt.Sprintf("<h2>Part %d</h2>", i) + own + "<p>Returns" + own + "<p>Edit this page"
		site[fmt.Sprintf("blog/%c.html", 'a'+i)] = fmt.Sprintf("<p>Post %d<p>Edit this page", i)
	}
	enter(t, site)
	r := read(t, ".")
	steps := strings.Repeat(` body="Step 0."`, 6)
	same(t, r.values("docs/a.html"), `title="Part 0" headings="Part 0"`+steps+` body="Returns"`+steps)
	same(t, r.values("blog/a.html"), `title="a" body="Post 0"`)
	mentions(t, r.report.Remarks["docs/a.html"], `left out: "This is a draft."`)
	mentions(t, read(t, ".", "detect.repeatedText=no").values("docs/a.html"), "This is a draft.")
}

func TestRepeatedHeadingsAndTextThatIsAllAPageHas(t *testing.T) {
	site := files{}
	for i := range 5 {
		site[fmt.Sprintf("log/%c.html", 'a'+i)] = titled("Log", fmt.Sprintf("<p>Day %d<h2>Weather</h2><p>Force %d<h2>Helpful?</h2><p>Tell us", i, i))
		site[fmt.Sprintf("shop/%c.html", 'a'+i)] = titled(fmt.Sprint("Item ", i), "<p>Sold out")
	}
	enter(t, site)
	r := read(t, ".")
	same(t, r.values("log/a.html"), `title="Log" headings="Log" body="Day 0" headings="Weather" body="Force 0"`)
	same(t, r.values("shop/a.html"), `title="Item 0" headings="Item 0" body="Sold out"`)
}

func TestRulesForTextCanBeTurnedOff(t *testing.T) {
	enter(t, files{
		"a.html": `<title>A | Shop</title><p><i class="material-icons">home</i><div class="tab-pane" hidden>tab</div>`, "b.html": "<title>B | Shop</title>",
	})
	same(t, read(t, ".").values("a.html"), `title="A" body="tab"`)
	same(t, read(t, ".", "detect={siteName: off, furniture: off, panels: off}").values("a.html"), `title="A | Shop" body="home"`)
}

const (
	german  = "<p>Der Kessel steht auf dem Herd, und das Wasser kocht schon seit einer halben Stunde, weil niemand in der Küche ist."
	english = "<p>The kettle is on the stove, and the water has been boiling for half an hour, because there is nobody in the kitchen."
)

func (r result) languages() string {
	var all []string
	for _, id := range slices.Sorted(maps.Keys(r.documents)) {
		all = append(all, id+"="+r.documents[id].Language)
	}
	return strings.Join(all, " ")
}

func TestLanguagesThatPagesDoNotDeclare(t *testing.T) {
	enter(t, files{
		"pt-BR/a.html": english, "de/wrong.html": "<html lang=en>" + german, "de/waiting.html": "<html lang=de><main lang=en>" + english,
		"inner.html": "<html lang=en><article lang=fr>Bonjour</article>", "quote.html": "<html lang=en>" + english + "<q lang=fr>Oui</q>",
		"text.html": german, "short.html": "<p>Kessel", "io/a.html": "<p>x",
	})
	r := read(t, ".")
	same(t, r.languages(), "de/waiting.html=de de/wrong.html=de inner.html=fr io/a.html= pt-BR/a.html=pt quote.html=en short.html= text.html=de")
	same(t, r.documents["pt-BR/a.html"].Locale, "pt-br")
	same(t, r.report.Remarks["text.html"], languageFromText)
	mentions(t, r.warnings, "pages in 2 languages (de, pt) do not declare theirs")
	same(t, read(t, ".", "language=nl").documents["text.html"].Language, "nl")
	same(t, read(t, ".", "detect.languages=off").languages(),
		"de/waiting.html=de de/wrong.html=en inner.html=en io/a.html= pt-BR/a.html= quote.html=en short.html= text.html=")
}

func TestOneFolderNamedLikeALanguageIsNotEnough(t *testing.T) {
	enter(t, files{"index.html": english, "it/index.html": english, "it/printers.html": english})
	same(t, read(t, ".").languages(), "index.html=en it/index.html=en it/printers.html=en")
}

func TestAPageLinkedIntoALanguageIsFoundInIt(t *testing.T) {
	const canonical = `<html lang=en><link rel=canonical href="/en/a.html">`
	enter(t, files{"en/a.html": canonical + english, "en/api/b.html": "<html lang=en>b", "de/c.html": "<html lang=de>c"})
	for link, target := range map[string]string{"de/a.html": "../en/a.html", "de/api": "../en/api", "de/up": "..", "en/again.html": "a.html", "a.html": "en/a.html"} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	same(t, read(t, ".").languages(), "de/a.html=de de/api/b.html=de de/c.html=de en/a.html=en en/api/b.html=en")
}

func TestCopiesAndVersions(t *testing.T) {
	kettles := titled("Kettles", english)
	enter(t, files{
		"docs/a b/index.html": kettles, "docs/next/a b/index.html": kettles + "<p>New", "docs/next/only.html": titled("Urns", ""),
		"print.html": `<link rel=canonical href="teapots.html">` + titled("Teapots", german), "teapots.html": titled("Teapots", german),
	})
	r := read(t, ".")
	same(t, r.leftOut["print.html"], reasonCopy)
	same(t, keys(r.report.RankedDown), "docs/next/a b/index.html")
	for id, want := range map[string]string{"docs/a b/index.html": "docs/a%20b/", "docs/next/a b/index.html": "docs/next/a%20b/"} {
		values := r.documents[id].Values
		same(t, versions.Decode(values[1].Text).URL(values[2].Text), want)
	}
	mentions(t, r.report.Remarks["docs/next/only.html"], `in the version "next"`)
	plain := read(t, ".", "detect={versions: off, canonical: off}")
	same(t, keys(plain.leftOut)+keys(plain.report.RankedDown), "")
}
