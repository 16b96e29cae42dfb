package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/address"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/store"
)

// planValues plans a query that a field's column answers.
func (s *searcher) planValues(q *query.Query, field *store.Field, boost float64) node {
	if field == nil {
		s.Fail(fault.Request, `a query on numbers, dates, booleans, addresses or places needs a "field"`)
		return nothing
	}
	wanted := [...]format.FieldType{query.AsField: field.Type, query.Numbers: format.Number,
		query.Dates: format.Datetime, query.Booleans: format.Boolean}[q.Of]
	switch q.Kind {
	case query.Network:
		wanted = format.IP
	case query.Place:
		wanted = format.Geopoint
	default:
	}
	switch {
	case wanted != field.Type:
		s.unfit(field, "cannot be searched as a "+wanted.String()+" field")
	case !field.Column:
		s.unfit(field, "is not indexed")
	default:
		if test := s.valueTest(q, field); s.Err == nil {
			return s.valuesWhere(field, boost, test)
		}
	}
	return nothing
}

func (s *searcher) valueTest(q *query.Query, field *store.Field) func(value string) bool {
	textual := field.Type == format.Text || field.Type == format.Keyword
	switch kind := q.Kind; {
	case kind == query.Place:
		return func(value string) bool { return q.Shape.Contains(pointOf(value)) }
	case kind == query.Wildcard && (textual || q.Text == "*"):
		return pattern.Wildcard(q.Text).Matches
	case field.Type == format.Geopoint:
	case kind == query.Range:
		low, high := s.bound(field, q.Min), s.bound(field, q.Max)
		return func(value string) bool { return between(value, low, high) }
	case kind == query.AnyOf:
		var values []string
		for _, text := range q.Terms[0] {
			values = append(values, s.bound(field, query.Bound{Text: text, Set: true}).Text)
		}
		slices.Sort(values)
		return func(value string) bool { _, found := slices.BinarySearch(values, value); return found }
	case kind == query.Prefix && textual:
		return func(value string) bool { return strings.HasPrefix(value, q.Text) }
	case kind == query.Regexp && textual:
		compiled, err := pattern.Regexp(q.Text)
		s.Keep(err)
		return compiled.Matches
	case (kind == query.Term || kind == query.Match || kind == query.MatchPhrase || kind == query.Network) && q.Fuzziness == 0:
		first, last, ok := valuesOf(field, q.Text)
		if !ok {
			s.unfit(field, "cannot hold "+fault.Quote(q.Text))
		}
		return func(value string) bool { return value >= first && value <= last }
	}
	s.unfit(field, "cannot answer this type of query")
	return nil
}

func pointOf(value string) geo.Point {
	lat, lon := format.ValuePoint(value)
	return geo.Point{Lat: lat, Lon: lon}
}

// bound spells the end of a range as the field's column does.
func (s *searcher) bound(field *store.Field, b query.Bound) query.Bound {
	if b.Set {
		value, _, ok := valuesOf(field, b.Text)
		if !ok {
			s.unfit(field, "cannot hold "+fault.Quote(b.Text))
		}
		b.Text = value
	}
	return b
}

// valuesOf gives the first and last value that a text stands for. They differ for a day and for a network.
func valuesOf(field *store.Field, text string) (first, last string, ok bool) {
	switch field.Type {
	case format.Number:
		n, ok := tinyjson.ParseDecimal(text)
		return format.NumberValue(n), format.NumberValue(n), ok
	case format.Datetime:
		const wholeDay = 86_399_999.999
		ms, ok := dates.Parse(text)
		return format.NumberValue(ms), format.NumberValue(ms + wholeDay*oneIf(len(text) == len("2006-01-02"))), ok
	case format.Boolean:
		value := format.BooleanValue(text == "true" || text == "T")
		return value, value, text == "true" || text == "false" || text == value
	case format.IP:
		return address.Range(text)
	case format.Geopoint:
		return "", "", false
	default:
		if field.Name != format.IDField {
			text = analysis.Cut(text, analysis.MaxKeywordBytes)
		}
		return text, text, true
	}
}

// valueText undoes valuesOf.
func valueText(field *store.Field, value string) string {
	switch field.Type {
	case format.Number:
		return tinyjson.Decimal(format.ValueNumber(value))
	case format.Datetime:
		return dates.Format(format.ValueNumber(value))
	case format.Boolean:
		if value == format.BooleanValue(true) {
			return "true"
		}
		return "false"
	case format.IP:
		return address.Format(value)
	case format.Geopoint:
		p := pointOf(value)
		return tinyjson.Decimal(p.Lat) + "," + tinyjson.Decimal(p.Lon)
	default:
		return value
	}
}

// valuesWhere matches the documents that have a value which passes a test.
func (s *searcher) valuesWhere(field *store.Field, boost float64, test func(value string) bool) node {
	found := newBitset(s.Documents)
	for _, b := range s.Bundles {
		column := s.Column(b, field)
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
					found[doc/64] |= 1 << (doc % 64)
				}
			}
		}
	}
	return &constant{"a value of " + field.Name, boost, found.count(), found.docs}
}

// columns gives each bundle's column of a field that is to be sorted or counted. A bundle may have none.
func (s *searcher) columns(name string) (*store.Field, []*store.Column) {
	field, columns := s.field(name), make([]*store.Column, len(s.Bundles))
	if field == nil {
		return &store.Field{}, columns
	}
	found := false
	for i, b := range s.Bundles {
		number := b.NumberOf(field)
		found, columns[i] = found || number >= 0 && b.Fields[number].Column, s.Column(b, field)
	}
	if !found {
		s.unfit(field, "has no column to sort or count by: mark it as a sort or a facet in the settings")
	}
	return field, columns
}
