package cli

import (
	"bytes"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

const awkwardRecords = `{"id": "1", "title": "=HYPERLINK(\"x\")", "zip": "01234", "price": -2.5, "tags": ["a,b", "@c"], "sizes": [1, 20], "date": "2025-03-14", "ok": true}
{"id": "2", "title": "绿茶; \"two\"\nlines", "zip": "10115", "price": 1e21, "tags": ["'=x"], "date": "2025-03-14T09:30:00.5+01:00", "maker": {"name": "1.10"}}
{"id": "3", "title": "'tis <b>\u001b[31m", "tags": "[\"no list\"]", "ok": false, "maker": {"name": "3-4"}}
`

func runSQL(t *testing.T, args ...string) result {
	var out, err bytes.Buffer
	status := Run(t.Context(), "1.2.3", append([]string{"sql"}, args...), nil, &out, &err)
	return result{status, out.String(), err.String()}
}

func inShop(t *testing.T) {
	t.Chdir(testsite.Folder(t, map[string]string{"shop.jsonl": awkwardRecords}))
	expect(t, "build shop.jsonl --out shop")
}

func TestSQLPrintsEachForm(t *testing.T) {
	inShop(t)
	const statement = "SELECT title, zip, ok AS a, tags FROM documents"
	for flag, want := range map[string]string{
		"--json=false": `title               zip    a      tags
------------------  -----  -----  -----------
=HYPERLINK("x")     01234  true   a,b, @c
绿茶; "two" lines   10115  NULL   '=x
'tis <b>\u001b[31m  NULL   false  ["no list"]
`,
		"--json": `{"title":"=HYPERLINK(\"x\")","zip":"01234","a":true,"tags":["a,b","@c"]}
{"title":"绿茶; \"two\"\nlines","zip":"10115","a":null,"tags":["'=x"]}
{"title":"'tis <b>\u001b[31m","zip":null,"a":false,"tags":"[\"no list\"]"}
`,
		"--csv": "\ufefftitle,zip,a,tags\r\n" +
			`"'=HYPERLINK(""x"")",'01234,true,"[""a,b"",""'@c""]"` + "\r\n" +
			`"绿茶; ""two""` + "\n" + `lines",10115,,"[""''=x""]"` + "\r\n" +
			"'tis <b>\x1b[31m,,false,\"'[\"\"no list\"\"]\"\r\n",
		"--explain": `{"query":{"match_all":{}},"size":10000,"fields":["title","zip","ok","tags"]}` + "\n",
	} {
		if r := runSQL(t, "shop", statement, flag); r != (result{done, want, ""}) {
			t.Errorf("%s: got\n%s%s\nwant\n%s", flag, r.out, r.err, want)
		}
	}
	if r := runSQL(t, "shop", "SELECT COUNT(*) AS things FROM documents"); r.out != "things\n------\n     3\n" {
		t.Errorf("%+v", r)
	}
}

func TestSQLsOutputBuildsTheSameBundle(t *testing.T) {
	inShop(t)
	for _, statement := range []string{"SELECT * FROM documents", "SELECT id, title FROM documents LIMIT 1", "SELECT title FROM documents"} {
		want := runSQL(t, "shop", statement, "--json")
		for _, format := range []string{"json", "csv"} {
			testsite.Write(t, ".", map[string]string{"saved." + format: runSQL(t, "shop", statement, "--"+format).out})
			built := findling(t, "", "build saved."+format+" --out again")
			if got := runSQL(t, "again", statement, "--json"); got != want || want.out == "" || built.err != "" {
				t.Errorf("%s as %s: got\n%s%s%s\nwant\n%s", statement, format, got.out, got.err, built.err, want.out)
			}
		}
	}
}

func TestSQLTellsMistakesFromWrongUsage(t *testing.T) {
	inShop(t)
	if r := runSQL(t, "shop", "SELECT MAX(price) FROM documents"); r.status != failed || r.out != "" || !strings.Contains(r.err, "position 8: the function MAX") {
		t.Errorf("%+v", r)
	}
	for _, args := range [][]string{{"shop"}, {"shop", "SELECT", "id"}, {"shop", "SELECT id FROM documents", "--json", "--csv"}} {
		if r := runSQL(t, args...); r.status != wrongUsage {
			t.Errorf("%q: %+v", args, r)
		}
	}
}

func TestTruncationCountsATerminalsCells(t *testing.T) {
	for text, want := range map[string]string{"abcde": "abcde", "abcdef": "abcd…", "绿茶绿": "绿茶…", "a绿茶绿": "a绿…"} {
		if got := truncate(text, 5); got != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}
