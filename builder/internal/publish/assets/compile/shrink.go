package compile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
)

// From the WebAssembly binary format.
const (
	wasmHeader       = "\x00asm\x01\x00\x00\x00"
	customSection    = 0
	dataSection      = 11
	dataCountSection = 12
	lastSection      = 13
	activeSegment    = 0x00
	i32Const         = 0x41
	endExpression    = 0x0b
)

var errUnexpectedWasm = errors.New("the linker's output is not laid out as expected")

// shrink drops a module's custom sections and merges its data segments into one image, which edit may change.
// Go's linker starts a new segment after each run of zeros, and the headers compress far worse than the zeros that they save.
func shrink(module []byte, edit func(image []byte, start uint64) error) ([]byte, error) {
	body, ok := bytes.CutPrefix(module, []byte(wasmHeader))
	if !ok {
		return nil, errUnexpectedWasm
	}
	in, out := wasmReader{rest: body}, []byte(wasmHeader)
	for len(in.rest) > 0 {
		id := in.unsigned()
		section := in.take(in.unsigned())
		if id > lastSection {
			return nil, errUnexpectedWasm
		}
		switch id {
		case customSection:
			continue
		case dataCountSection:
			section = []byte{1}
		case dataSection:
			image, start, ok := mergeSegments(section)
			if !ok {
				return nil, errUnexpectedWasm
			}
			if err := edit(image, start); err != nil {
				return nil, err
			}
			section = append(appendAddress([]byte{1, activeSegment, i32Const}, start), endExpression)
			section = append(binary.AppendUvarint(section, uint64(len(image))), image...)
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(section))), section...)
	}
	if in.failed {
		return nil, errUnexpectedWasm
	}
	return out, nil
}

// keepImage is the edit that changes nothing.
func keepImage([]byte, uint64) error { return nil }

type segment struct {
	address uint64
	content []byte
}

// mergeSegments fills the gaps between segments with zeros, which is what fresh memory holds there.
func mergeSegments(section []byte) (image []byte, start uint64, ok bool) {
	const maxImage = 64 << 20
	in := wasmReader{rest: section}
	var segments []segment
	for range in.unsigned() {
		kind, opcode, address, end := in.unsigned(), in.unsigned(), in.address(), in.unsigned()
		segments = append(segments, segment{address, in.take(in.unsigned())})
		if in.failed || kind != activeSegment || opcode != i32Const || end != endExpression || address > maxImage {
			return nil, 0, false
		}
	}
	if len(segments) == 0 || len(in.rest) > 0 {
		return nil, 0, false
	}
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	start = segments[0].address
	for _, s := range segments {
		gap := int(s.address-start) - len(image)
		if gap < 0 {
			return nil, 0, false
		}
		image = append(append(image, make([]byte, gap)...), s.content...)
	}
	return image, start, true
}

// signBit is set in the last byte of a negative number in signed LEB128.
const signBit = 0x40

func appendAddress(out []byte, address uint64) []byte {
	out = binary.AppendUvarint(out, address)
	if last := len(out) - 1; out[last]&signBit != 0 {
		out[last] |= 0x80
		out = append(out, 0)
	}
	return out
}

// wasmReader reads until its first failure, and finds nothing after that.
type wasmReader struct {
	rest   []byte
	failed bool
}

func (r *wasmReader) unsigned() uint64 {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 {
		*r = wasmReader{failed: true}
		return 0
	}
	r.rest = r.rest[length:]
	return value
}

// address reads a signed number that may not be negative.
func (r *wasmReader) address() uint64 {
	before := r.rest
	value := r.unsigned()
	if !r.failed && before[len(before)-len(r.rest)-1]&signBit != 0 {
		*r = wasmReader{failed: true}
	}
	return value
}

func (r *wasmReader) take(length uint64) []byte {
	if length > uint64(len(r.rest)) {
		*r = wasmReader{failed: true}
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}
