// Package search runs the stages of a search in order. docs/architecture.md follows a query through them.
package search

import (
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/collapse"
	"github.com/findling-search/findling/wasm/internal/collect"
	"github.com/findling-search/findling/wasm/internal/filter"
	"github.com/findling-search/findling/wasm/internal/highlight"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/match"
	"github.com/findling-search/findling/wasm/internal/plan"
	"github.com/findling-search/findling/wasm/internal/rescore"
	"github.com/findling-search/findling/wasm/internal/response"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/stored"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// Run answers a request. The results count only if the session has no needs and no error afterwards.
func Run(session *store.Session, request *query.Request) *response.Results {
	r := index.NewReader(session, request.Language)
	var (
		order    collect.Order
		facets   []*collect.Facet
		planned  *plan.Plan
		groups   collapse.Groups
		matches  *match.Matches
		filtered filter.Filtered
		scored   *rescore.Scored
		top      *collect.TopDocs
		texts    []highlight.Hit
		results  response.Results
	)
	session.Run(
		// All that the request names is looked up in one stage, so that it is fetched in one round trip.
		func() {
			order = collect.NewOrder(r, request)
			planned = plan.New(r, request, typed.ReadAll(r, request))
			groups = collapse.Load(r, request, planned)
			for _, facet := range request.Facets {
				facets = append(facets, collect.NewFacet(r, facet))
			}
			stored.CheckNames(r, request)
		},
		func() { matches = match.Run(r, planned) },
		func() { filtered = filter.Run(r, planned, matches, request.Facets) },
		func() { filtered = groups.Run(filtered) },
		func() { scored = rescore.Run(r, planned, matches, filtered.Docs, order.WantsPlainBM25()) },
		func() { top = collect.Top(r, request, order, scored, matches.Terms.Ordered) },
		func() { texts = highlight.Run(r, request, matches.Terms, top.Docs()) },
		func() {
			results = response.Results{Total: top.Total, MaxScore: top.MaxScore, Corrected: matches.Corrected(), Missing: scored.Missing}
			for i, facet := range facets {
				results.Facets = append(results.Facets, facet.Result(r, filtered.ForFacets[i]))
			}
			for i, each := range top.Hits {
				hit := response.Hit{Hit: texts[i], Score: each.Score, Sort: top.Cursor(r, i, texts[i].ID)}
				hit.Version, hit.Versions = groups.Versions(each.Doc)
				if request.Explain {
					hit.Explanation = scored.Explain(r, each.Doc).Scaled(each.Multiplier, "the rank's multipliers")
				}
				results.Hits = append(results.Hits, hit)
			}
		},
	)
	return &results
}
