package sql

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/pattern"
)

// A predicate is TRUE for a document if any of its values passes, FALSE if it has values and none does, and else NULL.
// Each function here gives the documents for which its predicate is want. A column is nil after an error.

func (c *compiler) truth(col *column, passing *query.Query, want bool) *query.Query {
	if want {
		return passing
	}
	return allOf(c.present(col), not(passing))
}

func (c *compiler) isNull(node parser.Expr, want bool) *query.Query {
	switch col := c.subject(node); {
	case col == nil:
		return nothing()
	case want:
		return not(c.present(col))
	default:
		return c.present(col)
	}
}

// present matches the documents that have a value.
func (c *compiler) present(col *column) *query.Query {
	switch {
	case col.origin == fromID:
		return everything()
	case col.Column && !col.isText():
		return &query.Query{Kind: query.Wildcard, Field: col.Name, Text: "*"}
	}
	return c.listPassing(col, func(string) bool { return true })
}

func (c *compiler) comparison(left parser.Expr, operator string, right parser.Expr, want bool) *query.Query {
	first, startsWithLiteral := c.literalOf(left)
	if second, ok := c.literalOf(right); ok && startsWithLiteral {
		return c.compareLiterals(first, operator, second, want)
	}
	if startsWithLiteral {
		left, operator, right = right, strings.NewReplacer("<", ">", ">", "<").Replace(operator), left
	}
	col := c.subject(left)
	if operator[0] == '=' {
		return c.in(col, []parser.Expr{right}, want)
	}
	limit := c.requireLiteral(right)
	if col == nil || limit.kind == nullValue {
		return nothing()
	}
	if operator[0] == '<' {
		return c.truth(col, c.inRange(col, end{}, end{limit, operator == "<="}), want)
	}
	return c.truth(col, c.inRange(col, end{limit, operator == ">="}, end{}), want)
}

// compareLiterals is for the 1 = 1 with which programs start a WHERE.
func (c *compiler) compareLiterals(a literal, operator string, b literal, want bool) *query.Query {
	if a.kind == nullValue || b.kind == nullValue {
		return nothing()
	}
	if a.kind != b.kind {
		c.failf(b.at, "%s and %s have different types", fault.Quote(a.text), fault.Quote(b.text))
	}
	order := strings.Compare(a.text, b.text)
	if a.kind == numberValue {
		x, _ := parseNumber(a.text)
		y, _ := parseNumber(b.text)
		order = cmp.Compare(x, y)
	}
	return constant(strings.ContainsRune(operator, rune("<=>"[order+1])) == want)
}

func (c *compiler) in(col *column, list []parser.Expr, want bool) *query.Query {
	var values []string
	hasNull := false
	for _, node := range list {
		if l := c.requireLiteral(node); l.kind == nullValue {
			hasNull = true
		} else if col != nil {
			values = append(values, c.valueFor(col, l))
		}
	}
	switch {
	case c.err != nil, hasNull && !want:
		return nothing()
	case len(list) == 0:
		return constant(!want)
	}
	return c.equalTo(col, values, want)
}

func (c *compiler) equalTo(col *column, values []string, want bool) *query.Query {
	if col.hasWholeValues() && (col.origin == fromID || !slices.ContainsFunc(values, mayBeTruncated)) {
		return c.truth(col, withValues(col.Name, values), want)
	}
	wanted := map[string]bool{}
	for _, value := range values {
		wanted[comparableForm(col, value)] = true
	}
	return c.truth(col, c.listPassing(col, func(value string) bool { return wanted[comparableForm(col, value)] }), want)
}

// mayBeTruncated reports whether a text is so long that the engine's column may hold only its start.
func mayBeTruncated(text string) bool {
	const longestCharacter = 4
	return len(text) > analysis.MaxKeywordBytes-longestCharacter
}

// comparableForm gives bytes that sort as the values do.
func comparableForm(col *column, value string) string {
	if col.isText() {
		return value
	}
	form, _, _ := docvalues.Parse(col.Field, value)
	return form
}

// end is one end of a range. It is open if its literal is NULL, as that of the zero value is.
type end struct {
	literal
	inclusive bool
}

func (c *compiler) between(node *parser.BetweenClause, want bool) *query.Query {
	col, low, high := c.subject(node.Expr), c.requireLiteral(node.Between), c.requireLiteral(node.And)
	// With one end NULL, the result is never TRUE, but the other end can still make it FALSE.
	if c.err != nil || low.kind == nullValue && high.kind == nullValue || want && (low.kind == nullValue || high.kind == nullValue) {
		return nothing()
	}
	return c.truth(col, c.inRange(col, end{low, true}, end{high, true}), want)
}

func (c *compiler) inRange(col *column, from, to end) *query.Query {
	if col.isText() && (from.kind == numberValue || to.kind == numberValue) {
		return c.inRangeAsNumbers(col, from, to)
	}
	bound := func(e end) query.Bound {
		if e.kind == nullValue {
			return query.Bound{}
		}
		return query.Bound{Text: c.valueFor(col, e.literal), Set: true, Inclusive: e.inclusive}
	}
	low, high := bound(from), bound(to)
	if col.Column && !col.isText() {
		q := &query.Query{Kind: query.Range, Field: col.Name, Min: low, Max: high}
		q.Of = map[format.FieldType]query.ValueType{format.Number: query.Numbers, format.Datetime: query.Dates}[col.Type]
		return q
	}
	low.Text, high.Text = comparableForm(col, low.Text), comparableForm(col, high.Text)
	return c.listPassing(col, func(value string) bool { return pattern.Between(comparableForm(col, value), low, high) })
}

// inRangeAsNumbers is for id < 10. An id is text even where the records have numbers, and as text 9 would come after 10.
func (c *compiler) inRangeAsNumbers(col *column, from, to end) *query.Query {
	at := max(from.at, to.at)
	asNumber := func(text string) string {
		n, ok := parseNumber(text)
		if !ok {
			c.failf(at, "%s is text, and %s cannot be compared with a number", fault.Quote(col.label), fault.Quote(text))
		}
		return format.NumberValue(n)
	}
	bound := func(e end) query.Bound {
		if e.kind == nullValue {
			return query.Bound{}
		}
		return query.Bound{Text: asNumber(e.text), Set: true, Inclusive: e.inclusive}
	}
	low, high := bound(from), bound(to)
	return c.listPassing(col, func(value string) bool { return pattern.Between(asNumber(value), low, high) })
}

var likeWildcards = strings.NewReplacer("%", ".*", "_", ".")

func (c *compiler) like(col *column, l literal, want bool) *query.Query {
	if c.err != nil || l.kind == nullValue {
		return nothing()
	}
	expression, err := regexp.Compile(`(?is)^` + likeWildcards.Replace(regexp.QuoteMeta(l.text)) + `$`)
	if err != nil {
		c.failf(l.at, "the pattern %s is too long, or is not UTF-8", fault.Quote(l.text))
		return nothing()
	}
	if col.isText() {
		return c.truth(col, c.listPassing(col, expression.MatchString), want)
	}
	// A date is matched as it is printed, in its own zone, which only its stored value has.
	return c.truth(col, c.listDocuments(col, expression.MatchString), want)
}
