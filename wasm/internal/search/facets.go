package search

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/store"
)

// facet counts a field's values, or ranges of them, among some documents.
type facet struct {
	query.Facet
	field   *store.Field
	columns []*store.Column
	// bounds has each range's two ends, spelled as the column's values are.
	bounds [][2]query.Bound
}

func (s *searcher) planFacet(request query.Facet) *facet {
	f := &facet{Facet: request}
	f.field, f.columns = s.columns(request.Field)
	if f.Of == query.Numbers && f.field.Type != format.Number {
		s.unfit(f.field, "has no numbers for numeric_ranges")
	}
	if f.Of == query.Dates && f.field.Type != format.Datetime {
		s.unfit(f.field, "has no dates for date_ranges")
	}
	for _, r := range request.Ranges {
		f.bounds = append(f.bounds, [2]query.Bound{s.bound(f.field, r.Min), s.bound(f.field, r.Max)})
	}
	return f
}

// tally counts documents by a text. It lists the texts in order.
type tally map[string]int

func (t tally) sorted() (texts []string) {
	for text := range t {
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return texts
}

// commonest gives the n texts with the highest counts.
func (t tally) commonest(n int) (top []string) {
	texts := t.sorted()
	counts := make([]float64, len(texts))
	for i, text := range texts {
		counts[i] = float64(t[text])
	}
	for _, i := range highest(counts, n) {
		top = append(top, texts[i])
	}
	return top
}

// count gives the documents for each value, or for each range's name, and those that have no value.
func (s *searcher) count(f *facet, docs []uint32) (counts tally, missing int) {
	counts = tally{}
	for _, b := range s.Bundles {
		from, to := b.Span(docs)
		column := f.columns[b.Number]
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
			missing += int(oneIf(len(ordinals) == 0))
			for _, ordinal := range ordinals {
				if f.Ranges == nil && last[ordinal] != i+1 {
					found[ordinal], last[ordinal] = found[ordinal]+1, i+1
				}
				for r, ends := range f.bounds {
					if last[r] != i+1 && between(column.Values[ordinal], ends[0], ends[1]) {
						found[r], last[r] = found[r]+1, i+1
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

func (s *searcher) writeFacet(w *tinyjson.Writer, f *facet, docs []uint32) {
	counts, missing := s.count(f, docs)
	top := counts.commonest(f.Size)
	total, listed := 0, 0
	for _, n := range counts {
		total += n
	}
	for _, text := range top {
		listed += counts[text]
	}
	w.Key(f.Name).Raw("{").Key("field").String(f.Field).Key("total").Int(total).Key("missing").Int(missing)
	w.Key("other").Int(total - listed).Key([...]string{query.AsField: "terms", query.Numbers: "numeric_ranges", query.Dates: "date_ranges"}[f.Of])
	w.Raw("[")
	for _, text := range top {
		if w.Raw("{"); f.Ranges == nil {
			w.Key("term").String(valueText(f.field, text))
		} else {
			f.writeRange(w, text)
		}
		w.Key("count").Int(counts[text]).Close("}")
	}
	w.Close("]}")
}

func (f *facet) writeRange(w *tinyjson.Writer, name string) {
	w.Key("name").String(name)
	r := slices.IndexFunc(f.Ranges, func(r query.FacetRange) bool { return r.Name == name })
	for side, end := range f.bounds[r] {
		if end.Set && f.Of == query.Dates {
			w.Key([...]string{"start", "end"}[side]).String(dates.Format(format.ValueNumber(end.Text)))
		} else if end.Set {
			w.Key([...]string{"min", "max"}[side]).Number(format.ValueNumber(end.Text))
		}
	}
}
