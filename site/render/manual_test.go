package main

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func manualOf(t *testing.T, files map[string]string) *manual {
	t.Helper()
	repository := fstest.MapFS{}
	for name, content := range files {
		repository[name] = &fstest.MapFile{Data: []byte(content)}
	}
	m, err := readManual(repository)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTheManualHasNoBrokenLink(t *testing.T) {
	m, err := readManual(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range m.problems {
		t.Error(problem)
	}
}

func TestBrokenLinksAreNamed(t *testing.T) {
	m := manualOf(t, map[string]string{
		readme:      "# Home\n[a](docs/gone.md) [b](docs/a.md#gone) [c](#home) ![d](gone.png) [e](../outside) [f](https://example.com/)",
		"docs/a.md": "# A\n## `open(x, y)`\n## Twice\n## Twice\n[a](#openx-y) [b](#twice-1) [c](#twice-2)",
	})
	want := []string{
		"README.md: the link docs/gone.md leads nowhere",
		"README.md: the link gone.png leads nowhere",
		"README.md: the link ../outside leads nowhere",
		"docs/a.md: no group of the README's manual lists it, so the menu lacks it",
		"README.md: docs/a.md has no heading #gone",
		"docs/a.md: docs/a.md has no heading #twice-2",
	}
	if !slices.Equal(m.problems, want) {
		t.Errorf("got %q", m.problems)
	}
}

func TestTheMenuFollowsTheGroupsOfTheReadme(t *testing.T) {
	m := manualOf(t, map[string]string{
		readme:      "# Home\n[c](docs/c.md)\n## Manual\n### Guides\n[b](docs/b.md) [a](docs/a.md)\n### Reference\n[c](docs/c.md) [a](docs/a.md)\n## Licence\n[MIT](LICENSE)",
		"docs/a.md": "# A",
		"docs/b.md": "# B",
		"docs/c.md": "# C",
		"LICENSE":   "MIT",
	})
	var got []string
	for _, g := range m.menu {
		for _, p := range g.Pages {
			got = append(got, g.Title+"/"+p.Title)
		}
	}
	if want := []string{"Guides/B", "Guides/A", "Reference/C"}; !slices.Equal(got, want) || len(m.problems) > 0 {
		t.Errorf("got the menu %q and the problems %q", got, m.problems)
	}
}

func TestLinksLeadToPagesOfTheSite(t *testing.T) {
	m := manualOf(t, map[string]string{
		readme:               "# Home\n[z](docs/z.md)",
		"docs/a.md":          "# A",
		"docs/z.md":          "# Z\n[home](../README.md#home) [all](../examples) [run](../.ci/run) [a *folder*](../.ci) ![shot](z.png)",
		"docs/z.png":         "image",
		"examples/README.md": "# Examples",
		".ci/run":            "<script>",
	})
	var paths []string
	for _, p := range m.pages {
		paths = append(paths, p.Path)
	}
	if want := []string{"index.html", "docs/z.html", "docs/a.html", "examples/index.html", "source/_ci/run.html"}; !slices.Equal(paths, want) {
		t.Fatalf("got the pages %q", paths)
	}
	for _, want := range []string{`"../index.html#home"`, `"../examples/index.html"`, `</a> a <em>folder</em> <img src="../docs/z.png"`} {
		if body := string(m.pages[1].Body); !strings.Contains(body, want) {
			t.Errorf("no %s in %s", want, body)
		}
	}
	if source := string(m.pages[4].Body); !strings.Contains(source, "&lt;script&gt;") || string(m.images["docs/z.png"]) != "image" {
		t.Errorf("got the source %s and the images %q", source, m.images)
	}
}
