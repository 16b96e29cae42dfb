package query

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/internal/fault"
)

func repeated(item string, n int) string { return strings.Join(slices.Repeat([]string{item}, n), ",") }

// The numbers are those of docs/queries.md, and so are not taken from the constants.
func TestEachLimitIsExact(t *testing.T) {
	in := func(template string, fill func(n int) string) func(int) string {
		return func(n int) string { return fmt.Sprintf(template, fill(n)) }
	}
	number := func(n int) string { return fmt.Sprint(n) }
	list := func(item string) func(int) string { return func(n int) string { return repeated(item, n) } }
	nested := func(opening, inner, closing string) func(int) string {
		return func(n int) string { return strings.Repeat(opening, n) + inner + strings.Repeat(closing, n) }
	}
	facets := func(n int) string {
		var all []string
		for i := range n {
			all = append(all, fmt.Sprintf(`"%d": {"field": "f"}`, i))
		}
		return strings.Join(all, ",")
	}
	for name, c := range map[string]struct {
		limit   int
		request func(n int) string
	}{
		"string":            {8192, in(`{"query": {"match": "%s"}}`, nested("a", "", ""))},
		"depth":             {32, in(`{"query": %s}`, nested(`{"must": `, `"a"`, "}"))},
		"depth of brackets": {32, in(`{"query": {"query": "%s"}}`, nested("(", "a", ")"))},
		"depth of NOT":      {32, in(`{"query": {"query": "%s"}}`, nested("NOT ", "a", ""))},
		"clauses":           {1024, in(`{"query": "a", "filter": [%s]}`, func(n int) string { return repeated(`"a"`, n-1) })},
		"clauses in string": {1024, in(`{"query": {"query": "%s"}}`, func(n int) string { return strings.Repeat("a ", n-1) })},
		"fuzziness":         {2, in(`{"query": {"term": "a", "fuzziness": %s}}`, number)},
		"slop":              {100, in(`{"query": {"match_phrase": "a", "slop": %s}}`, number)},
		"size":              {10_000, in(`{"query": "a", "size": %s}`, number)},
		"from and size":     {10_000, in(`{"query": "a", "size": 1, "from": %s}`, func(n int) string { return number(n - 1) })},
		"ids":               {10_000, in(`{"query": {"ids": [%s]}}`, list("1"))},
		"facets":            {64, in(`{"query": "a", "facets": {%s}}`, facets)},
		"sort keys":         {64, in(`{"query": "a", "sort": [%s]}`, list(`"f"`))},
		"rank criteria":     {64, in(`{"query": "a", "rank": [%s]}`, list(`{"by": "score"}`))},
	} {
		t.Run(name, func(t *testing.T) {
			parse(t, c.request(c.limit))
			_, err := ParseRequest(jsonValue(t, c.request(c.limit+1)))
			expectError(t, name, err, fault.Limit, fmt.Sprint("over the limit of ", c.limit))
		})
	}
}

func TestTypedTextIsNeverTooLong(t *testing.T) {
	long := strings.Repeat("a", 2*maxTextBytes)
	for _, template := range []string{`"%s"`, `{"query": "%s"}`, `{"query": {"text": "%s"}}`} {
		if got := parse(t, fmt.Sprintf(template, long)).Query; got.Kind != Typed || got.Text != long {
			t.Errorf("%s: got %.40s", template, show(got))
		}
	}
}
