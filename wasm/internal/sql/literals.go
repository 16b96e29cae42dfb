package sql

import (
	"math"
	"strconv"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/wasm/internal/docvalues"
)

type literalKind uint8

const (
	nullValue literalKind = iota
	textValue
	numberValue
	booleanValue
)

type literal struct {
	kind literalKind
	text string
	at   int
}

func (c *compiler) literalOf(node parser.Expr) (l literal, ok bool) {
	node = c.bare(node)
	t := c.firstToken(node)
	switch node := node.(type) {
	case *parser.StringLiteral:
		return literal{textValue, t.value(), t.at}, true
	case *parser.NumberLiteral:
		if t.kind == symbol { // The parser takes a sign for a part of the number.
			return literal{numberValue, signed(t.text, c.tokens[t.at+1].text), t.at}, c.tokens[t.at+1].kind == numberLiteral && t.text != "."
		}
		return literal{numberValue, t.text, t.at}, true
	case *parser.UnaryExpr:
		l, ok = c.literalOf(node.Expr)
		return literal{numberValue, signed(t.text, l.text), t.at}, ok && l.kind == numberValue && t.kind == symbol
	case *parser.Ident, *parser.NullLiteral, *parser.BoolLiteral:
		if t.is("NULL") {
			return literal{nullValue, "", t.at}, true
		}
		return literal{booleanValue, strings.ToLower(t.text), t.at}, t.is("TRUE") || t.is("FALSE")
	}
	return l, false
}

func signed(sign, number string) string {
	if sign == "+" {
		return number
	}
	return strings.TrimPrefix("-"+number, "--")
}

func (c *compiler) requireLiteral(node parser.Expr) literal {
	l, ok := c.literalOf(node)
	if name, isName := c.nameOf(node); isName && c.find(name) != nil {
		c.failf(c.at(node), "comparing with another field, %s, is not supported: text goes in single quotes", fault.Quote(name))
	}
	if !ok {
		c.reject(node, "a number, or text in single quotes")
	}
	return l
}

func parseNumber(text string) (float64, bool) {
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil && decimal.MatchString(text) && !math.IsInf(n, 0)
}

var typeExamples = map[format.FieldType]string{
	format.Number:   "a number",
	format.Boolean:  "TRUE or FALSE",
	format.Datetime: "a date such as '2025-03-14' or '2025-03-14 09:30'",
	format.IP:       "an IP address",
}

// valueFor writes a literal as a request does for a column of this type.
func (c *compiler) valueFor(col *column, l literal) string {
	text := l.text
	switch col.Type {
	case format.Text, format.Keyword:
		return text
	case format.Geopoint:
		c.failf(l.at, "%s is a point, which can be tested only with IS NULL", fault.Quote(col.label))
	case format.Number:
		text = ""
		if n, ok := parseNumber(strings.TrimSpace(l.text)); ok {
			text = strconv.FormatFloat(n, 'f', -1, 64)
		}
	case format.Boolean:
		text = map[string]string{"true": "true", "1": "true", "false": "false", "0": "false"}[strings.ToLower(text)]
	}
	if first, last, ok := docvalues.Parse(col.Field, text); !ok || col.Type == format.IP && first != last {
		c.failf(l.at, "%s holds %s, and cannot be compared with %s", fault.Quote(col.label), typeExamples[col.Type], fault.Quote(l.text))
	}
	return text
}

// wholeNumber reads the argument of LIMIT or OFFSET.
func (c *compiler) wholeNumber(node parser.Expr) int {
	l, ok := c.literalOf(node)
	if !ok || l.kind != numberValue || strings.Trim(l.text, "0123456789") != "" {
		c.reject(node, "a whole number, 0 or more")
	}
	n, _ := strconv.Atoi(l.text) // A number that is too large gives the largest.
	return min(n, noLimit)
}
