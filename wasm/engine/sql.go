package engine

import (
	"context"
	"errors"
	"iter"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/machine"
	"github.com/findling-search/findling/wasm/internal/sql"
)

// Table is the result of an SQL statement.
type Table struct {
	// Columns has a unique name for each value of a row.
	Columns []string
	// Rows reads the rows as it is ranged over, and ends at the first error. A value is nil for NULL, a string, a float64,
	// a bool, a time.Time, an int for COUNT(*), a map of "lat" and "lon", or a []any of such values.
	Rows iter.Seq2[[]any, error]
	// Warnings name each MATCH that corrected a typo, or that found only some of its words.
	Warnings []string
}

// SQL runs a SELECT statement on the table "documents". docs/sql.md describes what a statement can have.
// The context also applies to reading the rows.
func (x *Index) SQL(ctx context.Context, statement string) (*Table, error) {
	plan, err := x.compile(ctx, statement)
	if err != nil {
		return nil, err
	}
	return &Table{Columns: plan.Columns(), Rows: plan.Rows(), Warnings: plan.Warnings}, nil
}

// ExplainSQL gives the request that a statement compiles to, for SearchJSON or for a browser.
func (x *Index) ExplainSQL(ctx context.Context, statement string) ([]byte, error) {
	plan, err := x.compile(ctx, statement)
	if err != nil {
		return nil, err
	}
	request, err := plan.Explain()
	return request, publicError(err)
}

func (x *Index) compile(ctx context.Context, statement string) (*sql.Plan, error) {
	plan, err := sql.Compile(sql.Index{Catalog: x.store.Catalog(), Search: func(request *query.Request) ([]byte, error) {
		return x.finish(ctx, machine.BeginSearch(x.store, request))
	}}, statement)
	return plan, publicError(err)
}

func publicError(err error) error {
	if failure, ok := errors.AsType[*fault.Error](err); ok {
		return errorOf(failure)
	}
	return err
}
