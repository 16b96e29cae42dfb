package browse

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/collect"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// Term is a term and the number of documents that have it.
type Term struct {
	Text  string
	Count int
}

// Terms lists a field's terms in order. For a field without a dictionary, it lists the values of its column.
func Terms(r *index.Reader, request query.Terms) (terms []Term) {
	var field *store.Field
	if request.Field != index.AllFields {
		field = r.RequireField(request.Field)
		if field == nil {
			return nil
		}
	}
	low := query.Bound{Text: request.Min, Set: request.Min != "", Inclusive: true}
	high := query.Bound{Text: request.Max, Set: request.Max != "", Inclusive: true}
	if field == nil || index.HasTerms(field) {
		counts := countTerms(r, field, request, low, high)
		for _, term := range counts.Sorted() {
			terms = append(terms, Term{analysis.Spelling(term), counts[term]})
		}
	} else {
		counts, _ := collect.NewFacet(r, query.Facet{Field: request.Field}).Count(r, r.AllDocs(nil))
		low, high = docvalues.Bound(r, field, low), docvalues.Bound(r, field, high)
		for _, value := range counts.Sorted() {
			if text := docvalues.Format(field, value); pattern.Between(value, low, high) && strings.HasPrefix(text, request.Prefix) {
				terms = append(terms, Term{text, counts[value]})
			}
		}
	}
	return terms[:min(len(terms), request.Size)]
}

// countTerms reads each bundle's dictionary only until it has enough terms.
func countTerms(r *index.Reader, field *store.Field, request query.Terms, low, high query.Bound) topk.Counts {
	counts, d := topk.Counts{}, expand.WordIndex()
	if field != nil {
		d = expand.Dictionaries(r, field)[0]
	}
	prefix := d.Fold(request.Prefix)
	low.Text, high.Text = d.Fold(low.Text), d.Fold(high.Text)
	from, to := d.Prefix+max(prefix, low.Text), format.KeyAfter(d.Prefix+prefix)
	if high.Set {
		to = min(to, d.Prefix+high.Text+format.SegmentMark)
	}
	for _, b := range r.Bundles {
		found := 0
		count := func(ranges []int) {
			var terms []store.Term
			for i := 0; i < len(ranges) && found < request.Size; i++ {
				terms = r.Range(b, ranges[i]).Between(terms, from, to)
			}
			for _, term := range terms {
				if text, ok := d.Term(term.Key); ok && pattern.Between(text, low, high) && found < request.Size {
					set := scorer.NewTermSet(r, "", field, 0)
					set.Add(term, scorer.AsWritten)
					if !set.Empty() {
						counts[term.Key[len(d.Prefix):]] += set.DocFreq()
						found++
					}
				}
			}
		}
		// The batches double, so that a sparse field takes few round trips.
		var batches []func()
		for ranges, size := b.Ranges(from, to), 2; len(ranges) > 0; size *= 2 {
			batch := ranges[:min(size, len(ranges))]
			batches, ranges = append(batches, func() { count(batch) }), ranges[len(batch):]
		}
		r.Run(batches...)
	}
	return counts
}
