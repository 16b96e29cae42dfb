package input

import "testing"

func TestAStrayFileHidesNothingSilently(t *testing.T) {
	enter(t, files{
		"notes/a.md": "# A", "notes/b.mdx": "import B from './b'\n\n# B", "notes/proof.html": "<p>verification",
		"site/index.html": "<p>home", "site/a/index.html": "<p>a", "site/a.md": "# A", "site/b.md": "# B",
		"data/README.md": "# Data", "data/a.csv": "x\ny",
	})
	notes := read(t, "notes")
	same(t, notes.ids(), "a.md b.mdx proof.html")
	same(t, notes.values("b.mdx"), `title="B" headings="B"`)

	site := read(t, "site")
	same(t, site.ids(), "a/index.html index.html")
	same(t, len(site.leftOut), 1)
	same(t, site.leftOut["b.md"], reasonBesideHTML)
	mentions(t, site.warnings, "its Markdown files are not read (1, such as b.md)")
	same(t, read(t, "site", "include=['**', '**/*.md']").ids(), "a.md a/index.html b.md index.html")

	mentions(t, read(t, "data").warnings, "its files of records are not read (1, such as a.csv)")
}

func TestGlobsMatchEitherFormOfAnAccent(t *testing.T) {
	enter(t, files{"site/index.html": "<p>a", "site/the\u0301.html": "<p>b", "site/cr\u00e8me/c.html": "<p>c"})
	r := read(t, "site", "exclude=[th\u00e9.html, cre\u0300me]")
	same(t, r.ids(), "index.html")
	same(t, len(r.warnings), 0)
}

func TestAGlobThatMatchesNothingIsReported(t *testing.T) {
	enter(t, files{"site/index.html": "<p>a", "site/old/Secret.html": "<p>b"})
	for glob, want := range map[string]string{
		"nowhere":              `the glob "nowhere" in the setting exclude matches nothing in site`,
		"secret.html":          `did you mean to match "old/Secret.html"?`,
		"site/old/Secret.html": `did you mean to match "old/Secret.html"?`,
	} {
		mentions(t, read(t, "site", "exclude="+glob).warnings, want)
	}
}

func TestFrontMatterDecidesWhetherAndWhereAPageIs(t *testing.T) {
	enter(t, files{
		"a.md": "---\nurl: false\nzip: 01234\nPublished: yes\n---\nA", "b.md": "---\npermalink: false\n---\nB",
		"c.md": "---\npermalink: /{{ page.slug }}/\n---\nC", "_drafts/d.md": "D",
	})
	r := read(t, ".")
	same(t, r.ids(), "a.md c.md")
	same(t, r.values("a.md"), `title="a" zip="01234" body="A"`)
	same(t, r.documents["a.md"].URL+" "+r.documents["c.md"].URL, "a.md c.md")
	same(t, r.leftOut["b.md"], reasonNoPage)
	same(t, r.leftOut["_drafts/d.md"], reasonDraft)
	mentions(t, r.warnings, "c.md: line 2: permalink is ignored")
}
