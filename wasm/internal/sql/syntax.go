package sql

import (
	"errors"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/internal/fault"
)

func (c *compiler) parse() *parser.SelectQuery {
	masked := c.mask()
	if c.err != nil {
		return nil
	}
	// The parser stops one token early at the very end of its input, so the input gets one to spare.
	statements, err := parser.NewParser(masked + " ;").ParseStmts()
	if failure, ok := errors.AsType[*parser.ParseError](err); ok {
		c.unexpected(c.startOf(int(failure.Pos)))
		return nil
	}
	c.keep(err)
	if err != nil {
		return nil
	}
	tree, _ := statements[0].(*parser.SelectQuery) // The first token is SELECT.
	return tree
}

func (c *compiler) unexpected(at int) {
	if t, found := c.tokens[at]; found && t.text != ";" {
		c.failf(at, "unexpected %s", fault.Quote(t.text))
	} else {
		c.failf(min(at, len(strings.TrimRight(c.source, " \t\r\n"))), "the statement ends too soon")
	}
}

// startOf corrects an offset from the parser, which points inside the quotes of a text or a name.
func (c *compiler) startOf(offset int) int {
	if t := c.tokens[offset-1]; t.kind == textLiteral || t.kind == quotedName {
		return offset - 1
	}
	return offset
}

// at is a node's offset. A literal's is found from its end, because after ORDER BY the parser gives it the clause's start.
func (c *compiler) at(node parser.Expr) int {
	switch node := node.(type) {
	case *parser.NumberLiteral:
		return int(node.NumEnd) - len(node.Literal)
	case *parser.StringLiteral:
		return c.startOf(int(node.LiteralEnd) - len(node.Literal))
	}
	return c.startOf(int(node.Pos()))
}

// firstToken is the token that a node starts with.
func (c *compiler) firstToken(node parser.Expr) token { return c.tokens[c.at(node)] }

// reject reports a node that is not what its place in the statement needs.
func (c *compiler) reject(node parser.Expr, expected string) {
	if operation, ok := node.(*parser.BinaryOperation); ok && strings.Contains("+-*", string(operation.Operation)) {
		c.failf(c.at(node), "arithmetic (%s) is not supported", operation.Operation)
	}
	c.failf(c.at(node), "expected %s, but found %s", expected, fault.Quote(c.excerpt(node)))
}

// excerpt is a node as it is written.
func (c *compiler) excerpt(node parser.Expr) string {
	start := min(c.at(node), len(c.source))
	end := max(min(int(node.End()), len(c.source)), start+len(c.firstToken(node).text))
	// The parser's end may leave out a closing quote or parenthesis.
	for end < len(c.source) && (strings.ContainsRune("'\"`", rune(c.source[end])) && c.tokens[end].text == "" ||
		c.source[end] == ')' && strings.Count(c.source[start:end], "(") > strings.Count(c.source[start:end], ")")) {
		end++
	}
	return c.source[start:end]
}

// items gives the members of a list in parentheses.
func (c *compiler) items(list *parser.ParamExprList) []parser.Expr {
	if list.ColumnArgList != nil {
		c.unexpected(c.at(list.ColumnArgList))
	}
	return c.members(list.Items)
}

func (c *compiler) members(list *parser.ColumnExprList) (members []parser.Expr) {
	for _, item := range list.Items {
		if wrapped, ok := item.(*parser.ColumnExpr); ok {
			if wrapped.Alias != nil {
				c.failf(c.at(wrapped.Alias), "an alias is supported only after SELECT")
			}
			item = wrapped.Expr
		}
		members = append(members, item)
	}
	return members
}

// bare strips the parentheses around a node.
func (c *compiler) bare(node parser.Expr) parser.Expr {
	if list, ok := node.(*parser.ParamExprList); ok && len(list.Items.Items) == 1 {
		return c.bare(c.items(list)[0])
	}
	return node
}

// nameOf reads a name, which may have dots in it.
func (c *compiler) nameOf(node parser.Expr) (name string, ok bool) {
	switch node := c.bare(node).(type) {
	case *parser.Ident:
		t := c.firstToken(node)
		return t.value(), t.kind == bareName || t.kind == quotedName
	case *parser.Path:
		var parts []string
		for _, part := range node.Fields {
			parts = append(parts, c.firstToken(part).value())
		}
		return strings.Join(parts, "."), true
	}
	return "", false
}

// call gives the arguments if node calls the function of this name.
func (c *compiler) call(node parser.Expr, name string) (arguments []parser.Expr, ok bool) {
	function, ok := c.bare(node).(*parser.FunctionExpr)
	if !ok || !c.firstToken(function.Name).is(name) {
		return nil, false
	}
	return c.items(function.Params), true
}

func (c *compiler) isStar(node parser.Expr) bool {
	if qualified, ok := node.(*parser.NestedIdentifier); ok && c.firstToken(node).is(tableName) {
		node = qualified.DotIdent
	}
	_, isName := node.(*parser.Ident)
	return isName && c.firstToken(node).text == "*"
}
