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
		"Site: A;Site: B":                   "A;B",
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
			site.Add("a.html", title, "")
		}
		for i, title := range got {
			got[i] = site.Title("a.html", &Page{Title: title, Heading: "Heading"})
		}
		if strings.Join(got, ";") != want {
			t.Errorf("%s: got %q, want %s", titles, got, want)
		}
	}
}

func TestEachFolderMayHaveItsOwnName(t *testing.T) {
	var site Site
	for i := range minPagesInFolder {
		site.Add("book/part/a.html", fmt.Sprint(i, " - Book"), "")
		site.Add("api/a.html", fmt.Sprint(i, " - API"), "")
	}
	if got := site.Title("book/part/a.html", &Page{Title: "1 - Book"}); got != "1" {
		t.Errorf("got %q", got)
	}
	if got := site.Title("api/a.html", &Page{Title: "1 - Book"}); got != "1 - Book" {
		t.Errorf("got %q", got)
	}
}
