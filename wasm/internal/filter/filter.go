// Package filter narrows a query's matches by the request's filter.
package filter

import (
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/match"
	"github.com/findling-search/findling/wasm/internal/plan"
)

// Filtered are the matches that pass a filter.
type Filtered struct {
	Docs []uint32
	// ForFacets has the documents that each of the request's facets counts. A facet ignores the part of the filter
	// that is about its own field, so that a reader who has ticked one value still sees the others.
	ForFacets [][]uint32
}

// Run applies a plan's filters.
func Run(r *index.Reader, p *plan.Plan, m *match.Matches, facets []query.Facet) Filtered {
	texts := m.TextMatchers()
	apply := func(exceptField string) []uint32 {
		docs := m.Docs
		for _, f := range p.Filters {
			if len(docs) > 0 && (exceptField == "" || f.Field != exceptField) {
				docs = f.Bind(r, texts).Docs(docs)
			}
		}
		return docs
	}
	filtered := Filtered{Docs: apply("")}
	for _, facet := range facets {
		filtered.ForFacets = append(filtered.ForFacets, apply(facet.Field))
	}
	return filtered
}
