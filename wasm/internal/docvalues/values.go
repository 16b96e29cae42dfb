// Package docvalues works on columns, which hold each document's values of a field:
// it converts values to and from text, and matches documents by them.
package docvalues

import (
	"strconv"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/address"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Parse gives the first and the last value that a text stands for. They differ for a day and for a network.
func Parse(field *store.Field, text string) (first, last string, ok bool) {
	switch field.Type {
	case format.Number:
		n, ok := tinyjson.ParseDecimal(text)
		return format.NumberValue(n), format.NumberValue(n), ok
	case format.Datetime:
		const wholeDay = 86_399_999.999
		start, ok := dates.Parse(text)
		end := start
		if len(text) == len("2006-01-02") {
			end += wholeDay
		}
		return format.NumberValue(start), format.NumberValue(end), ok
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

// Format undoes Parse.
func Format(field *store.Field, value string) string {
	switch field.Type {
	case format.Number:
		return tinyjson.Decimal(format.ValueNumber(value))
	case format.Datetime:
		return dates.Format(format.ValueNumber(value))
	case format.Boolean:
		return strconv.FormatBool(value == format.BooleanValue(true))
	case format.IP:
		return address.Format(value)
	case format.Geopoint:
		p := Point(value)
		return tinyjson.Decimal(p.Lat) + "," + tinyjson.Decimal(p.Lon)
	default:
		return value
	}
}

// Point decodes a value of a geopoint field.
func Point(value string) geo.Point {
	lat, lon := format.ValuePoint(value)
	return geo.Point{Lat: lat, Lon: lon}
}

// Bound converts the end of a range to a value of the field, or fails the request.
func Bound(r *index.Reader, field *store.Field, b query.Bound) query.Bound {
	if b.Set {
		b.Text, _ = mustParse(r, field, b.Text)
	}
	return b
}

func mustParse(r *index.Reader, field *store.Field, text string) (first, last string) {
	first, last, ok := Parse(field, text)
	if !ok {
		r.Reject(field, "cannot hold "+fault.Quote(text))
	}
	return first, last
}

// Columns is a field's column in each bundle. It is nil for a bundle that has none.
type Columns struct {
	Field    *store.Field
	ByBundle []*store.Column
}

// Load gives the columns of a field that a request names. It fails the request if check finds the field unsuitable.
func Load(r *index.Reader, name string, check func(*format.Field) *fault.Error) Columns {
	c := Columns{r.RequireField(name), make([]*store.Column, len(r.Bundles))}
	if c.Field == nil {
		c.Field = &store.Field{}
		return c
	}
	joined := c.Field.Field
	for i, b := range r.Bundles {
		number := b.NumberOf(c.Field)
		joined.Column = joined.Column || number >= 0 && b.Fields[number].Column
		c.ByBundle[i] = r.Column(b, c.Field)
	}
	r.Keep(check(&joined))
	return c
}
