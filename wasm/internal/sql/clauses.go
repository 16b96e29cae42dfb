package sql

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
)

const (
	tableName = "documents"
	// noLimit is more rows than bundles hold, and small enough to add to itself.
	noLimit = math.MaxInt32 / 2
)

// output is a selected column under its alias, or else its own name.
type output struct {
	*column
	label string
	at    int
}

type orderKey struct {
	*column
	descending bool
}

func (c *compiler) from(tree *parser.SelectQuery) {
	if tree.From == nil {
		at := len(c.source)
		if n := len(tree.SelectItems); n > 0 {
			at = int(tree.SelectItems[n-1].End())
		}
		c.failf(at, "FROM %s is missing", tableName)
		return
	}
	table := tree.From.Expr
	if joined, ok := table.(*parser.JoinTableExpr); ok {
		table = joined.Table.Expr
	}
	switch table := table.(type) {
	case *parser.JoinExpr:
		c.failf(c.at(table.Right), "a join of several tables is not supported")
	case *parser.AliasExpr:
		c.failf(c.at(table.Alias), "unexpected %s: an alias for the table is not supported", fault.Quote(c.excerpt(table.Alias)))
	default:
		if name := c.excerpt(table); !strings.EqualFold(c.firstToken(table).value(), tableName) || name != c.firstToken(table).text {
			c.failf(c.at(table), "there is no table %s: the only one is %s", fault.Quote(name), tableName)
		}
	}
}

func (c *compiler) selectList(tree *parser.SelectQuery) {
	var outputs []output
	for _, item := range tree.SelectItems {
		at := c.at(item.Expr)
		if c.isStar(item.Expr) && item.Alias == nil {
			for _, col := range c.star() {
				outputs = append(outputs, output{col, col.label, at})
			}
		} else if col := c.columnOf(item.Expr); col != nil {
			o := output{col, col.label, at}
			if item.Alias != nil {
				o.label = c.firstToken(item.Alias).value()
			}
			outputs = append(outputs, o)
			c.counts = c.counts || col.origin == fromCount
		}
	}
	// Only now can other clauses see the aliases.
	c.outputs = outputs
}

// keyOf reads an item of GROUP BY or ORDER BY, which may also be the number of a selected column.
func (c *compiler) keyOf(node parser.Expr) *column {
	l, isLiteral := c.literalOf(node)
	if !isLiteral || l.kind != numberValue {
		return c.columnOf(node)
	}
	n, err := strconv.Atoi(l.text)
	if err != nil || n < 1 || n > len(c.outputs) {
		c.failf(l.at, "there is no column %s: the selected ones are 1 to %d", l.text, len(c.outputs))
		return nil
	}
	return c.outputs[n-1].column
}

func (c *compiler) groupBy(tree *parser.SelectQuery) {
	if tree.GroupBy != nil {
		c.counts, c.group = true, c.groupKey(tree.GroupBy)
	}
	for _, o := range c.outputs {
		c.checkGrouped(o.column, o.at)
		if !c.counts && !o.isReadable() {
			c.failf(o.at, "the field %s is not stored: set fields.%s.store to true, and build again", fault.Quote(o.Name), o.Name)
		}
		if !c.counts && o.origin == fromField && !slices.Contains(c.request.Fields, o.Name) {
			c.request.Fields = append(c.request.Fields, o.Name)
		}
	}
}

func (c *compiler) groupKey(clause *parser.GroupByClause) *column {
	list, ok := clause.Expr.(*parser.ColumnExprList)
	if !ok || len(list.Items) == 0 {
		c.unexpected(len(c.source))
		return nil
	}
	keys := c.members(list)
	if len(keys) > 1 {
		c.failf(c.at(keys[1]), "GROUP BY a second field, %s, is not supported", fault.Quote(c.excerpt(keys[1])))
	}
	col := c.keyOf(keys[0])
	if col != nil {
		c.requireColumn(col, c.at(keys[0]), "GROUP BY")
		c.request.Facets = []query.Facet{allValuesOf(col)}
	}
	return col
}

// checkGrouped rejects a column that has no one value for a group.
func (c *compiler) checkGrouped(col *column, at int) {
	switch {
	case col.origin == fromCount && !c.counts:
		c.failf(at, "ORDER BY COUNT(*) needs GROUP BY")
	case c.counts && col.origin != fromCount && (c.group == nil || !col.same(c.group)):
		c.failf(at, "%s is neither COUNT(*) nor the field of GROUP BY", fault.Quote(col.label))
	}
}

func (c *compiler) requireColumn(col *column, at int, clause string) {
	switch {
	case col.origin != fromField && !col.Column, col.Type == format.Geopoint, col.Column && !col.hasWholeValues():
		c.failf(at, "%s %s is not supported", clause, fault.Quote(col.label))
	case !col.Column:
		c.failf(at, "%s %s needs a column of that field: set fields.%s.sort to true, and build again", clause, fault.Quote(col.label), col.Name)
	}
}

func (c *compiler) orderBy(tree *parser.SelectQuery) {
	if tree.OrderBy == nil {
		return
	}
	for _, node := range tree.OrderBy.Items {
		item, _ := node.(*parser.OrderExpr)
		if item.Alias != nil {
			c.failf(c.at(item.Alias), "an alias is supported only after SELECT")
		}
		// Here, unlike in the other clauses, an alias hides a field of the same name.
		var col *column
		if name, isName := c.nameOf(item.Expr); isName {
			col = c.aliased(name)
		}
		if col == nil {
			col = c.keyOf(item.Expr)
		}
		if col != nil {
			c.addOrder(orderKey{col, item.Direction == parser.OrderDirectionDesc}, c.at(item.Expr))
		}
	}
}

func (c *compiler) addOrder(key orderKey, at int) {
	c.checkGrouped(key.column, at)
	switch {
	case c.counts:
		c.order = append(c.order, key)
	case key.origin == fromScore:
		c.request.Order = append(c.request.Order, query.Key{By: query.ByScore, Descending: key.descending})
	default:
		c.requireColumn(key.column, at, "ORDER BY")
		// NULL is less than every value, as in SQLite and MySQL.
		c.request.Order = append(c.request.Order, query.Key{
			By: query.ByField, Field: key.Name, Descending: key.descending, MissingFirst: !key.descending,
		})
	}
}

func (c *compiler) limitClause(tree *parser.SelectQuery) {
	c.limit = noLimit
	if tree.LimitBy != nil {
		c.failf(c.at(tree.LimitBy), "LIMIT with BY is not supported")
	}
	if tree.Limit != nil && tree.Limit.Limit != nil {
		c.limit = c.wholeNumber(tree.Limit.Limit)
	}
	if tree.Limit != nil && tree.Limit.Offset != nil {
		c.offset = c.wholeNumber(tree.Limit.Offset)
	}
}

// dropRepeatedOutputs makes the columns' names unique, as JSON's keys must be. It comes after the clauses that count columns.
func (c *compiler) dropRepeatedOutputs() {
	var kept []output
	for _, o := range c.outputs {
		switch at := slices.IndexFunc(kept, func(earlier output) bool { return earlier.label == o.label }); {
		case at < 0:
			kept = append(kept, o)
		case !kept[at].same(o.column):
			c.failf(o.at, "two columns are named %s: give one another alias", fault.Quote(o.label))
		}
	}
	c.outputs = kept
}
