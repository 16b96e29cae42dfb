// Package collapse keeps one of the matches that are versions of the same page, and lists the others for its hit.
package collapse

import (
	"slices"

	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/versions"
	"github.com/findling-search/findling/wasm/internal/filter"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/plan"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/stored"
)

// everyVersion is the request's version that keeps all matches.
const everyVersion = "all"

// Groups says which documents are versions of one another. It is empty if the request is not to be collapsed.
type Groups struct {
	// wanted is a version's name, or the address of the reader's page.
	wanted  string
	bundles []columns
}

// columns are those of a bundle that has versions.
type columns struct {
	*store.Bundle
	groups, versions *store.Column
}

// Link leads to a page in one version.
type Link struct{ Name, URL string }

// Load asks for the columns, if the request searches for typed text or names a version.
func Load(r *index.Reader, request *query.Request, p *plan.Plan) (g Groups) {
	group, version := r.Field(versions.GroupField), r.Field(versions.VersionField)
	applies := request.Version != ""
	for i := range p.Texts {
		applies = applies || p.Texts[i].Highlighted
	}
	if !applies || request.Version == everyVersion || group == nil || version == nil {
		return g
	}
	g.wanted = request.Version
	for _, b := range r.Bundles {
		if c := (columns{b, r.Column(b, group), r.Column(b, version)}); c.groups != nil && c.versions != nil {
			g.bundles = append(g.bundles, c)
		}
	}
	return g
}

// Run collapses the matches, and those that the facets count.
func (g Groups) Run(filtered filter.Filtered) filter.Filtered {
	for _, c := range g.bundles {
		filtered.Docs = c.collapse(filtered.Docs, g.wanted)
		for i, docs := range filtered.ForFacets {
			filtered.ForFacets[i] = c.collapse(docs, g.wanted)
		}
	}
	return filtered
}

// of gives the numbers of a document's group and version in their columns. The group is -1 if it has none.
func (c columns) of(doc uint32) (group, version int) {
	if doc < c.Base || doc >= c.End {
		return -1, 0
	}
	groups, versions := c.groups.Of(doc-c.Base), c.versions.Of(doc-c.Base)
	if len(groups) == 0 || len(versions) == 0 {
		return -1, 0
	}
	return int(groups[0]), int(versions[0])
}

// collapse keeps, of each group's documents among docs, the one in the wanted version, or else the one whose version sorts first.
func (c columns) collapse(docs []uint32, wanted string) []uint32 {
	type choice struct {
		doc uint32
		// merit is 0 until a document is chosen.
		merit int
	}
	chosen := make([]choice, len(c.groups.Values))
	for _, doc := range docs {
		group, version := c.of(doc)
		if group < 0 {
			continue
		}
		merit := len(c.versions.Values) - version
		if wanted != "" && versions.Decode(c.versions.Values[version]).IsMeantBy(wanted, c.groups.Values[group]) {
			merit += len(c.versions.Values)
		}
		if merit > chosen[group].merit {
			chosen[group] = choice{doc, merit}
		}
	}
	kept := make([]uint32, 0, len(docs))
	for _, doc := range docs {
		if group, _ := c.of(doc); group < 0 || chosen[group].doc == doc {
			kept = append(kept, doc)
		}
	}
	return kept
}

// Versions gives the name of a hit's version, and its page in every other version, the main one first.
func (g Groups) Versions(doc uint32) (name string, others []Link) {
	at := slices.IndexFunc(g.bundles, func(c columns) bool { return c.Base <= doc && doc < c.End })
	if at < 0 {
		return "", nil
	}
	c := g.bundles[at]
	for _, own := range c.versions.Of(doc - c.Base) {
		name = versions.Decode(c.versions.Values[own]).Name
	}
	group, _ := c.of(doc)
	if group < 0 {
		return name, nil
	}
	hasPage := make([]bool, len(c.versions.Values))
	for other := c.Base; other < c.End; other++ {
		if otherGroup, version := c.of(other); otherGroup == group && other != doc {
			hasPage[version] = true
		}
	}
	for i, value := range c.versions.Values {
		if hasPage[i] {
			version := versions.Decode(value)
			others = append(others, Link{version.Name, stored.Resolve(c.Bundle, version.URL(c.groups.Values[group]))})
		}
	}
	return name, others
}
