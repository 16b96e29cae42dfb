// Package collect sorts the scored matches, takes the page of them that a request asks for, and counts facets.
package collect

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/companion"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/index"
)

// Order is a request's sort or rank, checked against the bundles. With no keys, it is the order of the scores.
type Order []key

type key struct {
	query.Key
	columns docvalues.Columns
	// factors has the columns of each factor in Multiply.
	factors []docvalues.Columns
	// byDocument is set where the ids are in the order of the documents' numbers, so that no column is needed.
	byDocument bool
}

// NewOrder gives the request's order, or else that of the bundle's settings, and asks for its columns.
func NewOrder(r *index.Reader, request *query.Request) (order Order) {
	for _, each := range keysOf(r, request) {
		k := key{Key: each}
		k.byDocument = k.By == query.ByField && k.Field == format.IDField && !k.Natural && len(r.Bundles) == 1 && len(request.Cursor) == 0
		if (k.By == query.ByField || k.By == query.ByDistance) && !k.byDocument {
			k.columns = docvalues.Load(r, sortedField(r, k.Field), k.CheckField)
		}
		for _, factor := range k.Multiply {
			k.factors = append(k.factors, docvalues.Load(r, factor.Field, factor.CheckField))
		}
		order = append(order, k)
	}
	return order
}

// sortedField gives the field that has the values to sort another by, which is mostly that field itself.
func sortedField(r *index.Reader, name string) string {
	if r.Field(companion.SortPrefix+name) != nil {
		return companion.SortPrefix + name
	}
	return name
}

func keysOf(r *index.Reader, request *query.Request) []query.Key {
	keys := request.Order
	if len(keys) == 0 && !request.Ranked && r.Settings.Rank != "" {
		rank, err := query.ParseRank(r.Settings.Rank)
		r.Keep(err)
		keys = query.WithoutAbsentFields(rank, func(name string) bool { return r.Field(name) != nil })
	}
	if len(keys) == 0 && len(request.Cursor) > 0 {
		keys = []query.Key{{By: query.ByScore, Descending: true}}
	}
	return keys
}

// WantsPlainBM25 reports whether the scores are to be without the bonuses of typed text.
func (o Order) WantsPlainBM25() bool {
	for i := range o {
		if o[i].By == query.ByBM25 {
			return true
		}
	}
	return false
}
