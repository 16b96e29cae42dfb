package docvalues

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Query gives the scorer of a query that a field's column answers.
func Query(r *index.Reader, q *query.Query, field *store.Field, boost float64) scorer.Scorer {
	if field == nil {
		r.Fail(fault.Request, `a query on numbers, dates, booleans, addresses or places needs a "field"`)
		return scorer.MatchNone
	}
	switch wanted := typeOf(q, field); {
	case wanted != field.Type:
		r.Reject(field, "cannot be searched as a "+wanted.String()+" field")
	case !field.Column:
		r.Reject(field, "is not indexed")
	default:
		if test := predicate(r, q, field); r.Err == nil {
			return Where(r, field, boost, test)
		}
	}
	return scorer.MatchNone
}

// typeOf gives the type of field that a query is for.
func typeOf(q *query.Query, field *store.Field) format.FieldType {
	switch q.Kind {
	case query.Network:
		return format.IP
	case query.Place:
		return format.Geopoint
	default:
		return [...]format.FieldType{
			query.AsField: field.Type, query.Numbers: format.Number, query.Dates: format.Datetime, query.Booleans: format.Boolean,
		}[q.Of]
	}
}

func predicate(r *index.Reader, q *query.Query, field *store.Field) func(value string) bool {
	textual := field.Type == format.Text || field.Type == format.Keyword
	switch kind := q.Kind; {
	case kind == query.Place:
		return func(value string) bool { return q.Shape.Contains(Point(value)) }
	case kind == query.Wildcard && (textual || q.Text == "*"):
		return pattern.Wildcard(q.Text).Matches
	case field.Type == format.Geopoint:
	case kind == query.Range:
		low, high := Bound(r, field, q.Min), Bound(r, field, q.Max)
		return func(value string) bool { return pattern.Between(value, low, high) }
	case kind == query.AnyOf:
		values := make([]string, len(q.Terms[0]))
		for i, text := range q.Terms[0] {
			values[i], _ = mustParse(r, field, text)
		}
		slices.Sort(values)
		return func(value string) bool {
			_, found := slices.BinarySearch(values, value)
			return found
		}
	case kind == query.Prefix && textual:
		return func(value string) bool { return strings.HasPrefix(value, q.Text) }
	case kind == query.Regexp && textual:
		compiled, err := pattern.Regexp(q.Text)
		r.Keep(err)
		return compiled.Matches
	case (kind == query.Term || kind == query.Match || kind == query.MatchPhrase || kind == query.Network) && q.Fuzziness == 0:
		first, last := mustParse(r, field, q.Text)
		return func(value string) bool { return value >= first && value <= last }
	}
	r.Reject(field, "cannot answer this type of query")
	return nil
}

// Where matches the documents that have a value which passes a test.
func Where(r *index.Reader, field *store.Field, boost float64, test func(value string) bool) scorer.Scorer {
	found := docset.NewBitset(r.Arena, r.Documents)
	for _, b := range r.Bundles {
		column := r.Column(b, field)
		if column == nil {
			continue
		}
		passes := make([]bool, len(column.Values))
		for i, value := range column.Values {
			passes[i] = test(value)
		}
		for doc := b.Base; doc < b.End; doc++ {
			for _, ordinal := range column.Of(doc - b.Base) {
				if passes[ordinal] {
					found.Set(doc)
				}
			}
		}
	}
	return scorer.Constant("a value of "+field.Name, boost, found.Count(), func(within []uint32) []uint32 { return found.Docs(r.Arena, within) })
}
