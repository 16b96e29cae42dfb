// Package sql compiles a SELECT statement to a request, and turns the response into rows.
// Only package engine imports it, so none of it is in the browser's engine.
package sql

import (
	"cmp"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/AfterShip/clickhouse-sql-parser/parser"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Index is what a statement is compiled for, and run on.
type Index struct {
	Catalog *store.Catalog
	// Search answers in JSON.
	Search func(*query.Request) ([]byte, error)
}

// Plan is a statement that is ready to run.
type Plan struct {
	// Warnings name each MATCH that finds something other than its words as they are written.
	Warnings []string

	index   Index
	request query.Request
	outputs []output
	order   []orderKey
	// counts is set for COUNT(*) and GROUP BY. group is nil for COUNT(*) alone.
	counts        bool
	group         *column
	offset, limit int
}

// compiler keeps the first error, so that its methods can carry on after one.
type compiler struct {
	Plan
	source string
	// tokens has the statement's tokens by their offset in bytes.
	tokens map[int]token
	// listed caches the values of each field's column.
	listed map[string]*facet
	err    error
}

// Compile reads a statement. It already searches if a condition is one that requests cannot express: see listing.go.
// A mistake in the statement is a *fault.Error.
func Compile(index Index, statement string) (*Plan, error) {
	c := &compiler{Plan: Plan{index: index}, source: statement, listed: map[string]*facet{}}
	tree := c.parse()
	if c.err != nil {
		return nil, c.err
	}
	for _, clause := range []func(*parser.SelectQuery){c.from, c.selectList, c.groupBy, c.orderBy, c.limitClause, c.where} {
		clause(tree)
		if c.err != nil {
			return nil, c.err
		}
	}
	c.dropRepeatedOutputs()
	return &c.Plan, c.err
}

// Columns names the values of a row.
func (p *Plan) Columns() (names []string) {
	for _, o := range p.outputs {
		names = append(names, o.label)
	}
	return names
}

// Rows runs the statement. An error ends the sequence.
func (p *Plan) Rows() iter.Seq2[[]any, error] {
	if p.counts {
		return p.groupRows
	}
	return p.documentRows
}

func (c *compiler) keep(err error) { c.err = cmp.Or(c.err, err) }

// failf records a mistake at an offset in bytes. Its message counts characters from 1.
func (c *compiler) failf(offset int, message string, args ...any) {
	before := c.source[:min(offset, len(c.source))]
	place := fmt.Sprintf("position %d", utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1)
	if strings.Contains(strings.TrimSpace(c.source), "\n") {
		place = fmt.Sprintf("line %d, %s", strings.Count(before, "\n")+1, place)
	}
	c.keep(&fault.Error{Code: fault.Request, Message: place + ": " + fmt.Sprintf(message, args...)})
}
