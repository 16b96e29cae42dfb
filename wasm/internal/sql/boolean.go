package sql

import (
	"slices"

	"github.com/findling-search/findling/internal/query"
)

// These build the nodes of a query, and leave out those that change nothing. Only MATCH has a boost, so only it scores.

func everything() *query.Query { return &query.Query{Kind: query.All} }

func nothing() *query.Query { return &query.Query{Kind: query.None} }

func constant(holds bool) *query.Query {
	if holds {
		return everything()
	}
	return nothing()
}

func allOf(parts ...*query.Query) *query.Query {
	all := &query.Query{Kind: query.Boolean, Boost: 1}
	for _, part := range parts {
		switch {
		case part.Kind == query.None:
			return part
		case part.Kind == query.All:
		case part.Kind == query.Boolean && len(part.Should) == 0:
			all.Must, all.MustNot = append(all.Must, part.Must...), append(all.MustNot, part.MustNot...)
		default:
			all.Must = append(all.Must, part)
		}
	}
	switch {
	case len(all.Must)+len(all.MustNot) == 0:
		return everything()
	case len(all.Must) == 0:
		all.Boost = 0
	case len(all.Must) == 1 && len(all.MustNot) == 0:
		return all.Must[0]
	}
	return all
}

func anyOf(parts ...*query.Query) *query.Query {
	var should []*query.Query
	for _, part := range parts {
		switch {
		case part.Kind == query.None:
		case len(part.Should) > 0:
			should = append(should, part.Should...)
		default:
			should = append(should, part)
		}
	}
	switch len(should) {
	case 0:
		return nothing()
	case 1:
		return should[0]
	}
	return &query.Query{Kind: query.Boolean, Boost: 1, Should: should}
}

func not(q *query.Query) *query.Query {
	if q.Kind == query.All || q.Kind == query.None {
		return constant(q.Kind == query.None)
	}
	return &query.Query{Kind: query.Boolean, MustNot: []*query.Query{q}}
}

func withValues(field string, values []string) *query.Query {
	if len(values) == 0 {
		return nothing()
	}
	return &query.Query{Kind: query.AnyOf, Field: field, Terms: [][]string{slices.Compact(slices.Sorted(slices.Values(values)))}}
}

// scores reports whether a query has a MATCH that is not negated.
func scores(q *query.Query) bool {
	return q.Kind == query.Typed || q.Kind == query.Match || slices.ContainsFunc(q.Must, scores) || slices.ContainsFunc(q.Should, scores)
}

// splitFilter separates the conjuncts that score from those that only narrow. filter is nil if there are none.
func splitFilter(q *query.Query) (scored, filter *query.Query) {
	var scoring, narrowing []*query.Query
	for _, part := range q.Conjuncts() {
		if scores(part) {
			scoring = append(scoring, part)
		} else {
			narrowing = append(narrowing, part)
		}
	}
	scored, filter = allOf(scoring...), allOf(narrowing...)
	if scored.Kind == query.All {
		scored.Boost = 1 // As it is in JSON.
	}
	if filter.Kind == query.All {
		return scored, nil
	}
	return scored, filter
}
