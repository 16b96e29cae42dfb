package indexer

import "encoding/binary"

// record is all that a bundle keeps of a document, apart from its postings.
type record struct {
	url, title string
	// These are as in the manifest.
	linkShare, demotion, sections byte
	// stored lists the fields that its passages have.
	stored   []int
	lengths  []fieldLength
	cells    []cell
	passages []passage
}

type fieldLength struct {
	field int
	code  byte
}

// cell is a value in a field's column.
type cell struct {
	field int
	value string
}

type passage struct {
	firstSlot int
	encoded   []byte
}

// encode packs a record for a segment. Only this process reads it again.
func (r *record) encode(out []byte) []byte {
	number := func(n int) { out = binary.AppendUvarint(out, uint64(n)) }
	text := func(s string) { number(len(s)); out = append(out, s...) }
	text(r.url)
	text(r.title)
	number(int(r.linkShare))
	number(int(r.demotion))
	number(int(r.sections))
	number(len(r.stored))
	for _, field := range r.stored {
		number(field)
	}
	number(len(r.lengths))
	for _, length := range r.lengths {
		number(length.field)
		number(int(length.code))
	}
	number(len(r.cells))
	for _, c := range r.cells {
		number(c.field)
		text(c.value)
	}
	number(len(r.passages))
	for _, p := range r.passages {
		number(p.firstSlot)
		number(len(p.encoded))
		out = append(out, p.encoded...)
	}
	return out
}

func decodeRecord(data []byte) *record {
	number := func() int {
		n, size := binary.Uvarint(data)
		data = data[size:]
		return int(n)
	}
	bytes := func() (taken []byte) {
		n := number()
		taken, data = data[:n], data[n:]
		return taken
	}
	r := &record{url: string(bytes()), title: string(bytes()), linkShare: byte(number()), demotion: byte(number()), sections: byte(number())}
	r.stored = make([]int, number())
	for i := range r.stored {
		r.stored[i] = number()
	}
	r.lengths = make([]fieldLength, number())
	for i := range r.lengths {
		r.lengths[i] = fieldLength{number(), byte(number())}
	}
	r.cells = make([]cell, number())
	for i := range r.cells {
		r.cells[i] = cell{number(), string(bytes())}
	}
	r.passages = make([]passage, number())
	for i := range r.passages {
		r.passages[i] = passage{number(), bytes()}
	}
	return r
}
