package indexer

import (
	"maps"
	"slices"

	"github.com/findling-search/findling/format"
)

// columnBuilder takes a field's values in the order of their documents.
type columnBuilder struct {
	// numbers gives each distinct value a provisional number, in order of first appearance.
	numbers map[string]uint32
	column  format.Column
}

func (b *columnBuilder) add(doc int, value string) {
	number, known := b.numbers[value]
	if !known {
		if b.numbers == nil {
			b.numbers = map[string]uint32{}
		}
		number = uint32(len(b.numbers))
		b.numbers[value] = number
	}
	b.padTo(doc)
	b.column.Ordinals = append(b.column.Ordinals, number)
}

// addNext is a faster add, for a column whose values arrive in increasing order.
func (b *columnBuilder) addNext(doc int, value string) {
	b.padTo(doc)
	b.column.Ordinals, b.column.Values = append(b.column.Ordinals, uint32(len(b.column.Values))), append(b.column.Values, value)
}

func (b *columnBuilder) padTo(doc int) {
	for len(b.column.Starts) <= doc {
		b.column.Starts = append(b.column.Starts, uint32(len(b.column.Ordinals)))
	}
}

func (b *columnBuilder) build(documents int) *format.Column {
	b.padTo(documents)
	column := b.column
	if b.numbers == nil {
		return &column
	}
	column.Values = slices.AppendSeq(make([]string, 0, len(b.numbers)), maps.Keys(b.numbers))
	slices.Sort(column.Values)
	ordinals := make([]uint32, len(column.Values))
	for ordinal, value := range column.Values {
		ordinals[b.numbers[value]] = uint32(ordinal)
	}
	for i, number := range column.Ordinals {
		column.Ordinals[i] = ordinals[number]
	}
	*b = columnBuilder{}
	return &column
}
