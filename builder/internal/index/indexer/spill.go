package indexer

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/findling-search/findling/format"
)

// spill is a segment in a temporary file: its records, then its lists.
type spill struct {
	file     *os.File
	unlinked bool
	docInfos []docInfo
	// offsets has the start of each record, and then the start of the posting lists.
	offsets []int64
	count   int
}

func writeSpill(dir string, from *memorySegment) (*spill, error) {
	file, err := os.CreateTemp(dir, "findling-spill-")
	if err != nil {
		return nil, fmt.Errorf("spilling to disk: %w", err)
	}
	// Remove the file while it is open, if the system allows that. Then even a killed build leaves nothing behind.
	s := &spill{file, os.Remove(file.Name()) == nil, from.docInfos, []int64{0}, len(from.all)}
	out := bufio.NewWriterSize(file, 1<<18) // keeps its first error for Flush
	for i, encoded := range from.records {
		_, _ = out.Write(encoded)
		s.offsets = append(s.offsets, s.offsets[i]+int64(len(encoded)))
	}
	for _, l := range from.all {
		header := out.AvailableBuffer()
		for _, n := range [...]int{l.field, int(l.weight), int(l.detail), l.docs, l.positions, len(l.key), len(l.data)} {
			header = binary.AppendUvarint(header, uint64(n))
		}
		_, _ = out.Write(append(header, l.key...))
		_, _ = out.Write(l.data)
	}
	if err := out.Flush(); err != nil {
		return nil, errors.Join(fmt.Errorf("spilling to disk: %w", err), s.remove())
	}
	return s, nil
}

func (s *spill) remove() error {
	if err := s.file.Close(); err != nil || s.unlinked {
		return err
	}
	return os.Remove(s.file.Name())
}

func (s *spill) documents() []docInfo { return s.docInfos }

func (s *spill) record(doc int) (*record, error) {
	data := make([]byte, s.offsets[doc+1]-s.offsets[doc])
	if _, err := s.file.ReadAt(data, s.offsets[doc]); err != nil {
		return nil, err
	}
	return decodeRecord(data), nil
}

func (s *spill) lists(withData bool) iter.Seq2[*postingList, error] {
	return func(yield func(*postingList, error) bool) {
		in := bufio.NewReaderSize(io.NewSectionReader(s.file, s.offsets[len(s.docInfos)], 1<<62), 1<<16)
		for range s.count {
			if l, err := readList(in, withData); !yield(l, err) || err != nil {
				return
			}
		}
	}
}

func readList(in *bufio.Reader, withData bool) (*postingList, error) {
	var header [7]int
	for i := range header {
		n, err := binary.ReadUvarint(in)
		if err != nil {
			return nil, err
		}
		header[i] = int(n)
	}
	l := &postingList{field: header[0], weight: uint8(header[1]), detail: format.Detail(header[2]), docs: header[3], positions: header[4]}
	key, err := in.Peek(header[5])
	if err != nil {
		return nil, err
	}
	l.key = string(key)
	if !withData {
		_, err = in.Discard(header[5] + header[6])
		return l, err
	}
	_, _ = in.Discard(len(key)) // Peek has buffered them
	l.data = make([]byte, header[6])
	_, err = io.ReadFull(in, l.data)
	return l, err
}
