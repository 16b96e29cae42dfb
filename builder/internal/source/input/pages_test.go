package input

import (
	"os"
	"testing"

	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/format"
)

func TestPage(t *testing.T) {
	enter(t, files{
		"a.html": `<html lang=de-AT><title>A | Site</title><meta name=description content=d><meta name=keywords content=k>
			<meta name=date content="14 March 2024"><meta property=og:image content=/i.png><h1>H</h1><p>text`,
		"b.html": `<title>B | Site</title><meta name=date content=soon>`,
		"c.html": `<p>untitled`,
	})
	r := read(t, ".", "language=fr")
	same(t, r.values("a.html"), `title="A" date=2024-03-14 description="d" image='/i.png' tags[0]="k" headings="H" body="text"`)
	same(t, r.values("b.html"), `title="B"`)
	same(t, r.documents["c.html"].Title, "c")
	same(t, r.documents["a.html"].Language+r.documents["b.html"].Language, "defr")
	same(t, r.documents["a.html"].Locale, "de-at")
	same(t, r.fields["image"], format.Field{Name: "image", Type: format.Keyword, Store: true, Weight: 1})
	same(t, r.fields["body"], format.Field{Name: "body", Detail: format.Positions, Store: true, InAll: true, Weight: 1})
	mentions(t, r.warnings, `b.html: the date in a meta tag is ignored: "soon" is not a date`)
}

func TestURLs(t *testing.T) {
	for id, want := range map[string]string{
		"index.html": "./", "a/index.html": "a/", "a/INDEX.HTM": "a/INDEX.HTM", "50% c#?.html": "50%25%20c%23%3F.html",
		"javascript:x/é.html": "javascript%3Ax/%C3%A9.html",
	} {
		same(t, pageURL(id), want)
	}
}

func TestASiteWideDescriptionStaysOnTheHomePage(t *testing.T) {
	const head = `<meta name=description content=motto>`
	enter(t, files{"index.html": head + "<title>Home</title>", "a.html": head + "<title>A</title>", "b.html": head + "<title>B</title>"})
	r := read(t, ".")
	same(t, r.values("index.html"), `title="Home" description="motto"`)
	same(t, r.values("a.html"), `title="A"`)
}

func TestOnePageThatMarksItsBodyLeavesOutTheRest(t *testing.T) {
	enter(t, files{
		"a.html": `<p data-pagefind-sort="n:x">not marked, though it speaks of <code>data-pagefind-body</code>`,
		"z.html": `<p>x<p data-pagefind-body data-pagefind-sort="n:3">marked`,
	})
	r := read(t, ".")
	same(t, r.ids(), "z.html")
	same(t, r.values("z.html"), `title="z" n=3 body="marked"`)
	same(t, r.leftOut["a.html"], reasonUnmarked)
	same(t, read(t, "a.html").ids(), "a.html")
	same(t, read(t, ".", "selectors.content=code").values("a.html"), `title="a" n="x" body="data-pagefind-body"`)
}

func TestAKeyHasOneFieldWhateverItsUses(t *testing.T) {
	enter(t, files{
		"a.html": `<p data-findling-filter="author:Ann" data-findling-meta="url:/a b/" data-findling-sort="added:01/02/2024" data-findling-title="Own">`,
		"b.html": `<p data-findling-meta="author:Bo" data-findling-filter="year:2024">`,
	})
	r := read(t, ".")
	same(t, r.values("a.html"), `title="Own" added="01/02/2024" author='Ann' url='/a b/'`)
	same(t, r.documents["a.html"].URL, "/a%20b/")
	same(t, r.fields["author"], format.Field{
		Name: "author", Type: format.Keyword, Detail: format.Positions, Store: true, InAll: true, Column: true, Weight: 1, Facet: true,
	})
	same(t, r.fields["year"], format.Field{Name: "year", Type: format.Keyword, Detail: format.Documents, Store: true, Column: true, Weight: 1, Facet: true})
	same(t, r.fields["added"].Sort, true)
	mentions(t, r.warnings, "set dateOrder")
}

func TestWhichFilesAreRead(t *testing.T) {
	enter(t, files{
		"site/a.HTM": "a", "site/old.html": `<meta http-equiv=refresh content="0;url=a">`, "site/404.html": "<h1>404</h1>Page not found",
		"site/empty.html": "", "site/drafts/b.html": "b", "site/.git/c.html": "c", "site/node_modules/d.html": "d",
		"site/e.md": "e", "site/f.json": `{"id":"f"}`, "notes/g.md": "g", "notes/h.json": "broken",
		"data/i.json": "{}", "data/findling/findling.json": `{"id":"entry"}`, "pictures/j.png": "",
	})
	r := read(t, "site", "exclude=drafts")
	same(t, r.ids(), "a.HTM")
	for id, reason := range map[string]string{"old.html": page.Redirect, "404.html": reasonNotFound, "empty.html": reasonEmpty, "drafts/b.html": reasonExcluded} {
		same(t, r.leftOut[id], reason)
	}
	same(t, read(t, "site", "include=[drafts, '*.md', .git/*.html]").ids(), ".git/c.html drafts/b.html e.md")
	same(t, read(t, "site", "include=**").ids(), "a.HTM drafts/b.html")
	same(t, read(t, "notes", "data").ids(), "g.md i")
	same(t, read(t, "site/a.HTM", "site/drafts/b.html").ids(), "a.HTM drafts/b.html")
	mentions(t, read(t, "pictures").err, "nothing to index in pictures")
	mentions(t, read(t, "site", "include=x").err, "include and exclude leave no file")
	mentions(t, read(t, "site/old.html").err, "every page was left out, old.html because it redirects")
	mentions(t, read(t, "missing").err, "cannot read missing")
}

func TestSymbolicLinks(t *testing.T) {
	enter(t, files{"site/v2/a.html": "a", "shared/b.html": "b", "beside.html": "x"})
	for link, target := range map[string]string{
		"site/latest": "v2", "site/v2/loop": "..", "site/up": "..", "site/self": "self", "site/more": "../shared",
		"shared/back": "../site", "site/copy.html": "v2/a.html", "site/broken.html": "nowhere",
	} {
		if err := os.Symlink(target, link); err != nil {
			t.Fatal(err)
		}
	}
	r := read(t, "site")
	same(t, r.ids(), "more/b.html v2/a.html")
	same(t, r.leftOut["copy.html"], reasonLink)
	mentions(t, r.warnings, "broken.html is skipped")
}

func TestAHugePageIsRefusedUnread(t *testing.T) {
	enter(t, files{"a.html": ""})
	if err := os.Truncate("a.html", maxPageBytes+1); err != nil {
		t.Fatal(err)
	}
	mentions(t, read(t, ".").err, "a.html: the page is larger than the limit")
}

func TestMarkdown(t *testing.T) {
	enter(t, files{
		"a b.md":          "---\ntitle: A\nlayout: post\nlang: de\nlink: https://example.com\nweight: 3\n---\n## Part\n\n<article>one</article>\n\ntwo",
		"guide/README.md": "# Guide\r\n",
		"c.md":            "+++\ndraft = true\n+++\nc",
		"d.md":            "---\npermalink: /dee/\n---\nd",
	})
	r := read(t, ".")
	same(t, r.values("a b.md"), `title="A" lang='de' link='https://example.com' weight=3 headings="Part" body="one" body="two"`)
	same(t, r.documents["a b.md"].Language, "de")
	same(t, r.documents["guide/README.md"].Title, "Guide")
	same(t, r.leftOut["c.md"], reasonDraft)
	for style, want := range map[string]string{"file": "a%20b.md guide/README.md /dee/", "html": "a%20b.html guide/ /dee/", "folder": "a%20b/ guide/ /dee/"} {
		all := read(t, ".", "markdownUrl="+style).documents
		same(t, all["a b.md"].URL+" "+all["guide/README.md"].URL+" "+all["d.md"].URL, want)
	}
}
