// Package record splits files of JSON, JSON Lines, CSV or TSV into records, without holding a file in memory.
package record

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// maxBytes bounds one record.
const maxBytes = 128 << 20

// Record is a JSON value, which may not have been checked yet, or a row of a table.
type Record struct {
	// Line is where the record starts, from 1.
	Line int
	JSON []byte
	// Key is the record's key, if the records are the members of an object.
	Key string
	// Alone is true if the record is the whole of a JSON file.
	Alone bool

	Table *Table
	Cells []string
}

// Format is a kind of file.
type Format uint8

// The formats. For Unknown, the format is detected from the content.
const (
	Unknown Format = iota
	JSON
	JSONLines
	CSV
	TSV
	// GivenLines is JSON Lines that the builder wrote itself, so its layout needs no guessing.
	GivenLines
)

// FormatOf returns the format that a file's extension stands for.
func FormatOf(name string) Format {
	switch strings.ToLower(path.Ext(name)) {
	case ".json":
		return JSON
	case ".jsonl", ".ndjson":
		return JSONLines
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	}
	return Unknown
}

// Options say how to read a file. What is left at zero is detected.
type Options struct {
	Format    Format
	Encoding  string
	Delimiter rune
	// RecordsKey is the dotted path to the records in an outer object, or "." if that is itself a record.
	RecordsKey string
	// Warn, if set, is told of guesses.
	Warn func(message string)
}

// Read calls visit for each record, which visit may keep, and stops at the first error.
// It reads the source twice if that is one JSON object.
func Read(source io.ReadSeeker, o Options, visit func(Record) error) error {
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	limited := &limitedReader{file: source, encoding: o.Encoding}
	if err := limited.open(); err != nil {
		return err
	}
	head, err := textfile.Head(limited.text)
	if err != nil {
		return err
	}
	counted := func(record Record) error {
		limited.size = 0
		return visit(record)
	}
	start := bytes.TrimSpace(head)
	if o.Format == Unknown && bytes.HasPrefix(start, []byte("<")) {
		return errors.New("this looks like HTML or XML, not records: a page must be a file whose name ends in .html")
	}
	if o.Format == Unknown && len(start) > 0 && (start[0] == '{' || start[0] == '[') {
		o.Format = JSON
	}
	switch isJSON := o.Format == JSON || o.Format == JSONLines; {
	case o.Format == GivenLines, isJSON && isJSONLines(start, o.Format):
		return readLines(limited, counted)
	case isJSON && bytes.HasPrefix(start, []byte("{")):
		return readOuter(limited, o, counted)
	case isJSON:
		return readJSON(limited, counted)
	}
	return readTable(limited, head, o, counted)
}

// limitedReader decodes a file. It fails when one record grows past maxBytes, so that an unclosed quote cannot fill the memory.
type limitedReader struct {
	file     io.ReadSeeker
	encoding string
	text     *bufio.Reader
	// size is what has been read since the last record.
	size int
}

var errTooLarge = fmt.Errorf("a record is larger than the limit of %d MB: look for an unclosed quote or, if the records are in a list inside it, name that list with -C records=", maxBytes>>20)

// open starts at the top of the file.
func (l *limitedReader) open() (err error) {
	l.size = 0
	if _, err := l.file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	l.text, err = textfile.NewReader(l.file, l.encoding)
	return err
}

func (l *limitedReader) Read(p []byte) (int, error) {
	if l.size > maxBytes {
		return 0, errTooLarge
	}
	// A decoder that has doubled its buffer would otherwise read far past the limit in one call.
	n, err := l.text.Read(p[:min(len(p), textfile.HeadSize)])
	l.size += n
	return n, err
}

func atLine(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }
