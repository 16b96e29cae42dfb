package collect

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// Facet is a request's facet, checked against the bundles.
type Facet struct {
	query.Facet
	columns docvalues.Columns
	// bounds has the two ends of each range, as values of the column.
	bounds [][2]query.Bound
}

// FacetResult is the answer to a facet. Total sums all the counts, and Other those that are not listed.
// Missing counts the documents without a value.
type FacetResult struct {
	query.Facet
	Total, Missing, Other int
	Buckets               []Bucket
}

// Bucket is a value or a range's name, with its number of documents. Bounds are a range's ends, as values of the column.
type Bucket struct {
	Label  string
	Count  int
	Bounds [2]query.Bound
}

// NewFacet checks a facet, and asks for its columns.
func NewFacet(r *index.Reader, request query.Facet) *Facet {
	f := &Facet{Facet: request, columns: docvalues.Load(r, request.Field, query.CheckColumn)}
	field := f.columns.Field
	if f.Of == query.Numbers && field.Type != format.Number {
		r.Reject(field, "has no numbers for numeric_ranges")
	}
	if f.Of == query.Dates && field.Type != format.Datetime {
		r.Reject(field, "has no dates for date_ranges")
	}
	for _, each := range request.Ranges {
		f.bounds = append(f.bounds, [2]query.Bound{docvalues.Bound(r, field, each.Min), docvalues.Bound(r, field, each.Max)})
	}
	return f
}

// Result lists the values, or the ranges, that the most of docs have.
func (f *Facet) Result(r *index.Reader, docs []uint32) FacetResult {
	counts, missing := f.Count(r, docs)
	result := FacetResult{Facet: f.Facet, Missing: missing}
	for _, n := range counts {
		result.Total += n
	}
	result.Other = result.Total
	for _, label := range counts.Top(f.Size) {
		bucket := Bucket{Label: label, Count: counts[label]}
		if f.Ranges == nil {
			bucket.Label = docvalues.Format(f.columns.Field, label)
		} else {
			bucket.Bounds = f.bounds[slices.IndexFunc(f.Ranges, func(each query.FacetRange) bool { return each.Name == label })]
		}
		result.Buckets, result.Other = append(result.Buckets, bucket), result.Other-bucket.Count
	}
	return result
}

// Count gives the number of docs for each value, or for each range's name, and the number that have no value.
func (f *Facet) Count(r *index.Reader, docs []uint32) (counts topk.Counts, missing int) {
	counts = topk.Counts{}
	for _, b := range r.Bundles {
		from, to := b.Span(docs)
		column := f.columns.ByBundle[b.Number]
		if column == nil {
			missing += to - from
			continue
		}
		buckets := len(column.Values)
		if f.Ranges != nil {
			buckets = len(f.Ranges)
		}
		// last keeps a document from counting twice in one bucket.
		found, last := make([]int, buckets), make([]int, buckets)
		for i, doc := range docs[from:to] {
			ordinals := column.Of(doc - b.Base)
			if len(ordinals) == 0 {
				missing++
			}
			for _, ordinal := range ordinals {
				if f.Ranges == nil && last[ordinal] != i+1 {
					found[ordinal], last[ordinal] = found[ordinal]+1, i+1
				}
				for n, ends := range f.bounds {
					if last[n] != i+1 && pattern.Between(column.Values[ordinal], ends[0], ends[1]) {
						found[n], last[n] = found[n]+1, i+1
					}
				}
			}
		}
		for bucket, n := range found {
			if n > 0 && f.Ranges != nil {
				counts[f.Ranges[bucket].Name] += n
			} else if n > 0 {
				counts[column.Values[bucket]] += n
			}
		}
	}
	return counts, missing
}
