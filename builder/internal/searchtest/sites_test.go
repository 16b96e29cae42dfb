//go:build sites

package searchtest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/wasm/engine"
)

func TestRankingOfThePythonManual(t *testing.T) {
	checkRanking(t, Open(t, Site{Inputs: []string{"/usr/share/doc/python3.11/html"}}), "../../../testdata/ranking/python.tsv")
}

func TestRunsOfChineseFindEveryPageOfTheHandbook(t *testing.T) {
	index := Open(t, Site{Inputs: []string{"/usr/share/doc/debian-handbook/html/zh-CN"}})
	pages := index.Ask(`{"query": {"match_all": {}}, "size": 1000, "fields": ["title", "headings", "body"]}`).Hits
	texts := make([]string, len(pages))
	for i, page := range pages {
		texts[i] = JSON(page.Fields)
	}
	stretches := regexp.MustCompile(`\p{Han}{6,}`).FindAllString(strings.Join(texts, " "), -1)
	if len(pages) < 100 || len(stretches) < 1000 {
		t.Fatalf("%d pages have %d stretches of Chinese", len(pages), len(stretches))
	}
	g := newGenerator(1)
	for range 400 {
		characters, length := []rune(pick(g, stretches...)), 1+g.IntN(6)
		start := g.IntN(len(characters) - length + 1)
		run := string(characters[start : start+length])
		found := index.Ask(JSON(object{"query": run, "size": 1000}))
		for i, page := range pages {
			if strings.Contains(texts[i], run) && !slices.ContainsFunc(found.Hits, func(h engine.Hit) bool { return h.ID == page.ID }) {
				t.Errorf("%s does not find %s", run, page.ID)
			}
		}
	}
}
