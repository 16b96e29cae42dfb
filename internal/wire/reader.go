// Package wire reads and writes the small encodings that every format version uses: varints, front-coded strings and MessagePack.
package wire

import (
	"encoding/binary"
	"math"
	"unsafe"
)

// Reader reads values from the front of a payload. After its first error it returns only zeros,
// so a decoder needs to check Done only once, at the end.
type Reader struct {
	Data []byte
	Bad  bool
}

func (r *Reader) Fail() { r.Data, r.Bad = nil, true }

// Done reports whether every read succeeded, and no bytes are left over.
func (r *Reader) Done() bool { return !r.Bad && len(r.Data) == 0 }

func (r *Reader) Byte() byte {
	if len(r.Data) == 0 {
		r.Fail()
		return 0
	}
	b := r.Data[0]
	r.Data = r.Data[1:]
	return b
}

func (r *Reader) Take(n int) []byte {
	if n < 0 || n > len(r.Data) {
		r.Fail()
		return nil
	}
	taken := r.Data[:n:n]
	r.Data = r.Data[n:]
	return taken
}

func (r *Reader) Uvarint() int {
	if len(r.Data) > 0 && r.Data[0] < 0x80 {
		return int(r.Byte())
	}
	v, n := binary.Uvarint(r.Data)
	if n <= 0 || v > math.MaxInt32 {
		r.Fail()
		return 0
	}
	r.Data = r.Data[n:]
	return int(v)
}

// Count reads the number of items that follow. It fails if fewer bytes are left than that, so the result is safe to allocate.
func (r *Reader) Count() int { return r.Bounded(r.Uvarint()) }

func (r *Reader) Bounded(n int) int {
	if n < 0 || n > len(r.Data) {
		r.Fail()
		return 0
	}
	return n
}

// FrontCoded reads a string written by AppendFrontCoded.
func (r *Reader) FrontCoded(previous string) string {
	shared := r.Uvarint()
	if shared > min(len(previous), maxShared) {
		r.Fail()
		return ""
	}
	return previous[:shared] + View(r.Take(r.Uvarint()))
}

// maxShared keeps a small payload from decoding into huge strings.
const maxShared = 255

// AppendFrontCoded writes s as the length that it shares with previous, and the rest.
func AppendFrontCoded(out []byte, previous, s string) []byte {
	shared := 0
	for shared < min(len(previous), len(s), maxShared) && previous[shared] == s[shared] {
		shared++
	}
	return append(AppendUvarint(AppendUvarint(out, shared), len(s)-shared), s[shared:]...)
}

func AppendUvarint(out []byte, v int) []byte { return binary.AppendUvarint(out, uint64(v)) }

// View is b as a string, without a copy. Payloads are never changed once they are decoded.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
