package cut

import (
	"encoding/binary"
	"errors"
	"math"
)

var errUnexpected = errors.New("the linker's output is not laid out as expected")

// reader reads WebAssembly's binary format until its first failure, and finds nothing after that.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() { *r = reader{failed: true} }

func (r *reader) take(length int) []byte {
	if length > len(r.rest) {
		r.fail()
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}

func (r *reader) byte() byte {
	if taken := r.take(1); taken != nil {
		return taken[0]
	}
	return 0
}

func (r *reader) expect(bytes ...byte) {
	if string(r.take(len(bytes))) != string(bytes) {
		r.fail()
	}
}

// offset reads an unsigned LEB128 number of up to 32 bits.
func (r *reader) offset() int64 {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value > math.MaxUint32 {
		r.fail()
		return 0
	}
	r.rest = r.rest[length:]
	return int64(value)
}

// number reads an index or a size.
func (r *reader) number() int {
	value := r.offset()
	if value > math.MaxInt32 {
		r.fail()
		return 0
	}
	return int(value)
}

// count reads the length of a list, each of whose items takes at least a byte.
func (r *reader) count() int {
	count := r.number()
	if count > len(r.rest) {
		r.fail()
		return 0
	}
	return count
}

// sized reads bytes that follow their length.
func (r *reader) sized() []byte { return r.take(r.number()) }

func (r *reader) signed() int64 {
	var value int64
	for shift := 0; shift < 70; shift += 7 {
		b := r.byte()
		value |= int64(b&0x7f) << shift
		if b&0x80 == 0 {
			unused := max(64-shift-7, 0)
			return value << unused >> unused
		}
	}
	r.fail()
	return 0
}

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized[Bytes string | []byte](out []byte, content Bytes) []byte {
	return append(appendNumber(out, len(content)), content...)
}

func appendSigned(out []byte, value int64) []byte {
	for value < -0x40 || value >= 0x40 {
		out = append(out, byte(value)|0x80)
		value >>= 7
	}
	return append(out, byte(value)&0x7f)
}

// list is the content of a section: a count, and that many items.
type list struct {
	count int
	items []byte
}

func (l *list) add(item []byte) {
	l.count++
	l.items = append(l.items, item...)
}

func appendSection(out []byte, id byte, l list) []byte {
	if l.count == 0 {
		return out
	}
	return appendSized(append(out, id), append(appendNumber(nil, l.count), l.items...))
}
