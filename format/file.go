// Package format defines every byte of a bundle, with each structure's writer beside its reader.
// It is exported only because the builder and the engine share it; programs use those two.
package format

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
)

// Version is the format that this package reads and writes. Later versions keep its data files, terms, passages
// and columns, and have a manifest and positions of their own.
const Version = 1

// The three ways in which a file can be unreadable. Each has its own remedy.
var (
	ErrCorrupt = errors.New("damaged: deploy or build the bundle again")
	ErrTooOld  = errors.New("written in a format older than this Findling reads: build the bundle again")
	ErrTooNew  = errors.New("written by a newer Findling: upgrade Findling")
)

func corruptUnless(sound bool) error {
	if sound {
		return nil
	}
	return ErrCorrupt
}

// Kind says what a data file's blocks hold.
type Kind byte

// The kinds of data file. Each is written as a letter, so that a hex dump shows it.
const (
	ManifestKind   Kind = 'M'
	DictionaryKind Kind = 'D'
	PositionsKind  Kind = 'P'
	TextKind       Kind = 'T'
	ColumnKind     Kind = 'C'
	TitlesKind     Kind = 'L'
	NotesKind      Kind = 'N'
)

const (
	magic = "FNDL"
	// HeaderSize is the offset of a file's first block.
	HeaderSize = 8
	// checksumSize is the length of the checksum that opens a block.
	checksumSize = 4

	nameBytes = 8
	extension = ".bin"
	hexDigits = "0123456789abcdef"
)

// File is an immutable data file of a bundle.
type File struct {
	Name string `json:"name"`
	Size int    `json:"size"`
}

// Block is the unit that the engine loads: a checksum and a deflate stream, somewhere in a file.
type Block struct {
	File           File
	Offset, Length int
}

// OnlyBlock is the block of a file that has just one.
func (f File) OnlyBlock() Block { return Block{f, HeaderSize, f.Size - HeaderSize} }

// Checksum covers a block's file and offset as well as its payload, so that an intact block from the wrong place is rejected too.
func (b Block) Checksum(payload []byte) uint32 {
	place := binary.LittleEndian.AppendUint32([]byte(b.File.Name), uint32(b.Offset))
	return crc32.Update(crc32.ChecksumIEEE(place), crc32.IEEETable, payload)
}

// ValidName reports whether name is that of a data file, and so cannot lead out of the bundle.
func ValidName(name string) bool {
	if len(name) != 2*nameBytes+len(extension) || name[2*nameBytes:] != extension {
		return false
	}
	for _, c := range []byte(name[:2*nameBytes]) {
		if (c < '0' || c > '9') && (c < 'a' || c > 'f') {
			return false
		}
	}
	return true
}

func fileName(digest []byte) string {
	name := make([]byte, 0, 2*nameBytes+len(extension))
	for _, b := range digest[:nameBytes] {
		name = append(name, hexDigits[b>>4], hexDigits[b&15])
	}
	return string(append(name, extension...))
}
