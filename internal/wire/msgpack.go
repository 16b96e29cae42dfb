package wire

import "math"

// These methods read the few MessagePack types that bundles use.
// The library that writes them would add 207 KB to the engine.

func (r *Reader) bigEndian(size int) (v uint64) {
	for _, b := range r.Take(size) {
		v = v<<8 | uint64(b)
	}
	return v
}

func (r *Reader) peek() byte {
	if len(r.Data) == 0 {
		r.Fail()
		return 0
	}
	return r.Data[0]
}

// SkipNil takes a nil, if that is what comes next.
func (r *Reader) SkipNil() bool {
	if r.peek() != 0xc0 {
		return false
	}
	r.Byte()
	return true
}

func (r *Reader) AtArray() bool {
	tag := r.peek()
	return tag&0xf0 == 0x90 || tag == 0xdc || tag == 0xdd
}

func (r *Reader) Array() int {
	switch tag := r.Byte(); {
	case tag&0xf0 == 0x90:
		return r.Bounded(int(tag & 0x0f))
	case tag == 0xdc || tag == 0xdd:
		return r.Bounded(int(r.bigEndian(2 << (tag - 0xdc))))
	case tag != 0xc0:
		r.Fail()
	}
	return 0
}

// Tuple opens an array of exactly n items.
func (r *Reader) Tuple(n int) {
	if r.Array() != n {
		r.Fail()
	}
}

// Bytes reads a string or a binary value.
func (r *Reader) Bytes() []byte {
	switch tag := r.Byte(); {
	case tag&0xe0 == 0xa0:
		return r.Take(int(tag & 0x1f))
	case tag >= 0xd9 && tag <= 0xdb:
		return r.Take(int(r.bigEndian(1 << (tag - 0xd9))))
	case tag >= 0xc4 && tag <= 0xc6:
		return r.Take(int(r.bigEndian(1 << (tag - 0xc4))))
	case tag != 0xc0:
		r.Fail()
	}
	return nil
}

func (r *Reader) Text() string { return View(r.Bytes()) }

func (r *Reader) Int() int {
	tag := r.Byte()
	if tag < 0x80 {
		return int(tag)
	}
	if tag >= 0xcc && tag <= 0xce {
		if v := r.bigEndian(1 << (tag - 0xcc)); v <= math.MaxInt32 {
			return int(v)
		}
	}
	r.Fail()
	return 0
}

func (r *Reader) Bool() bool {
	tag := r.Byte()
	if tag&^1 != 0xc2 {
		r.Fail()
	}
	return tag == 0xc3
}

func (r *Reader) Float() float64 {
	if r.Byte() != 0xcb {
		r.Fail()
	}
	return math.Float64frombits(r.bigEndian(8))
}

func (r *Reader) Texts() []string {
	var list []string
	for range r.Array() {
		list = append(list, r.Text())
	}
	return list
}

func (r *Reader) Ints() []int {
	var list []int
	for range r.Array() {
		list = append(list, r.Int())
	}
	return list
}

// Nested reads all of a binary value.
func (r *Reader) Nested(read func(*Reader)) {
	inner := Reader{Data: r.Bytes()}
	read(&inner)
	if !inner.Done() {
		r.Fail()
	}
}

// RunningTotals reads a binary value of counts, none of them zero. It gives 0, and then the total after each.
func (r *Reader) RunningTotals() []uint32 {
	totals := []uint32{0}
	r.Nested(func(counts *Reader) {
		for total := 0; len(counts.Data) > 0; {
			count := counts.Uvarint()
			total += count
			if count == 0 || total > math.MaxInt32 {
				counts.Fail()
			}
			totals = append(totals, uint32(total))
		}
	})
	return totals
}

// AppendCounts writes the differences between running totals.
func AppendCounts(out []byte, totals []uint32) []byte {
	for i := 1; i < len(totals); i++ {
		out = AppendUvarint(out, int(totals[i]-totals[i-1]))
	}
	return out
}
