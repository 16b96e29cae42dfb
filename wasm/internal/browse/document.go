// Package browse answers the requests that are not searches: a document by its id, a field's terms, and the bundles' files.
package browse

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/stored"
)

// Document is a page or a record with all its stored fields.
type Document struct {
	stored.Identity
	Fields []stored.Field
}

// Get gives the first document with an id, or nil.
func Get(r *index.Reader, id string) (document *Document) {
	var ids docvalues.Columns
	r.Run(
		func() { ids = docvalues.Load(r, format.IDField, query.CheckColumn) },
		func() {
			if doc, found := find(r, ids, id); found {
				document = &Document{stored.Identify(r, doc, r.Passage(doc, 0)), stored.Fields(r, r.Values(doc), nil)}
			}
		},
	)
	return document
}

func find(r *index.Reader, ids docvalues.Columns, id string) (doc uint32, found bool) {
	for i, column := range ids.ByBundle {
		if column == nil {
			continue
		}
		// Documents are numbered in the order of their ids.
		if n, found := slices.BinarySearch(column.Values, id); found && n < r.Bundles[i].Documents() {
			return r.Bundles[i].Base + uint32(n), true
		}
	}
	return 0, false
}
