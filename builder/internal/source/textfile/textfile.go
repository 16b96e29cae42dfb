// Package textfile turns text files, however they were saved, into UTF-8.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// HeadSize is how much of a file is looked at to tell its encoding and layout.
const HeadSize = 64 << 10

// Lookup finds an encoding by any label that a browser knows.
func Lookup(label string) (encoding.Encoding, error) {
	found, err := htmlindex.Get(label)
	if err != nil || found == encoding.Replacement {
		return nil, fmt.Errorf("unknown encoding %q: use a name such as utf-8, windows-1252, gbk or shift_jis", label)
	}
	return found, nil
}

// Marked returns the encoding shown by a byte-order mark or by UTF-16's zero bytes, or nil. Its decoder drops the mark.
func Marked(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xef\xbb\xbf"):
		return unicode.UTF8BOM
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(head) < 4:
		return nil
	// Without a mark, UTF-16 shows in the zero half of each ASCII character.
	case head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// NewReader decodes a stream to UTF-8. Label names the encoding to assume if the file does not show its own.
// Without a label the bytes pass unchanged, and the caller checks them, since it can name the bad line.
func NewReader(source io.Reader, label string) (*bufio.Reader, error) {
	r := bufio.NewReaderSize(source, HeadSize)
	head, err := Head(r)
	if err != nil {
		return nil, err
	}
	found := Marked(head)
	if found == nil && label != "" && !isClearlyUTF8(head) {
		found, err = Lookup(label)
		if err != nil {
			return nil, err
		}
	}
	switch found {
	case nil, unicode.UTF8:
	case unicode.UTF8BOM:
		// The decoder would hide bad bytes behind replacement characters.
		_, _ = r.Discard(len("\ufeff"))
	default:
		r = bufio.NewReaderSize(transform.NewReader(r, found.NewDecoder()), HeadSize)
	}
	head, err = Head(r)
	if err != nil {
		return nil, err
	}
	if isBinary(head[:min(len(head), 512)]) {
		return nil, errBinary
	}
	if bytes.Count(head, []byte("\r")) > 2*bytes.Count(head, []byte("\n")) && !bytes.Contains(head, []byte("\r\n")) {
		r = bufio.NewReaderSize(carriageReturnReader{r}, HeadSize)
	}
	return r, nil
}

// isBinary looks for NUL beside other control characters, since some exports pad text with NUL alone.
func isBinary(head []byte) bool {
	return bytes.IndexByte(head, 0) >= 0 && (head[0] == 0 || bytes.ContainsAny(head, "\x01\x02\x03\x04\x05\x06\x08\x10\x11\x1a"))
}

// Head returns the start of what r has left, without consuming it.
func Head(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(HeadSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// Decode is NewReader for a whole file, and checks the result.
func Decode(data []byte, label string) ([]byte, error) {
	r, err := NewReader(bytes.NewReader(data), label)
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	if line := InvalidLine(text); line > 0 {
		return nil, fmt.Errorf("line %d: %w", line, ErrEncoding)
	}
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), nil
}

// isClearlyUTF8 reports whether head is valid UTF-8 with a multi-byte character. Other encodings almost never look like that.
func isClearlyUTF8(head []byte) bool {
	if len(head) == HeadSize {
		_, size := utf8.DecodeLastRune(head)
		for trimmed := 0; size == 1 && head[len(head)-1] >= utf8.RuneSelf && trimmed < utf8.UTFMax; trimmed++ {
			head = head[:len(head)-1]
			_, size = utf8.DecodeLastRune(head)
		}
	}
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}

// carriageReturnReader reads a file whose lines end in a lone carriage return, as Excel for Mac writes them.
type carriageReturnReader struct{ source io.Reader }

func (r carriageReturnReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}
