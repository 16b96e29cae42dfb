package format

import (
	"encoding/binary"
	"math"

	"github.com/findling-search/findling/internal/wire"
)

// Column holds one field's values for every document.
type Column struct {
	// Values are the distinct values, in byte order. The functions below encode the types that are not text.
	Values []string
	// Document d has the values numbered Ordinals[Starts[d]:Starts[d+1]].
	Starts, Ordinals []uint32
}

// Of gives the numbers of a document's values, in the order of the document.
func (c *Column) Of(doc uint32) []uint32 { return c.Ordinals[c.Starts[doc]:c.Starts[doc+1]] }

// Encode writes the column. Ordinals are delta-coded, which keeps them small for ids and for values that grow with the id.
func (c *Column) Encode() []byte {
	out := wire.AppendUvarint(nil, len(c.Values))
	previous := ""
	for _, value := range c.Values {
		out, previous = wire.AppendFrontCoded(out, previous, value), value
	}
	for doc := 1; doc < len(c.Starts); doc++ {
		out = wire.AppendUvarint(out, int(c.Starts[doc]-c.Starts[doc-1]))
	}
	last := 0
	for _, ordinal := range c.Ordinals {
		out = wire.AppendUvarint(out, (int(ordinal)-last+len(c.Values))%len(c.Values))
		last = int(ordinal)
	}
	return out
}

// DecodeColumn reads the column of a field of one type, in a bundle of so many documents.
func DecodeColumn(payload []byte, fieldType FieldType, documents int) (*Column, error) {
	r := wire.Reader{Data: payload}
	c := &Column{Values: make([]string, r.Count())}
	previous := ""
	for i := range c.Values {
		c.Values[i] = r.FrontCoded(previous)
		if width := valueWidths[fieldType]; i > 0 && c.Values[i] <= previous || width > 0 && len(c.Values[i]) != width {
			return nil, ErrCorrupt
		}
		previous = c.Values[i]
	}
	c.Starts = make([]uint32, r.Bounded(documents)+1)
	total := 0
	for doc := 1; doc < len(c.Starts); doc++ {
		total = r.Bounded(total + r.Uvarint())
		c.Starts[doc] = uint32(total)
	}
	if r.Bad || total > 0 && len(c.Values) == 0 {
		return nil, ErrCorrupt
	}
	c.Ordinals = make([]uint32, total)
	last := 0
	for i := range c.Ordinals {
		last = (last + r.Uvarint()) % len(c.Values)
		c.Ordinals[i] = uint32(last)
	}
	return c, corruptUnless(r.Done())
}

var valueWidths = [...]int{Number: 8, Boolean: 1, Datetime: 8, Geopoint: 16, IP: 16}

// Milliseconds is the number that stands for a date, given its whole seconds since 1970 and its nanoseconds.
func Milliseconds(seconds int64, nanoseconds int) float64 {
	return float64(seconds*1000) + float64(nanoseconds)/1e6
}

// NumberValue encodes a number so that byte order is numeric order.
func NumberValue(n float64) string {
	bits := math.Float64bits(n) | 1<<63
	if n < 0 {
		bits = ^math.Float64bits(n)
	}
	return wire.View(binary.BigEndian.AppendUint64(nil, bits))
}

// ValueNumber undoes NumberValue.
func ValueNumber(value string) float64 {
	bits := binary.BigEndian.Uint64([]byte(value[:8]))
	if bits>>63 == 0 {
		return math.Float64frombits(^bits)
	}
	return math.Float64frombits(bits ^ 1<<63)
}

// BooleanValue encodes a boolean.
func BooleanValue(b bool) string {
	if b {
		return "T"
	}
	return "F"
}

// PointValue encodes a latitude and a longitude.
func PointValue(lat, lon float64) string { return NumberValue(lat) + NumberValue(lon) }

// ValuePoint undoes PointValue.
func ValuePoint(value string) (lat, lon float64) { return ValueNumber(value), ValueNumber(value[8:]) }
