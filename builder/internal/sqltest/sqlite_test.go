package sqltest

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/findling-search/findling/builder/internal/searchtest"
	"github.com/findling-search/findling/builder/internal/testsite"
)

// table makes the same rows for Findling and, as statements, for SQLite.
func (r random) table(rows int) (site searchtest.Site, script string) {
	site.Settings = "fields: {sku: {type: keyword}}"
	script = "CREATE TABLE documents (id TEXT"
	for _, f := range fields {
		script += ", " + f.name + " " + f.sqliteType
	}
	script += ");\n"
	for i := range rows {
		record := map[string]any{"id": fmt.Sprint("p", i)}
		script += "INSERT INTO documents VALUES (" + sqlLiteral(record["id"])
		for _, f := range fields {
			if i == 0 || !r.oneIn(4) {
				record[f.name] = pick(r, f.values...)
			}
			script += ", " + sqlLiteral(record[f.name])
		}
		site.Records, script = append(site.Records, searchtest.JSON(record)), script+");\n"
	}
	return site, script
}

// askSQLite gives the rows of each statement in the shell's "quote" mode, which writes values as literals.
func askSQLite(t *testing.T, script string, statements []dialects) []string {
	const separator = "=====\n"
	var input strings.Builder
	input.WriteString(".mode quote\n" + script)
	for _, s := range statements {
		input.WriteString(s.theirs + ";\n.print " + separator)
	}
	command := exec.CommandContext(t.Context(), "sqlite3", "-batch", "-bail", "-noheader", ":memory:")
	command.Stdin = strings.NewReader(input.String())
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out[max(len(out)-500, 0):])
	}
	return strings.Split(strings.ReplaceAll(string(out), "\r\n", "\n"), separator)
}

func asSQLitePrints(rows [][]any) (text string) {
	for _, row := range rows {
		var cells []string
		for _, value := range row {
			switch typed := value.(type) {
			case time.Time:
				value = typed.Format(time.DateOnly)
			case bool:
				value = map[bool]int{true: 1}[typed]
			}
			cells = append(cells, sqlLiteral(value))
		}
		text += strings.Join(cells, ",") + "\n"
	}
	return text
}

func TestRandomStatementsAgreeWithSQLite(t *testing.T) {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		t.Skip(`sqlite3 is not installed; "make test" installs it`)
	}
	for seed, size := range []int{3, 12, 40, 40} {
		r := random{rand.New(rand.NewPCG(uint64(seed), 18))}
		site, script := r.table(size)
		index := searchtest.Open(t, site)
		statements := make([]dialects, 500)
		for i := range statements {
			statements[i] = r.statement()
		}
		answers, withRows := askSQLite(t, script, statements), 0
		for i, s := range statements {
			_, rows := rowsOf(t, index, s.ours)
			if got := asSQLitePrints(rows); got != answers[i] {
				t.Fatalf("seed %d: %s\ngot\n%s\nSQLite gives\n%s", seed, s.ours, got, answers[i])
			}
			withRows += min(len(rows), 1)
		}
		if withRows < len(statements)/4 {
			t.Errorf("seed %d: only %d statements have rows", seed, withRows)
		}
	}
}

func TestAnExplainedRequestFindsTheSameRows(t *testing.T) {
	r := random{rand.New(rand.NewPCG(1, 2))}
	site, _ := r.table(30)
	index := searchtest.Open(t, site)
	for range 300 {
		where := " FROM documents WHERE " + r.condition(3).ours
		statement := "SELECT id, score" + where + pick(r, "", " ORDER BY score", " ORDER BY price, title DESC", " ORDER BY id") + pick(r, "", " LIMIT 5 OFFSET 2")
		request, err := index.ExplainSQL(t.Context(), statement)
		testsite.Must(t, err)
		_, rows := rowsOf(t, index, statement)
		var hits [][]any
		for _, hit := range index.Ask(string(request)).Hits {
			hits = append(hits, []any{hit.ID, hit.Score})
		}
		if !slices.EqualFunc(rows, hits, slices.Equal) {
			t.Fatalf("%s\n%s\nthe rows are %v\nthe hits are %v", statement, request, rows, hits)
		}

		statement = "SELECT sku, COUNT(*)" + where + " GROUP BY sku"
		request, err = index.ExplainSQL(t.Context(), statement)
		testsite.Must(t, err)
		facet := index.Ask(string(request)).Facets["sku"]
		counts := map[any]any{nil: facet.Missing}
		for _, term := range facet.Terms {
			counts[term.Term] = term.Count
		}
		_, rows = rowsOf(t, index, statement)
		if len(rows) != len(facet.Terms)+min(facet.Missing, 1) || slices.ContainsFunc(rows, func(row []any) bool { return counts[row[0]] != row[1] }) {
			t.Fatalf("%s\n%s\nthe rows are %v\nthe facet is %v", statement, request, rows, facet)
		}
	}
}
