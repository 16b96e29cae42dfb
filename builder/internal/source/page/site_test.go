package page

import (
	"fmt"
	"strings"
	"testing"
)

func TestSiteNameIsDropped(t *testing.T) {
	for titles, want := range map[string]string{
		"A - Site;B — x - Site;Site":        "A;B — x;Heading",
		"A · Docs | Site;B · Docs | Site":   "A;B",
		"A (Kit: 17);B (old) (Kit: 17)":     "A;B (old)",
		"open (1);open (2)":                 "open (1);open (2)",
		"Site: A;Site: B":                   "A;B",
		"[Site] A;[Site] B [old]":           "A;B [old]",
		"A [new] | Site;B | Site":           "A [new];B",
		"Site > A ★ Docs;Site > B ★ Docs":   "A;B",
		"甲_站点;乙_站点":                         "甲;乙",
		"size_t;time_t":                     "size_t;time_t",
		"A｜站点;B｜站点":                         "A;B",
		"Site;Site;Site":                    "Heading;Heading;Heading",
		"A - Site":                          "A - Site",
		"A - x;B - x;C - y;D - y":           "A - x;B - x;C - y;D - y",
		"std::a;std::b;re-run;re-try":       "std::a;std::b;re-run;re-try",
		"A - Site;B - Site;C - Site;Other;": "A;B;C;Other;Heading",
	} {
		var site Site
		got := strings.Split(titles, ";")
		for _, title := range got {
			site.Add(Place{File: "a.html"}, title, "")
		}
		for i, title := range got {
			got[i] = site.Title(Place{File: "a.html"}, title, "Heading")
		}
		if strings.Join(got, ";") != want {
			t.Errorf("%s: got %q, want %s", titles, got, want)
		}
	}
}

func TestEachFolderMayHaveItsOwnName(t *testing.T) {
	var site Site
	for i := range minPagesInFolder {
		site.Add(Place{File: "book/part/a.html"}, fmt.Sprint(i, " - Book"), "")
		site.Add(Place{File: "api/a.html"}, fmt.Sprint(i, " - API"), "")
	}
	if got := site.Title(Place{File: "book/part/a.html"}, "1 - Book", ""); got != "1" {
		t.Errorf("got %q", got)
	}
	if got := site.Title(Place{File: "api/a.html"}, "1 - Book", ""); got != "1 - Book" {
		t.Errorf("got %q", got)
	}
}

func TestEachLanguageMayHaveItsOwnNameAndDescription(t *testing.T) {
	var site Site
	for i := range 3 {
		site.Add(Place{"a.html", "en"}, fmt.Sprint("Shop: ", i), "Kettles")
		site.Add(Place{"a.html", "de"}, fmt.Sprint(i, " | Laden"), "Kessel")
	}
	english, german := Place{"a.html", "en"}, Place{"a.html", "de"}
	if got := site.Title(english, "Shop: 1", "") + site.Title(german, "2 | Laden", ""); got != "12" {
		t.Errorf("got %q", got)
	}
	if !site.IsSiteDescription(german, "Kessel") || site.IsSiteDescription(english, "Kessel") {
		t.Error("the description belongs to the German pages alone")
	}
}
