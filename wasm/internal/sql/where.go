package sql

import (
	"fmt"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/versions"
)

func (c *compiler) where(tree *parser.SelectQuery) {
	c.request.Query = everything()
	if tree.Where != nil {
		c.request.Query = c.condition(tree.Where.Expr, true)
	}
	if c.index.Catalog.Field(versions.GroupField) != nil {
		c.request.Version = "all" // Each version of a page is a row, with MATCH as without.
	}
	// A facet would ignore a filter on its own field.
	if c.group == nil {
		c.request.Query, c.request.Filter = splitFilter(c.request.Query)
	}
}

// condition matches the documents for which node is TRUE or, if want is false, those for which it is FALSE.
// The documents for which it is NULL are in neither set, which is all there is to SQL's three-valued logic.
func (c *compiler) condition(node parser.Expr, want bool) *query.Query {
	if c.err != nil {
		return nothing()
	}
	switch node := c.bare(node).(type) {
	case *parser.UnaryExpr:
		if c.firstToken(node).is("NOT") {
			return c.condition(node.Expr, !want)
		}
	case *parser.BinaryOperation:
		return c.operation(node, want)
	case *parser.BetweenClause:
		return c.between(node, want != node.Not)
	case *parser.IsNullExpr:
		return c.isNull(node.Expr, want)
	case *parser.IsNotNullExpr:
		return c.isNull(node.Expr, !want)
	}
	if arguments, isMatch := c.call(node, "MATCH"); isMatch {
		if want {
			return c.match(node, arguments)
		}
		return not(c.match(node, arguments))
	}
	return c.truthOf(node, want)
}

func (c *compiler) operation(node *parser.BinaryOperation, want bool) *query.Query {
	operator, isNegated := strings.CutPrefix(string(node.Operation), "NOT ")
	want = want != isNegated
	switch operator {
	case "AND", "OR":
		var parts []*query.Query
		for _, operand := range operands(node) {
			parts = append(parts, c.condition(operand, want))
		}
		if want == (operator == "AND") {
			return allOf(parts...)
		}
		return anyOf(parts...)
	case "IN":
		list, isList := node.RightExpr.(*parser.ParamExprList)
		if !isList {
			c.reject(node.RightExpr, "a list in parentheses")
			return nothing()
		}
		return c.in(c.subject(node.LeftExpr), c.items(list), want)
	case "LIKE":
		return c.like(c.subject(node.LeftExpr), c.requireLiteral(node.RightExpr), want)
	case "=", "==", "<", "<=", ">", ">=":
		return c.comparison(node.LeftExpr, operator, node.RightExpr, want)
	case "!=", "<>":
		return c.comparison(node.LeftExpr, "=", node.RightExpr, !want)
	}
	c.reject(node, "a condition")
	return nothing()
}

// operands lists the members of a chain of one operator, such as a OR b OR c.
func operands(node *parser.BinaryOperation) []parser.Expr {
	if left, ok := node.LeftExpr.(*parser.BinaryOperation); ok && left.Operation == node.Operation {
		return append(operands(left), node.RightExpr)
	}
	return []parser.Expr{node.LeftExpr, node.RightExpr}
}

// subject reads the column that a condition tests. It gives nil after an error.
func (c *compiler) subject(node parser.Expr) *column {
	col := c.columnOf(node)
	switch {
	case col == nil:
	case col.origin == fromScore || col.origin == fromCount:
		c.failf(c.at(node), "%s is not supported in WHERE", fault.Quote(col.label))
	case !col.hasWholeValues() && !col.isReadable():
		c.failf(c.at(node), "the field %s is not stored, so only MATCH can search it", fault.Quote(col.label))
	default:
		return col
	}
	return nil
}

// truthOf reads a boolean that stands alone, as in WHERE stocked.
func (c *compiler) truthOf(node parser.Expr, want bool) *query.Query {
	if l, ok := c.literalOf(node); ok && l.kind != textValue {
		n, _ := parseNumber(l.text)
		return constant(l.kind != nullValue && (n != 0 || l.text == "true") == want)
	}
	if _, isName := c.nameOf(node); isName {
		if col := c.subject(node); col != nil && col.Type == format.Boolean {
			return c.equalTo(col, []string{"true"}, want)
		}
	}
	c.reject(node, "a condition")
	return nothing()
}

// match compiles MATCH('typed text') and MATCH(field, 'words').
func (c *compiler) match(node parser.Expr, arguments []parser.Expr) *query.Query {
	if len(arguments) == 0 || len(arguments) > 2 {
		c.reject(node, "MATCH('text') or MATCH(field, 'text')")
		return nothing()
	}
	last := arguments[len(arguments)-1]
	text, ok := c.literalOf(last)
	if !ok || text.kind != textValue {
		c.reject(last, "text in single quotes")
		return nothing()
	}
	if len(arguments) == 1 {
		q := &query.Query{Kind: query.Typed, Boost: 1, Text: text.text}
		c.warnOfLooseMatch(q)
		return q
	}
	col := c.columnOf(arguments[0])
	if col == nil {
		return nothing()
	}
	if !col.HasWords() && !col.HasOwnTerms() {
		c.failf(c.at(arguments[0]), "MATCH cannot search %s, which has no indexed words: use = or LIKE", fault.Quote(col.label))
	}
	return &query.Query{Kind: query.Match, Boost: 1, Field: col.Name, Text: text.text, EveryWord: true}
}

// warnOfLooseMatch tells what a search box would show beside its hits, since rows have no place for it.
func (c *compiler) warnOfLooseMatch(q *query.Query) {
	response, err := c.index.search(&query.Request{Query: q})
	c.keep(err)
	if response.Corrected != "" {
		c.Warnings = append(c.Warnings, fmt.Sprintf("MATCH corrected %s to %s", fault.Quote(q.Text), fault.Quote(response.Corrected)))
	}
	if len(response.Missing) > 0 && response.TotalHits > 0 {
		c.Warnings = append(c.Warnings, fmt.Sprintf("no document has every word of %s, so MATCH finds those with some of them", fault.Quote(q.Text)))
	}
}
