package format

import "math"

// These methods read the few MessagePack types that bundles use.
// The library that writes them would add 207 KB to the engine.

func (r *reader) bigEndian(size int) (v uint64) {
	for _, b := range r.take(size) {
		v = v<<8 | uint64(b)
	}
	return v
}

func (r *reader) peek() byte {
	if len(r.data) == 0 {
		r.fail()
		return 0
	}
	return r.data[0]
}

// skipNil takes a nil, if that is what comes next.
func (r *reader) skipNil() bool {
	if r.peek() != 0xc0 {
		return false
	}
	r.byte()
	return true
}

func (r *reader) atArray() bool {
	tag := r.peek()
	return tag&0xf0 == 0x90 || tag == 0xdc || tag == 0xdd
}

func (r *reader) array() int {
	switch tag := r.byte(); {
	case tag&0xf0 == 0x90:
		return r.bounded(int(tag & 0x0f))
	case tag == 0xdc || tag == 0xdd:
		return r.bounded(int(r.bigEndian(2 << (tag - 0xdc))))
	case tag != 0xc0:
		r.fail()
	}
	return 0
}

// tuple opens an array of exactly n items.
func (r *reader) tuple(n int) {
	if r.array() != n {
		r.fail()
	}
}

// bytes reads a string or a binary value.
func (r *reader) bytes() []byte {
	switch tag := r.byte(); {
	case tag&0xe0 == 0xa0:
		return r.take(int(tag & 0x1f))
	case tag >= 0xd9 && tag <= 0xdb:
		return r.take(int(r.bigEndian(1 << (tag - 0xd9))))
	case tag >= 0xc4 && tag <= 0xc6:
		return r.take(int(r.bigEndian(1 << (tag - 0xc4))))
	case tag != 0xc0:
		r.fail()
	}
	return nil
}

func (r *reader) string() string { return view(r.bytes()) }

func (r *reader) int() int {
	tag := r.byte()
	if tag < 0x80 {
		return int(tag)
	}
	if tag >= 0xcc && tag <= 0xce {
		if v := r.bigEndian(1 << (tag - 0xcc)); v <= math.MaxInt32 {
			return int(v)
		}
	}
	r.fail()
	return 0
}

func (r *reader) bool() bool {
	tag := r.byte()
	if tag&^1 != 0xc2 {
		r.fail()
	}
	return tag == 0xc3
}

func (r *reader) float() float64 {
	if r.byte() != 0xcb {
		r.fail()
	}
	return math.Float64frombits(r.bigEndian(8))
}

func (r *reader) strings() []string {
	var list []string
	for range r.array() {
		list = append(list, r.string())
	}
	return list
}

func (r *reader) ints() []int {
	var list []int
	for range r.array() {
		list = append(list, r.int())
	}
	return list
}
