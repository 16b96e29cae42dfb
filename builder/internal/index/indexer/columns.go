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
	// docs has the document of each ordinal. The column's Starts are made from it only at the end,
	// since they take room for every document, and a bundle may have a thousand fields that few documents use.
	docs []uint32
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
	b.docs = append(b.docs, uint32(doc))
	b.column.Ordinals = append(b.column.Ordinals, number)
}

// addNext is a faster add, for a column whose values arrive in increasing order.
func (b *columnBuilder) addNext(doc int, value string) {
	b.docs = append(b.docs, uint32(doc))
	b.column.Ordinals, b.column.Values = append(b.column.Ordinals, uint32(len(b.column.Values))), append(b.column.Values, value)
}

// build empties the builder.
func (b *columnBuilder) build(documents int) *format.Column {
	defer func() { *b = columnBuilder{} }()
	column := b.column
	column.Starts = make([]uint32, documents+1)
	for _, doc := range b.docs {
		column.Starts[doc+1]++
	}
	for doc := range documents {
		column.Starts[doc+1] += column.Starts[doc]
	}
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
	return &column
}
