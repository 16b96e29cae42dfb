package copies

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

var texts = map[string]string{
	"kettle":  "Fill the kettle with cold water, set it on the stove, and wait until it sings",
	"kettle2": "Fill the kettle with fresh water, set it on the stove, and wait until it sings loudly",
	"urn":     "An urn holds forty cups and stays warm all day",
	"pot":     "Warm the pot first, then add a spoon of leaves for each guest",
}

// confirm takes pages as "id text [title=…] [version=…] [canonical=…] [language=…]". The title is the same by default.
func confirm(lines ...string) (pages []*Page) {
	for _, line := range slices.Sorted(slices.Values(lines)) {
		words := strings.Fields(line)
		options := map[string]string{}
		for _, word := range words[2:] {
			key, value, _ := strings.Cut(word, "=")
			options[key] = value
		}
		pages = append(pages, &Page{
			ID: words[0], Sketch: NewSketch(slices.Values([]string{texts[words[1]]})),
			Name: options["title"], Version: options["version"], Canonical: options["canonical"], Language: options["language"],
		})
	}
	Suspect(pages, "", true, true).Confirm()
	return pages
}

func TestVersions(t *testing.T) {
	for _, c := range []struct {
		name  string
		pages []string
		// want lists the grouped pages, the main version first.
		want string
	}{
		{"no folder is the main one", []string{"d/next/a kettle2", "d/a kettle", "d/1.0/a kettle"}, "d/a d/1.0/a d/next/a"},
		{"the highest release", []string{"v1.9/a kettle", "v1.10/a kettle", "v2.0-rc1/a kettle", "dev/a kettle"}, "v1.10/a v1.9/a v2.0-rc1/a dev/a"},
		{"stable", []string{"en/latest/a kettle", "en/stable/a kettle", "en/4.x/a kettle"}, "en/stable/a en/latest/a en/4.x/a"},
		{"whole numbers", []string{"9/a kettle", "16/a kettle"}, "16/a 9/a"},
		{"the canonical one", []string{"1.0/a kettle", "2.0/a kettle canonical=../1.0/a"}, "1.0/a 2.0/a"},
		{"meta tags", []string{"d/a kettle version=3", "d/b urn version=3", "d/oak/a urn version=2"}, "d/a d/oak/a"},
		{"a rewritten page", []string{"v1/a kettle", "v2/a kettle", "v1/b urn", "v2/b pot"}, "v2/a v2/b v1/a v1/b"},
		{"another page at the same address", []string{"v1/a kettle", "v2/a kettle", "v1/b urn title=Urns", "v2/b pot"}, "v2/a v1/a"},
		{"release notes", []string{"notes/1.0/index.html urn", "notes/2.0/index.html pot"}, ""},
		{"a folder that only sounds like a version", []string{"dev/setup urn", "setup pot"}, ""},
		{"pages of a list", []string{"page/2/index.html kettle", "page/3/index.html kettle"}, ""},
		{"years", []string{"2023/a kettle", "2024/a kettle"}, ""},
		{"languages", []string{"v1/a kettle language=de", "v2/a kettle language=en"}, ""},
	} {
		grouped := slices.DeleteFunc(confirm(c.pages...), func(p *Page) bool { return p.Edition == nil || !p.Edition.IsGrouped || p.Original != nil })
		slices.SortStableFunc(grouped, func(a, b *Page) int { return a.Edition.Rank - b.Edition.Rank })
		var got []string
		for _, p := range grouped {
			got = append(got, p.ID)
			if e := p.Edition; e.Before+e.Folder+e.After != p.ID || e.IsPreferred != (e.Rank == 0) {
				t.Errorf("%s: %s is %+v", c.name, p.ID, e)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestCanonical(t *testing.T) {
	const site = "canonical=https://example.com/shop/"
	for _, c := range []struct {
		name  string
		pages []string
		want  string
	}{
		{"relative", []string{"p/a.html kettle2 canonical=../b/", "b/index.html kettle"}, "p/a.html>b/index.html"},
		{"in a folder of the host", []string{"a.html kettle " + site + "b", "b.html kettle " + site + "b"}, "a.html>b.html"},
		{"escaped", []string{"a.html kettle canonical=/caf%C3%A9.html?from=a", "café.html kettle"}, "a.html>café.html"},
		{"a chain", []string{"a kettle canonical=b", "b kettle canonical=c", "c kettle"}, "a>c b>c"},
		{"a circle", []string{"a kettle canonical=b", "b kettle canonical=a"}, ""},
		{"another site", []string{"a kettle canonical=https://example.org/shop/b", "b kettle " + site + "b"}, ""},
		{"a template that names the home page", []string{"a urn " + site, "index.html pot " + site}, ""},
		{"a missing page", []string{"a kettle canonical=b"}, ""},
		{"another language", []string{"a kettle canonical=b language=de", "b kettle"}, ""},
	} {
		var got []string
		for _, p := range confirm(c.pages...) {
			if p.Original != nil {
				got = append(got, p.ID+">"+p.Original.ID)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestResemblanceOfLongTexts(t *testing.T) {
	words := func(from, to int) Sketch {
		var all []string
		for i := from; i < to; i++ {
			all = append(all, fmt.Sprint("word", i))
		}
		return NewSketch(slices.Values([]string{strings.Join(all, " ")}))
	}
	for shift, want := range map[int]float64{0: 1, 1000: 0.5, 3000: 0} {
		if got := words(0, 3000).Resemblance(words(shift, 3000+shift)); got < want-0.15 || got > want+0.15 {
			t.Errorf("shifted by %d: got %v, want about %v", shift, got, want)
		}
	}
}
