package query

import (
	"fmt"
	"strings"
	"testing"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/tinyjson"
)

func jsonValue(t *testing.T, text string) *tinyjson.Value {
	t.Helper()
	value, err := tinyjson.Parse(text)
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return value
}

func parse(t *testing.T, text string) *Request {
	t.Helper()
	request, err := ParseRequest(jsonValue(t, text))
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return request
}

func expectError(t *testing.T, input string, err *fault.Error, code, part string) {
	t.Helper()
	if err == nil || err.Code != code || !strings.Contains(err.Message, part) {
		t.Errorf("%.200s\ngot  %#v\nwant the code %q and %q", input, err, code, part)
	}
}

// expectRejected takes requests, each with a part of its error's message.
func expectRejected(t *testing.T, cases map[string]string) {
	t.Helper()
	for request, part := range cases {
		_, err := ParseRequest(jsonValue(t, request))
		expectError(t, request, err, fault.Request, part)
	}
}

var kindNames = [...]string{
	None: "none", All: "all", Typed: "typed", Match: "match", MatchPhrase: "match_phrase", Phrase: "phrase", Term: "term",
	AnyOf: "any_of", Prefix: "prefix", Wildcard: "wildcard", Regexp: "regexp", Range: "range", Network: "network", Place: "place",
}

// show writes a tree on one line. A boolean is its clauses in brackets, marked as Lucene does: + must, - must not, # filter.
func show(q *Query) string {
	var parts []string
	add := func(isSet bool, format string, args ...any) {
		if isSet {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	for i, clauses := range [][]*Query{q.Must, q.Should, q.MustNot, q.Filter} {
		for _, clause := range clauses {
			add(true, "%s%s", []string{"+", "", "-", "#"}[i], show(clause))
		}
	}
	add(q.Text != "", "%s", q.Text)
	add(q.Terms != nil, "%v", q.Terms)
	add(q.Kind == Range, "%s", showRange(q.Min, q.Max))
	add(q.Shape != nil, "%v", q.Shape)
	add(q.Of != AsField, "%s", []string{Numbers: "numbers", Dates: "dates", Booleans: "booleans"}[q.Of])
	add(q.EveryWord, "and")
	add(q.Analyzer != "", "analyzer=%s", q.Analyzer)
	add(q.Fuzziness != 0, "fuzziness=%d", q.Fuzziness)
	add(q.PrefixLength != 0, "prefix_length=%d", q.PrefixLength)
	add(q.Slop != 0, "slop=%d", q.Slop)
	add(q.MinShould != 0, "min=%d", q.MinShould)
	text := "(" + strings.Join(parts, " ") + ")"
	if q.Kind != Boolean {
		text = kindNames[q.Kind] + text
	}
	if q.Field != "" {
		text = q.Field + ":" + text
	}
	if q.Boost != 1 {
		text += fmt.Sprint("^", q.Boost)
	}
	return text
}

// showRange uses a square bracket for an end that is included, and a star for one that is not set.
func showRange(low, high Bound) string {
	end := func(b Bound, inclusive, exclusive string) string {
		switch {
		case !b.Set:
			return "*"
		case b.Inclusive:
			return fmt.Sprintf(inclusive, b.Text)
		}
		return fmt.Sprintf(exclusive, b.Text)
	}
	return end(low, "[%s", "{%s") + " TO " + end(high, "%s]", "%s}")
}
