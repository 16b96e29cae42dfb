package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// Lines reads the lines that are not blank, of JSON Lines or the like.
type Lines struct {
	Source *bufio.Reader
	// Number is that of the last line read, from 1.
	Number int
	// ended keeps a terminal from being read again after the end of its input.
	ended bool
}

// Next gives a trimmed line, which the caller may keep, or nil after the last.
func (l *Lines) Next() ([]byte, error) {
	for !l.ended {
		line, err := l.Source.ReadBytes('\n')
		l.Number++
		l.ended = errors.Is(err, io.EOF)
		if err != nil && !l.ended {
			return nil, err
		}
		// Files that were joined leave their byte-order marks at the start of a line.
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		if len(line) > 0 {
			return line, nil
		}
	}
	return nil, nil
}
