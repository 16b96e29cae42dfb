package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
)

type result struct {
	status   int
	out, err string
}

// findling runs a command line, whose arguments are parted by spaces.
func findling(t *testing.T, stdin, line string) result {
	var out, err bytes.Buffer
	status := Run(t.Context(), "1.2.3", strings.Fields(line), strings.NewReader(stdin), &out, &err)
	return result{status, out.String(), err.String()}
}

// expect runs a command line that must succeed and print these parts.
func expect(t *testing.T, line string, parts ...string) string {
	t.Helper()
	r := findling(t, "", line)
	if r.status != done {
		t.Fatalf("%s: %+v", line, r)
	}
	testsite.Contains(t, r.out, parts...)
	return r.out
}

func decode[Value any](t *testing.T, text string) (value Value) {
	t.Helper()
	testsite.Must(t, json.Unmarshal([]byte(text), &value))
	return value
}

// inProject makes a folder with a small site in public/ the working folder.
func inProject(t *testing.T) {
	t.Chdir(testsite.Folder(t, map[string]string{
		"public/index.html":       testsite.Page("Glaciers", "A glacier carries boulders far."),
		"public/guide/index.html": testsite.Page("Field guide", `Granite &amp; gneiss boulders.<h2 id="tools">Tools</h2><p>Bring a hammer.`),
		"public/moved.html":       `<meta http-equiv="refresh" content="0; url=/">`,
		"shop.jsonl":              `{"id": "hammer", "title": "Hammer", "url": "/shop/hammer", "price": 30}`,
	}))
}

func TestBuildSaysWhatItDidAndWhatToPaste(t *testing.T) {
	inProject(t)
	expect(t, "build public", "Indexed 2 documents (en)", "Left out 1 page", "Wrote "+filepath.Join("public", "findling"),
		`<script src="/findling/findling-ui.js" defer></script>`, "<findling-search></findling-search>")
	expect(t, "build public", filepath.Join("public", "findling")+" is up to date")
	expect(t, "build public --offline --out public/a&b/search", `src="a&amp;b/search/findling-ui.js"`, "baseUrl")
	if s := decode[builder.Summary](t, expect(t, "build shop.jsonl --json")); s.Out != "findling" || s.Documents != 1 || !s.Changed {
		t.Errorf("the summary is %+v", s)
	}
	testsite.Contains(t, testsite.Read(t, "findling")[entry.LicensesName], "The Go runtime", "vellum", "roaring")
}

func TestABundlesLife(t *testing.T) {
	inProject(t)
	expect(t, "build public --shard 1/2 --out parts/1")
	expect(t, "build public --shard 2/2 --out parts/2")
	expect(t, "inspect parts/2", "Shard", "2/2")
	first := decode[builder.Summary](t, expect(t, "merge parts/1 parts/2 --out public/findling --json"))
	expect(t, "build public", "up to date")

	if r := findling(t, `{"delete": {"_id": "index.html"}}`, "update public -"); r.status != done {
		t.Fatalf("%+v", r)
	}
	expect(t, "search public boulders", "1 hit\n")
	expect(t, "inspect public", "Earlier", first.Generation)
	expect(t, "rollback public", first.Generation)
	expect(t, "search public boulders", "2 hits\n")
	expect(t, "verify public", "sound")

	testsite.Must(t, os.Remove("public/findling/findling.js"))
	if r := findling(t, "", "verify public"); r.status != failed || !strings.Contains(r.err, "findling.js is missing") {
		t.Errorf("%+v", r)
	}
}

func TestInspectExplainsTheBundleAndEachPage(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	expect(t, "inspect public", "Documents   2", "en  2", "Left out", "redirect", "title ", "boulders", "dictionary", "100%")
	for _, page := range []string{"guide/index.html", "/guide/", "public/guide/index.html", "https://example.com/docs/guide/#tools"} {
		expect(t, "inspect public --page "+page, "Field guide", "Tools  #tools", "Bring a hammer.")
	}
	expect(t, "inspect public --page moved.html", "was left out", "redirect")
	for _, page := range []string{"absent.html", "absent/index.html", "/absent/"} {
		if r := findling(t, "", "inspect public --page "+page); r.status != failed || !strings.Contains(r.err, page) {
			t.Errorf("%+v", r)
		}
	}
}

func TestFailuresAndWrongUsageHaveTheirOwnStatus(t *testing.T) {
	inProject(t)
	expect(t, "build public")
	for status, lines := range map[int]map[string]string{
		wrongUsage: {
			"": "Usage", "biuld": "build", "build": "INPUT is missing", "build public --fast": "--fast", "build public --shard 0/2": "I/N",
			"search public": "TEXT is missing", "search public a --requests -": "not both", "search public -v": "put -- before",
			"search public a --size -1": "whole number", "search public --requests - --size 1": "its own", "merge public": "--out",
			"verify public public": "unexpected", "serve public --offline": "--watch", "serve public --port 99999": "--port",
			"completion csh": "csh",
		},
		failed: {
			"build absent": "cannot read absent", "search absent a": "does not exist", "search . a": "findling.json is missing",
			"update public absent": "cannot read absent", "update public shop.jsonl": "shop.jsonl: line 1", "rollback public": "no earlier",
			"serve absent": "cannot serve absent", "get public absent": `no document "absent"`, "terms public absent": "absent",
			"search public --requests absent": "cannot read absent",
		},
	} {
		for line, want := range lines {
			if r := findling(t, "", line); r.status != status || r.out != "" || !strings.Contains(r.err, want) {
				t.Errorf("%q: %+v, want status %d and %q", line, r, status, want)
			}
		}
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	expect(t, "version", "findling 1.2.3 (format 2,")
	expect(t, "--version", "findling 1.2.3 (format 2,")
	for _, command := range rootCommand(&console{}, "").Commands() {
		if command.GroupID != "" {
			expect(t, command.Name()+" --help", "Examples:", "findling "+command.Name()+" ")
		}
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		expect(t, "completion "+shell, "__complete")
	}
	expect(t, "__complete build --of", "--offline")
}
