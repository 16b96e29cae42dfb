package textfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"unicode/utf8"
)

// ErrNotUTF8 is for files that must be UTF-8, whatever the setting encoding says.
var ErrNotUTF8 = errors.New("the text is not UTF-8: save it as UTF-8")

// ErrEncoding is for an input that is not UTF-8 and does not say what it is.
var ErrEncoding = fmt.Errorf("%w, or name its encoding, as in -C encoding=windows-1252", ErrNotUTF8)

var errBinary = errors.New("this is not a text file: unpack it, or export it as CSV or JSON")

// InvalidLine is the number of the first line that is not UTF-8, or 0.
func InvalidLine(text []byte) int {
	if utf8.Valid(text) {
		return 0
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if !utf8.Valid(line) {
			break
		}
	}
	return number
}

// JSONErrorLine is the line of text, from 1, at which encoding/json met err.
func JSONErrorLine(text []byte, err error) int {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	}
	return 1 + bytes.Count(text[:min(max(int(offset)-1, 0), len(text))], []byte("\n"))
}

// CannotRead wraps a file error. It uses the name that the user gave, and leaves out the system call.
func CannotRead(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}
