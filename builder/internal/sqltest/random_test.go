package sqltest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

type random struct{ *rand.Rand }

func pick[T any](r random, from ...T) T { return from[r.IntN(len(from))] }

func (r random) oneIn(n int) bool { return r.IntN(n) == 0 }

// field has the values that rows and statements draw on. Each is of a kind that the compiler treats in its own way.
type field struct {
	name, sqliteType string
	values           []any
	sortable         bool
}

var long = strings.Repeat("long ", 120)

var fields = []field{
	{"price", "NUMERIC", []any{-3.5, -1, 0, 0.25, 2, 10, 19.75, 1000}, true},
	{"stocked", "INTEGER", []any{true, false}, true},
	{"added", "TEXT", []any{"1969-07-20", "2024-02-29", "2024-12-31", "2025-01-01"}, true},
	{"title", "TEXT", []any{"Green tea", "green tea", "tea", "Tea pot", "it's 100%", "a_b", "axb", `back\slash`, "(.*)", "绿茶", "?"}, true},
	{"sku", "TEXT", []any{"AB-1", "ab-1", "AB-10", "B 2", "10", "9"}, true},
	{"remark", "TEXT", []any{long + "a", long + "b", "long", "short"}, false},
	{"description", "TEXT", []any{"copper kettle", "copper whisk", "wooden whisk", "wooden\nspoon", "kettle"}, false},
}

func sqlLiteral(value any) string {
	switch value := value.(type) {
	case nil:
		return "NULL"
	case string:
		return "'" + strings.ReplaceAll(value, "'", "''") + "'"
	}
	return fmt.Sprint(value)
}

func (r random) literal(f field) string {
	if r.oneIn(15) {
		return "NULL"
	}
	return sqlLiteral(pick(r, f.values...))
}

func (r random) pattern(f field) string {
	letters := []rune(strings.ToUpper(fmt.Sprint(pick(r, f.values...))))
	for range r.IntN(3) {
		from := r.IntN(len(letters))
		if r.oneIn(2) {
			letters[from] = '_'
		} else {
			letters = append(append(letters[:from:from], '%'), letters[from+r.IntN(len(letters)-from+1):]...)
		}
	}
	return sqlLiteral(string(letters))
}

// dialects is a piece of a statement for Findling and for SQLite. They differ in MATCH and in the order of text.
type dialects struct{ ours, theirs string }

func both(text string) dialects { return dialects{text, text} }

func (d dialects) then(more ...dialects) dialects {
	for _, next := range more {
		d = dialects{d.ours + next.ours, d.theirs + next.theirs}
	}
	return d
}

func (r random) condition(depth int) dialects {
	if depth == 0 || r.oneIn(4) {
		return r.predicate()
	}
	switch r.IntN(5) {
	case 0:
		return both("NOT ").then(r.condition(depth - 1))
	case 1:
		return both(pick(r, "(", "NOT (")).then(r.condition(depth), both(")"))
	}
	return r.condition(depth-1).then(both(pick(r, " AND ", " OR ", " or ")), r.condition(depth-1))
}

func (r random) predicate() dialects {
	f, not, operator := pick(r, fields...), pick(r, " ", " NOT "), pick(r, "=", "==", "!=", "<>", "<", "<=", ">", ">=")
	switch r.IntN(9) {
	case 0:
		return both(r.literal(f) + " " + operator + " " + pick(r, f.name, f.name, r.literal(f)))
	case 1:
		return both(f.name + not + "BETWEEN " + r.literal(f) + " AND " + r.literal(f))
	case 2:
		var list []string
		for range r.IntN(4) {
			list = append(list, r.literal(f))
		}
		return both(f.name + not + "IN (" + strings.Join(list, ", ") + ")")
	case 3, 4:
		if f.name == "stocked" {
			return both(f.name)
		}
		return both(f.name + not + "LIKE " + r.pattern(f))
	case 5:
		return both(f.name + " IS" + not + "NULL")
	case 6:
		word := pick(r, "copper", "kettle", "whisk", "spoon")
		return dialects{"MATCH(" + pick(r, "", "description, ") + "'" + word + "')", "coalesce(description LIKE '%" + word + "%', 0)"}
	}
	return both(f.name + operator + r.literal(f))
}

func (r random) sortable() field {
	for {
		if f := pick(r, fields...); f.sortable {
			return f
		}
	}
}

func orderOf(f field, direction string) dialects {
	if f.name == "title" {
		return dialects{f.name + direction, f.name + " COLLATE NOCASE" + direction + ", " + f.name + direction}
	}
	return both(f.name + direction)
}

func (r random) statement() dialects {
	from := both(" FROM documents")
	if !r.oneIn(10) {
		from = from.then(both(" WHERE "), r.condition(r.IntN(4)))
	}
	direction := func() string { return pick(r, "", " ASC", " DESC") }
	var s dialects
	switch r.IntN(5) {
	case 0:
		return both("SELECT COUNT(*)").then(from)
	case 1:
		f := r.sortable()
		s = both("SELECT "+f.name+", COUNT(*) AS n").then(from, both(" GROUP BY "+pick(r, f.name, "1")+" ORDER BY "))
		s = s.then(both(pick(r, "", "n"+direction()+", ", "COUNT(*) DESC, ", "2, ")), orderOf(f, direction()))
	default:
		s = both("SELECT id, "+pick(r, fields...).name+" AS a, "+pick(r, fields...).name+" b").then(from, both(" ORDER BY "))
		for range r.IntN(3) {
			s = s.then(orderOf(r.sortable(), direction()), both(", "))
		}
		s = s.then(both("id" + direction()))
	}
	return s.then(both(pick(r, "", "", fmt.Sprint(" LIMIT ", r.IntN(8)), fmt.Sprint(" LIMIT ", r.IntN(30), " OFFSET ", r.IntN(8)))))
}
