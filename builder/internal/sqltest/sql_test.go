// Package sqltest tests SQL on real bundles. It is not beside package sql, which cannot import the builder.
package sqltest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/searchtest"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/wasm/engine"
)

var shop = searchtest.Site{
	Settings: "fields: {secret: {store: false}, weight: {index: false}, host: {type: IP}}",
	Records: []string{
		`{"id": 2, "title": "Green tea", "tags": ["tea", "gift"], "price": 9, "date": "2025-03-14T09:30:00+01:00", "größe": "C:\\",
		  "place": {"lat": 1.5, "lon": 2}, "format": "it's", "maker": {"name": "Uji"}, "secret": "x", "weight": 5, "host": "10.0.0.9"}`,
		`{"id": 9, "title": "Clay teapot", "tags": ["kitchen", "gift"], "price": 28.5, "date": "2025-03-14", "weight": 10, "host": "10.0.0.10"}`,
		`{"id": 10, "title": "black tea", "tags": ["tea"], "score": 4, "description": "Not green at all."}`,
		`{"id": 11, "name": "Écumoire", "link": "/tools/skimmer"}`,
	},
}

func rowsOf(t *testing.T, index searchtest.Index, statement string) (table *engine.Table, rows [][]any) {
	t.Helper()
	table, err := index.SQL(t.Context(), statement)
	if err != nil {
		t.Fatalf("%s: %v", statement, err)
	}
	for row, err := range table.Rows {
		testsite.Must(t, err)
		rows = append(rows, row)
	}
	return table, rows
}

// expectRows takes each statement's rows, with commas between values and semicolons between rows.
func expectRows(t *testing.T, index searchtest.Index, cases map[string]string) {
	t.Helper()
	for statement, want := range cases {
		_, rows := rowsOf(t, index, statement)
		var lines []string
		for _, row := range rows {
			lines = append(lines, strings.Trim(searchtest.JSON(row), "[]"))
		}
		if got := strings.ReplaceAll(strings.Join(lines, ";"), `"`, ""); got != want {
			t.Errorf("%.200s\n got %.200s\nwant %s", statement, got, want)
		}
	}
}

func TestWhatSQLiteCannotJudge(t *testing.T) {
	const where = "SELECT id FROM documents WHERE "
	expectRows(t, searchtest.Open(t, shop), map[string]string{
		where + "tags = 'gift'":                                  "2;9",
		where + "tags != 'gift'":                                 "10",
		where + "tags NOT LIKE 'k%'":                             "10;2",
		where + "tags BETWEEN 'h' AND 'j'":                       "",
		where + "id BETWEEN 3 AND 10":                            "10;9",
		where + "id = 9":                                         "9",
		where + "date = '2025-03-14'":                            "9",
		where + "date > '2025-03-14 08:29'":                      "2",
		where + "date LIKE '%09:30%'":                            "2",
		where + "host < '10.0.0.10'":                             "2",
		where + "place IS NOT NULL":                              "2",
		where + "weight > 9":                                     "9",
		where + "secret = 'x'":                                   "2",
		where + "_title LIKE 'é%'":                               "11",
		where + "url LIKE '/tools/%'":                            "11",
		where + "language IS NULL":                               "10;11;2;9",
		where + `größe = 'C:\' AND format = 'it''s' -- a remark`: "2",
		where + "MATCH('tea -black ')":                           "2",
		where + "MATCH(title, 'green teas')":                     "2",
		where + "MATCH('green') OR price > 20":                   "2;10;9",

		"SELECT maker.name, Documents.PRICE, place FROM documents LIMIT 1 OFFSET 2":                   "Uji,9,{lat:1.5,lon:2}",
		"SELECT score FROM documents WHERE score > 1;":                                                "4",
		"SELECT id FROM documents WHERE MATCH('green') ORDER BY _score":                               "10;2",
		"SELECT title AS price FROM documents WHERE price > 0 ORDER BY price":                         "Clay teapot;Green tea",
		"SELECT title FROM documents ORDER BY title":                                                  "null;black tea;Clay teapot;Green tea",
		"SELECT tags, COUNT(*) FROM documents GROUP BY tags":                                          "null,1;gift,2;kitchen,1;tea,2",
		"SELECT tags, COUNT(*) FROM documents WHERE tags = 'kitchen' GROUP BY tags":                   "gift,1;kitchen,1",
		"SELECT id FROM documents LIMIT 99999999999999999999 OFFSET 99999999999999999999":             "",
		"SELECT COUNT(*) FROM documents WHERE " + strings.Repeat("price = 1 OR ", 2000) + "price = 9": "1",
	})
}

func TestColumnsAreNamedOnce(t *testing.T) {
	index := searchtest.Open(t, shop)
	for statement, want := range map[string]string{
		`SELECT price, TITLE, id "a ""b""", price FROM documents`: `price|title|a "b"`,
		"SELECT count( * ), COUNT(*) AS n FROM documents":         "count(*)|n",
		"SELECT price, * FROM documents":                          "price|id|title|date|description|format|größe|host|link|maker.name|name|place|score|tags|weight",
	} {
		if table, _ := rowsOf(t, index, statement); strings.Join(table.Columns, "|") != want {
			t.Errorf("%s: %q", statement, table.Columns)
		}
	}
}

func TestEachVersionOfAPageIsARow(t *testing.T) {
	page := testsite.Page("Kettles", "Fill it with water and wait until it sings.")
	index := searchtest.Open(t, searchtest.Site{Pages: map[string]string{"1.0/a.html": page, "2.0/a.html": page}})
	if hits := index.Type("water").TotalHits; hits != 1 {
		t.Fatalf("the versions have %d hits", hits)
	}
	expectRows(t, index, map[string]string{
		"SELECT COUNT(*) FROM documents WHERE MATCH('water')": "2",
		"SELECT * FROM documents WHERE url LIKE '/1.0/%'":     "1.0/a.html,Kettles,/1.0/a.html,en,Fill it with water and wait until it sings.,Kettles",
	})
}

func TestALooseMatchWarns(t *testing.T) {
	index := searchtest.Open(t, shop)
	for condition, want := range map[string]string{
		"MATCH('teapot')":           "",
		"NOT MATCH('taepot')":       `MATCH corrected "taepot" to "teapot"`,
		"MATCH('teapot xylophone')": `no document has every word of "teapot xylophone", so MATCH finds those with some of them`,
	} {
		if table, _ := rowsOf(t, index, "SELECT id FROM documents WHERE "+condition); strings.Join(table.Warnings, "|") != want {
			t.Errorf("%s: %q", condition, table.Warnings)
		}
	}
}

// mistakes have a ^ where the error points.
var mistakes = map[string]string{
	"^":                                    "empty",
	"^DELETE FROM documents":               `"DELETE" is not supported`,
	"SELECT ^DISTINCT id FROM documents":   "DISTINCT",
	"SELECT ^SUM(price) FROM documents":    "function SUM",
	"SELECT ^COUNT(id) FROM documents":     "COUNT(id)",
	"SELECT ^price * 2 FROM documents":     "arithmetic (*)",
	"SELECT ^CASE WHEN 1 THEN 2 END":       "CASE",
	"SELECT größe, ^prise FROM documents":  `no field "prise"`,
	"SELECT ^secret FROM documents":        "not stored",
	"SELECT ^id, COUNT(*) FROM documents":  "GROUP BY",
	"SELECT id x, ^price x FROM documents": `two columns are named "x"`,
	"SELECT id^":                           "FROM documents is missing",
	"SELECT id FROM ^shop":                 `no table "shop"`,
	"SELECT id FROM documents ^JOIN b":     "JOIN",
	"SELECT id FROM documents; ^SELECT 1":  "second statement",

	"SELECT id FROM documents WHERE^":                           "ends too soon",
	"SELECT id FROM documents WHERE title = ^'tea":              "not closed",
	"SELECT id FROM documents WHERE title = ^‘tea’":             "typographic",
	`SELECT id FROM documents WHERE title = ^"tea"`:             "single quotes",
	"SELECT id FROM documents WHERE price = ^'cheap'":           "holds a number",
	"SELECT id FROM documents WHERE price = ^1e999":             "holds a number",
	"SELECT id FROM documents WHERE price = ^0x1F":              "not a decimal",
	"SELECT id FROM documents WHERE price = ^?":                 `"?" is not supported`,
	"SELECT id FROM documents WHERE date > ^'14/03/2025'":       "holds a date",
	"SELECT id FROM documents WHERE title > ^5":                 "is text",
	"SELECT id FROM documents WHERE place = ^'1,2'":             "is a point",
	"SELECT id FROM documents WHERE price > ^weight":            "another field",
	"SELECT id FROM documents WHERE ^_score > 1":                "not supported in WHERE",
	"SELECT id FROM documents WHERE ^price":                     "expected a condition",
	"SELECT id FROM documents WHERE ^(price > 1":                "not closed",
	"SELECT id FROM documents WHERE id IN (^SELECT 1)":          "subquery",
	"SELECT id FROM documents WHERE MATCH(^price, '1')":         "no indexed words",
	"SELECT id FROM documents WHERE price > 1 ^price":           `unexpected "price"`,
	"SELECT id FROM documents ORDER BY ^description":            "fields.description.sort",
	"SELECT id FROM documents ORDER BY ^2":                      "no column 2",
	"SELECT id FROM documents ORDER BY id ^NULLS LAST":          "NULLS",
	"SELECT id FROM documents LIMIT ^1.5":                       "whole number",
	"SELECT id FROM documents LIMIT 1 ^FORMAT JSON":             `unexpected "FORMAT"`,
	"SELECT COUNT(*) FROM documents GROUP BY tags, ^price":      "second field",
	"SELECT COUNT(*) FROM documents GROUP BY tags ^HAVING 1":    "HAVING",
	"SELECT COUNT(*) FROM documents GROUP BY tags ORDER BY ^id": "GROUP BY",
}

func TestAMistakeIsNamedWithItsPosition(t *testing.T) {
	index := searchtest.Open(t, shop)
	for marked, cause := range mistakes {
		before, after, _ := strings.Cut(marked, "^")
		_, err := index.SQL(t.Context(), before+after)
		failure, ok := errors.AsType[*engine.Error](err)
		place := fmt.Sprintf("position %d: ", len([]rune(before))+1)
		if !ok || failure.Code != "request" || !strings.HasPrefix(failure.Message, place) || !strings.Contains(failure.Message, cause) {
			t.Errorf("%s: %v", marked, err)
		}
	}
	_, err := index.SQL(t.Context(), "SELECT id\nFROM documents\n  LIMIT x")
	testsite.Fails(t, err, "line 3, position 9")
	_, err = index.SQL(t.Context(), "SELECT id FROM documents WHERE "+strings.Repeat("(", 100_000))
	testsite.Fails(t, err, "nested more than")
}

func TestMoreRowsAndValuesThanOneRequestHolds(t *testing.T) {
	const count = 21_000
	var site searchtest.Site
	for i := range count {
		site.Records = append(site.Records, fmt.Sprintf(`{"id": "%05d", "code": "%060dx", "n": %d}`, i, i, i%2))
	}
	index := searchtest.Open(t, site)
	_, rows := rowsOf(t, index, "SELECT id FROM documents WHERE code NOT LIKE '%00000x' ORDER BY n DESC OFFSET 2")
	for i, row := range rows {
		want := 2*(i+2) + 1
		if want > count {
			want -= count - 1
		}
		if row[0] != fmt.Sprintf("%05d", want) {
			t.Fatalf("row %d is %v, and should be %d", i, row, want)
		}
	}
	if len(rows) != count-3 {
		t.Errorf("there are %d rows", len(rows))
	}

	const nearlyAll = "SELECT COUNT(*) FROM documents WHERE code > '" + "00000000000000000000000000000000000000000000000000000000001'"
	expectRows(t, index, map[string]string{nearlyAll: "20990", "SELECT id FROM documents LIMIT 1 OFFSET 20999": "20999"})
	_, err := index.ExplainSQL(t.Context(), nearlyAll)
	testsite.Fails(t, err, "too much for one request")

	request, err := index.ExplainSQL(t.Context(), "SELECT COUNT(*) FROM documents WHERE id >= '05000'")
	testsite.Must(t, err)
	if hits := index.Ask(string(request)).TotalHits; hits != count-5000 {
		t.Errorf("the request has %d hits", hits)
	}
}

func TestSeveralBundlesAreOneTable(t *testing.T) {
	other := searchtest.Site{Records: []string{`{"id": 10, "title": "Mate", "price": 1, "description": "Bitter."}`}}
	index := searchtest.Open(t, shop, other)
	expectRows(t, index, map[string]string{"SELECT title FROM documents WHERE price < 10 AND title LIKE '%a%' ORDER BY price": "Mate;Green tea"})
	_, err := index.SQL(t.Context(), "SELECT id FROM documents WHERE description LIKE 'bitter%'")
	testsite.Fails(t, err, `several bundles have the id "10"`)
}

func TestACancelledContextEndsTheRows(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	table, err := searchtest.Open(t, shop).SQL(ctx, "SELECT id FROM documents")
	testsite.Must(t, err)
	cancel()
	for _, failure := range table.Rows {
		err = failure
	}
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

var placed = regexp.MustCompile(`^(line \d+, )?position \d+: `)

func FuzzStatements(f *testing.F) {
	for marked := range mistakes {
		f.Add(strings.Replace(marked, "^", "", 1))
	}
	f.Add("SELECT *, id AS x FROM documents WHERE NOT (tags IN ('a', NULL) OR price BETWEEN -1 AND 2) AND MATCH('tea') ORDER BY 1 DESC LIMIT 1, 2")
	index := searchtest.Open(f, shop)
	f.Fuzz(func(t *testing.T, statement string) { expectRowsOrAPosition(t, index, statement) })
}

// The parser accepts much that the compiler must reject, so this damages valid statements a token at a time.
func TestDamagedStatementsFailCleanly(t *testing.T) {
	r := random{rand.New(rand.NewPCG(3, 4))}
	site, _ := r.table(3)
	index := searchtest.Open(t, site)
	spare := strings.Fields(`( ) , . * - + ; = 1 .5 'a' "id" id documents score COUNT(*) MATCH AS NOT NULL TRUE IN IS BY AND FROM GROUP ORDER DESC LIMIT OFFSET`)
	for range 5000 {
		words := strings.Fields(r.statement().ours)
		for range 1 + r.IntN(2) {
			at := r.IntN(len(words))
			words = slices.Replace(words, at, at+r.IntN(2), pick(r, spare...)+pick(r, "", "", pick(r, spare...)))
		}
		expectRowsOrAPosition(t, index, strings.Join(words[:len(words)-r.IntN(2)], pick(r, " ", " ", "\n")))
	}
}

func expectRowsOrAPosition(t *testing.T, index searchtest.Index, statement string) {
	table, err := index.SQL(t.Context(), statement)
	if err != nil {
		if !placed.MatchString(err.Error()) && !strings.Contains(err.Error(), "limit") {
			t.Fatalf("%s: the error has no position: %v", statement, err)
		}
		return
	}
	for row, err := range table.Rows {
		if err != nil || len(row) != len(table.Columns) || len(row) == 0 {
			t.Fatalf("%s: %q has the row %v, %v", statement, table.Columns, row, err)
		}
	}
}
