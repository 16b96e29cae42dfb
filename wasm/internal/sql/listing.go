package sql

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
)

// A request's patterns and ranges test the words of a text, and SQL tests whole values. So such a test runs here,
// while the statement is compiled, and the request lists the values or the documents that passed.

func allValuesOf(col *column) query.Facet {
	return query.Facet{Name: col.label, Field: col.Name, Size: noLimit}
}

// listPassing matches the documents with a value that passes. It reads the field's column if that holds all it needs.
func (c *compiler) listPassing(col *column, passes func(value string) bool) *query.Query {
	if !col.hasWholeValues() {
		return c.listDocuments(col, passes)
	}
	all := c.valuesOf(col)
	if col.Store && slices.ContainsFunc(all.Terms, func(t bucket) bool { return mayBeTruncated(t.Term) }) {
		return c.listDocuments(col, passes)
	}
	var passing []string
	for _, t := range all.Terms {
		if passes(t.Term) {
			passing = append(passing, t.Term)
		}
	}
	if len(passing) == len(all.Terms) && all.Missing == 0 {
		return everything()
	}
	return withValues(col.Name, passing)
}

func (c *compiler) valuesOf(col *column) *facet {
	if c.listed[col.Name] == nil && c.err == nil {
		response, err := c.index.search(&query.Request{Query: everything(), Facets: []query.Facet{allValuesOf(col)}})
		c.keep(err)
		c.listed[col.Name] = new(response.Facets[col.label])
	}
	if c.err != nil {
		return &facet{}
	}
	return c.listed[col.Name]
}

// listDocuments reads the stored values of every document. It lists those that pass or those that fail, whichever are fewer.
func (c *compiler) listDocuments(col *column, passes func(value string) bool) *query.Query {
	if !col.isReadable() {
		return c.listPassing(col, passes)
	}
	request := query.Request{Query: everything()}
	if col.origin == fromField {
		request.Fields = []string{col.Name}
	}
	var passing, failing []string
	verdicts := map[string]bool{}
	for h, err := range c.index.hits(request, 0, noLimit) {
		c.keep(err)
		if c.err != nil {
			return nothing()
		}
		passed := slices.ContainsFunc(texts(h.valueOf(col)), passes)
		if earlier, found := verdicts[h.ID]; found && earlier != passed {
			c.keep(&fault.Error{Code: fault.Request, Message: "the condition on " + fault.Quote(col.label) +
				" selects documents by id, and several bundles have the id " + fault.Quote(h.ID) + ": run it on each bundle"})
		}
		verdicts[h.ID] = passed
		if passed {
			passing = append(passing, h.ID)
		} else {
			failing = append(failing, h.ID)
		}
	}
	if len(failing) < len(passing) {
		return not(withValues(format.IDField, failing))
	}
	return withValues(format.IDField, passing)
}
