//go:build !wasm

package format

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"
)

// maxPayload bounds what one block may inflate to.
const maxPayload = 1 << 30

// compressionLevel takes half the time of level 7, for under 1% more bytes.
const compressionLevel = 6

var (
	deflaters = sync.Pool{New: func() any {
		w, _ := flate.NewWriter(nil, compressionLevel) // fails only for a level out of range
		return w
	}}
	inflaters = sync.Pool{New: func() any { return flate.NewReader(nil) }}
)

// Pack writes a data file. An empty payload takes no room, and its block has no length.
func Pack(kind Kind, payloads [][]byte) (File, []byte, []Block) {
	out := bytes.NewBuffer(append([]byte(magic), Version, byte(kind), 0, 0))
	blocks := make([]Block, len(payloads))
	deflater := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(deflater)
	digest := sha256.New()
	digest.Write(out.Bytes())
	for i, payload := range payloads {
		start := out.Len()
		if len(payload) > 0 {
			out.Write(make([]byte, checksumSize))
			deflater.Reset(out)
			_, _ = deflater.Write(payload) // a bytes.Buffer takes everything
			_ = deflater.Close()
			digest.Write(out.Bytes()[start+checksumSize:])
		}
		blocks[i] = Block{Offset: start, Length: out.Len() - start}
	}
	data := out.Bytes()
	file := File{fileName(digest.Sum(nil)), len(data)}
	for i := range blocks {
		blocks[i].File = file
		if blocks[i].Length > 0 {
			binary.LittleEndian.PutUint32(data[blocks[i].Offset:], blocks[i].Checksum(payloads[i]))
		}
	}
	return file, data, blocks
}

// KindOf reads the kind in the header of a file that Pack wrote.
func KindOf(file []byte) Kind { return Kind(file[len(magic)+1]) }

// Inflate splits a block's bytes into its checksum and its payload, as a browser's host does.
func Inflate(block []byte) (checksum uint32, payload []byte, err error) {
	checksum, payload, _, err = inflateFirst(block)
	return checksum, payload, err
}

func inflateFirst(data []byte) (checksum uint32, payload []byte, length int, err error) {
	if len(data) <= checksumSize {
		return 0, nil, 0, ErrCorrupt
	}
	source := bytes.NewReader(data[checksumSize:])
	inflater := inflaters.Get().(io.Reader)
	defer inflaters.Put(inflater)
	if inflater.(flate.Resetter).Reset(source, nil) != nil {
		return 0, nil, 0, ErrCorrupt
	}
	var out bytes.Buffer
	out.Grow(min(3*len(data), 1<<16))
	if n, err := out.ReadFrom(io.LimitReader(inflater, maxPayload+1)); err != nil || n > maxPayload {
		return 0, nil, 0, ErrCorrupt
	}
	return binary.LittleEndian.Uint32(data), out.Bytes(), len(data) - source.Len(), nil
}

// Unpack gives the checked payload of a block, from the whole of its file.
func Unpack(b Block, file []byte) ([]byte, error) {
	if b.Offset < HeaderSize || b.Length < 0 || b.Offset+b.Length > len(file) {
		return nil, ErrCorrupt
	}
	checksum, payload, err := Inflate(file[b.Offset : b.Offset+b.Length])
	if err != nil || checksum != b.Checksum(payload) {
		return nil, ErrCorrupt
	}
	return payload, nil
}

// CheckFile checks every byte of a data file: its header, its blocks and its name.
func CheckFile(name string, data []byte) error {
	if err := checkFile(name, data); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func checkFile(name string, data []byte) error {
	if len(data) < HeaderSize || string(data[:len(magic)]) != magic {
		return ErrCorrupt
	}
	// The name is a hash that covers the header, so a damaged version byte is not mistaken for another format version.
	digest := sha256.New()
	digest.Write(data[:HeaderSize])
	for offset := HeaderSize; offset < len(data); {
		checksum, payload, length, err := inflateFirst(data[offset:])
		if err != nil || checksum != (Block{File: File{Name: name}, Offset: offset}).Checksum(payload) {
			return ErrCorrupt
		}
		digest.Write(data[offset+checksumSize : offset+length])
		offset += length
	}
	switch version := data[len(magic)]; {
	case fileName(digest.Sum(nil)) != name:
		return ErrCorrupt
	case version < Version:
		return ErrTooOld
	case version > Version:
		return ErrTooNew
	}
	return nil
}
