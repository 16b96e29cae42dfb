package format

import (
	"encoding/binary"
	"math"
	"unsafe"
)

// reader reads values from the front of a payload. After its first error it returns only zeros,
// so a decoder needs to check err only once, at the end.
type reader struct {
	data []byte
	bad  bool
}

func (r *reader) fail() { r.data, r.bad = nil, true }

// err returns ErrCorrupt if a read failed or bytes are left over.
func (r *reader) err() error {
	if r.bad || len(r.data) > 0 {
		return ErrCorrupt
	}
	return nil
}

func (r *reader) byte() byte {
	if len(r.data) == 0 {
		r.fail()
		return 0
	}
	b := r.data[0]
	r.data = r.data[1:]
	return b
}

func (r *reader) take(n int) []byte {
	if n < 0 || n > len(r.data) {
		r.fail()
		return nil
	}
	taken := r.data[:n:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) uvarint() int {
	if len(r.data) > 0 && r.data[0] < 0x80 {
		return int(r.byte())
	}
	v, n := binary.Uvarint(r.data)
	if n <= 0 || v > math.MaxInt32 {
		r.fail()
		return 0
	}
	r.data = r.data[n:]
	return int(v)
}

// count reads the number of items that follow. It fails if fewer bytes are left than that, so the result is safe to allocate.
func (r *reader) count() int { return r.bounded(r.uvarint()) }

func (r *reader) bounded(n int) int {
	if n < 0 || n > len(r.data) {
		r.fail()
		return 0
	}
	return n
}

// frontCoded reads a string written by appendFrontCoded.
func (r *reader) frontCoded(previous string) string {
	shared := r.uvarint()
	if shared > min(len(previous), maxShared) {
		r.fail()
		return ""
	}
	return previous[:shared] + view(r.take(r.uvarint()))
}

// maxShared keeps a small payload from decoding into huge strings.
const maxShared = 255

// appendFrontCoded writes s as the length that it shares with previous, and the rest.
func appendFrontCoded(out []byte, previous, s string) []byte {
	shared := 0
	for shared < min(len(previous), len(s), maxShared) && previous[shared] == s[shared] {
		shared++
	}
	return append(appendUvarint(appendUvarint(out, shared), len(s)-shared), s[shared:]...)
}

func appendUvarint(out []byte, v int) []byte { return binary.AppendUvarint(out, uint64(v)) }

// view is b as a string, without a copy. Payloads are never changed once they are decoded.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
