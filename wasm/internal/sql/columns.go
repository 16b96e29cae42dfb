package sql

import (
	"slices"
	"strings"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/versions"
	"github.com/findling-search/findling/wasm/internal/store"
)

// origin is where a column's values come from.
type origin uint8

const (
	fromField origin = iota
	fromID
	fromURL
	fromTitle
	fromLanguage
	fromScore
	fromCount
)

// column is something that a statement can name. For what is not a field of the bundle, Field only describes the values.
type column struct {
	*store.Field
	label  string
	origin origin
}

func (col *column) same(other *column) bool {
	return col.origin == other.origin && col.Name == other.Name
}

func (col *column) isText() bool { return col.Type == format.Text || col.Type == format.Keyword }

// hasWholeValues reports whether the engine's column holds the values themselves, and not an analyzer's terms.
func (col *column) hasWholeValues() bool {
	return col.Column && (col.Type != format.Text || col.Analyzer == "")
}

func (col *column) isReadable() bool { return col.Store || col.origin != fromField }

// builtIn are the columns that every document has. A field of the same name hides one, but never its form with an underscore.
var builtIn = []column{
	{&store.Field{Field: format.Field{Name: format.IDField, Type: format.Keyword, Column: true}}, "id", fromID},
	{&store.Field{Field: format.Field{Type: format.Keyword}}, "url", fromURL},
	{&store.Field{Field: format.Field{Type: format.Text}}, "title", fromTitle},
	{&store.Field{Field: format.Field{Name: format.LanguageField, Type: format.Keyword, Column: true}}, "language", fromLanguage},
	{&store.Field{Field: format.Field{Type: format.Number}}, "score", fromScore},
}

// fields lists the bundle's own fields as columns.
func (c *compiler) fields() (all []column) {
	for _, f := range c.index.Catalog.Fields {
		if !slices.Contains([]string{format.IDField, format.LanguageField, versions.GroupField, versions.VersionField}, f.Name) {
			all = append(all, column{f, f.Name, fromField})
		}
	}
	return all
}

// find looks a name up, as it is written or else in any letter case. It gives nil if there is no such column.
func (c *compiler) find(name string) *column {
	all := append(c.fields(), builtIn...)
	for _, col := range builtIn {
		all = append(all, column{col.Field, "_" + col.label, col.origin})
	}
	for _, matches := range []func(column) bool{
		func(col column) bool { return col.label == name && col.origin == fromField },
		func(col column) bool { return strings.EqualFold(col.label, name) },
	} {
		if at := slices.IndexFunc(all, matches); at >= 0 {
			return &all[at]
		}
	}
	if table, rest, found := strings.Cut(name, "."); found && strings.EqualFold(table, tableName) {
		return c.find(rest)
	}
	return nil
}

// aliased gives the selected column that has this name, or nil.
func (c *compiler) aliased(name string) *column {
	for _, o := range c.outputs {
		if strings.EqualFold(o.label, name) {
			return o.column
		}
	}
	return nil
}

// columnOf reads a field, a built-in column, an alias or COUNT(*). It gives nil after an error.
func (c *compiler) columnOf(node parser.Expr) *column {
	if arguments, isCount := c.call(node, "COUNT"); isCount {
		if len(arguments) != 1 || !c.isStar(arguments[0]) {
			c.failf(c.at(node), "%s is not supported, only COUNT(*)", c.excerpt(node))
			return nil
		}
		return &column{&store.Field{Field: format.Field{Type: format.Number}}, c.firstToken(c.bare(node)).text + "(*)", fromCount}
	}
	name, isName := c.nameOf(node)
	if !isName {
		c.reject(node, "a field")
		return nil
	}
	col := c.find(name)
	if col == nil {
		col = c.aliased(name)
	}
	switch {
	case col == nil:
		c.failf(c.at(node), "%s", query.UnknownField(name, c.knownNames()).Message)
	case col.Conflict:
		c.failf(c.at(node), "the field %s has another type or analyzer in each bundle", fault.Quote(name))
		return nil
	}
	return col
}

func (c *compiler) knownNames() (names []string) {
	for _, col := range append(c.fields(), builtIn...) {
		if !slices.Contains(names, col.label) {
			names = append(names, col.label)
		}
	}
	return names
}

// star lists the columns of SELECT *: the id, the title, and every other stored field.
// A page's URL and language are not fields, so they are added for a bundle that starts with a page.
func (c *compiler) star() []*column {
	all := []*column{c.find("id")}
	if title := c.find("title"); title.origin == fromField {
		all = append(all, title)
	}
	if first := c.firstHit(); first.URL != "" && !slices.ContainsFunc(c.fields(), isAddress) {
		all = append(all, c.find("url"), c.find("language"))
	}
	for _, col := range c.fields() {
		if !slices.ContainsFunc(all, col.same) {
			all = append(all, &col)
		}
	}
	return slices.DeleteFunc(all, func(col *column) bool { return !col.isReadable() })
}

// isAddress reports whether a column is one of the keys that give a record its URL.
func isAddress(col column) bool {
	return slices.Contains([]string{"url", "permalink", "link", "href", "uri"}, strings.ToLower(col.label))
}

func (c *compiler) firstHit() hit {
	response, err := c.index.search(&query.Request{Query: everything(), Size: 1})
	c.keep(err)
	if len(response.Hits) == 0 {
		return hit{}
	}
	return response.Hits[0]
}
