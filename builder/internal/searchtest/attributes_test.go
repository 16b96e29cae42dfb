package searchtest

import (
	"fmt"
	"strings"
	"testing"
)

func TestMetadataFiltersAndSortsOfOneKeyStaySeparate(t *testing.T) {
	page := func(title, titleKey, date, dateKey, author, size string) string {
		return fmt.Sprintf(`<h1 data-pagefind-meta="title" data-pagefind-sort="title:%s">%s</h1><p>tea
			<i data-pagefind-meta="date:%s" data-pagefind-sort="date:%s"></i>
			<i data-pagefind-meta="author:%s Lee" data-pagefind-filter="author:%s"></i>
			<i data-pagefind-filter="size:any" data-pagefind-sort="size:%s"></i>`, titleKey, title, date, dateKey, author, strings.ToLower(author), size)
	}
	index := Open(t, Site{Pages: map[string]string{
		"a.html": page("Pots", "pots", "Easter", "2024-03-31", "Ann", "10"),
		"b.html": page("The Kettles", "kettles, the", "Christmas", "2024-12-25", "Bo", "9"),
		"c.html": `<p data-pagefind-sort="size:1">tea`,
	}})
	for request, want := range map[string]string{
		`{"query": "tea", "sort": ["title"]}`:                                  "b.html a.html c.html",
		`{"query": "tea", "sort": ["-date"]}`:                                  "b.html a.html c.html",
		`{"query": "tea", "sort": ["size"]}`:                                   "c.html b.html a.html",
		`{"query": "tea", "filter": {"field": "author", "any_of": ["bo"]}}`:    "b.html",
		`{"query": "tea", "filter": {"field": "date", "start": "2024-06-01"}}`: "b.html",
		`"easter"`: "a.html",
	} {
		if got := strings.Join(IDs(index.Ask(request)), " "); got != want {
			t.Errorf("%s finds %q, want %q", request, got, want)
		}
	}
	hit := index.Ask(`{"query": "christmas", "fields": ["*"]}`).Hits[0]
	const want = "map[author:Bo Lee body:tea date:Christmas headings:The Kettles size:any title:The Kettles]"
	if got := fmt.Sprint(hit.Fields); got != want || hit.Title != "The Kettles" {
		t.Errorf("%q has the fields %s, want %s", hit.Title, got, want)
	}
}

func TestAnAPIPageCountsAsTitledByItsName(t *testing.T) {
	page := func(title, text string) string { return "<title>" + title + "</title><p>" + text }
	pages := map[string]string{
		"line.html":     page("geo::Line&lt; Scalar, Size &gt; Class Reference", "A line has two ends."),
		"ring.html":     page("Ring Class Reference", "A ring is closed."),
		"drawing.html":  page("Line drawing", "Draw a line, and then another line."),
		"rings.html":    page("Ring sizes", "A ring fits another ring."),
		"own-type.html": page("Your own class", "Write a class."),
	}
	for _, name := range strings.Fields("geo::Point geo::Box LineStyle Grid&lt;T&gt;") {
		pages[name[len(name)-3:]+".html"] = page(name+" Class Reference", "A class of shapes.")
	}
	index := Open(t, Site{Pages: pages})
	for text, want := range map[string]string{"line": "line.html", "ring": "ring.html", "geo::Line": "line.html", "class": "own-type.html", "scalar": "line.html"} {
		if got := IDs(index.Type(text)); got[0] != want {
			t.Errorf("%s finds %q, want %s first", text, got, want)
		}
	}
	if got := IDs(Open(t, Site{Pages: pages, Settings: "detect: {signatures: false}"}).Type("line")); got[0] != "drawing.html" {
		t.Errorf("with the rule off, line finds %q", got)
	}
}
