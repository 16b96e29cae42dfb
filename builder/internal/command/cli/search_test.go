package cli

import (
	"bufio"
	"fmt"
	"io"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/command/preview"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

func TestSearchShowsHitsAndWhatItMended(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	expect(t, "search public granite", "1 hit\n", "1. Field guide  /guide/", "*Granite* & gneiss")
	expect(t, "search public hammre", "“hammer”", "- Tools  /guide/#tools")
	expect(t, "search public hammer xylophone", "leaving out “xylophone”")
	expect(t, "search public boulders --from 1 --size 1", "2 hits; showing 2 to 2", "\n2. ")
	expect(t, "search public -- boulders -granite", "1 hit\n", "Glaciers")
	expect(t, "search public xylophone", "0 hits\n")
	if r := decode[engine.Response](t, expect(t, "search public boulders --size 1 --json")); r.TotalHits != 2 || len(r.Hits) != 1 {
		t.Errorf("%+v", r)
	}
	expect(t, "get public index.html", `"title":"Glaciers"`)
	expect(t, "terms public body --prefix bou", "boulders\t2\n")
	expect(t, "suggest public gnei --json", `[{"text":"gneiss","count":1}]`)
}

func TestTextFromAPageCannotCommandTheTerminal(t *testing.T) {
	inProject(t)
	testsite.Write(t, ".", map[string]string{"a.jsonl": `{"id": "a", "title": "Stone \u001b[2J\u009b\u202e", "body": "stone \u001b]0;x\u0007"}`})
	expect(t, "build a.jsonl")
	for _, line := range []string{"search . stone", "search . stone --json", "get . a", "inspect . --page a"} {
		if out := expect(t, line, `\u001b`); strings.ContainsAny(out, "\x1b\a\u009b\u202e") {
			t.Errorf("%s printed %q", line, out)
		}
	}
}

func TestABadRequestIsItsLinesResponseAndTheRestGoOn(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	requests := [][2]string{
		{"\ufeff" + `"granite"`, `{"total_hits":1,`},
		{`{"query": {"term": "x"}, "szie": 1}`, `szie`},
		{`{"query": `, `{"error":{"code":"request"`},
		{"\"caf\xe9\"", "UTF-8"},
		{`{"query": {"match_all": {}}}`, `{"total_hits":2,`},
	}
	var lines []string
	for _, request := range requests {
		lines = append(lines, request[0])
	}
	r := findling(t, strings.Join(lines, "\r\n\n"), "search public --requests -")
	responses := strings.Split(strings.TrimSuffix(r.out, "\n"), "\n")
	if r.status != failed || len(responses) != len(requests) {
		t.Fatalf("%+v", r)
	}
	for i, request := range requests {
		testsite.Contains(t, responses[i], request[1])
	}
	testsite.Contains(t, r.err, "3 requests failed", "line 3")
}

func TestEachResponseComesBeforeTheNextRequestIsRead(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	stdin, ask := io.Pipe()
	answers, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		status <- Run(t.Context(), "", strings.Fields("search public --requests -"), stdin, stdout, io.Discard)
	}()
	for _, word := range []string{"Granite", "glacier"} {
		fmt.Fprintf(ask, "%q\n", word)
		answer, _ := bufio.NewReader(answers).ReadString('\n')
		testsite.Contains(t, answer, "<mark>"+word)
	}
	ask.Close()
	if <-status != done {
		t.Error("the command failed")
	}
}

func TestAnAliasIsSearchedAsOneBundle(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	shop := decode[builder.Summary](t, expect(t, "build shop.jsonl --out public/shop --json"))
	server := httptest.NewServer(preview.Handler("public"))
	defer server.Close()
	alias := func(shop string) {
		testsite.Write(t, "public", map[string]string{"all.json": `{"targets": [{"bundle": "findling/", "baseUrl": "/docs/"}, {` + shop + `}]}`})
	}
	for _, location := range []string{"public/all.json", server.URL + "/all.json"} {
		search := "search " + location + " hammer"
		alias(`"bundle": "shop/", "weight": 100, "generation": "` + shop.Generation + `"`)
		expect(t, search, "2 hits", "1. Hammer  /shop/hammer in shop/", "2. Field guide  /docs/guide/ in findling/")
		alias(`"bundle": "gone/", "weight": 0.01, "mirrors": ["` + server.URL + `/shop/"]`)
		expect(t, search, "1. Field guide", "2. Hammer")
		for target, want := range map[string]string{
			`"bundle": "shop/", "generation": "0123456789abcdef"`: "shop/: the bundle is at generation " + shop.Generation,
			`"bundle": "gone/"`: "gone/: findling.json is missing",
		} {
			alias(target)
			if r := findling(t, "", search); r.status != failed || !strings.Contains(r.err, want) {
				t.Errorf("%s: %+v", target, r)
			}
		}
	}
	expect(t, "verify "+server.URL+"/shop/", "sound")
	expect(t, "inspect "+server.URL+"/shop/", "price")
}
