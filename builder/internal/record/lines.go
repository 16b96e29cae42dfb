package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"github.com/findling-search/findling/builder/internal/textfile"
)

// isInLines reports whether JSON that starts like this has a record on each line, whatever its file is called.
func isInLines(start []byte, named Format) bool {
	first, rest, _ := bytes.Cut(start, []byte("\n"))
	first = bytes.TrimSpace(first)
	if named == JSONLines {
		return string(first) != "{" && !bytes.HasPrefix(first, []byte("["))
	}
	return len(rest) > 0 && first[0] == '{' && json.Valid(first)
}

func readLines(source io.Reader, visit func(Record) error) error {
	r := bufio.NewReaderSize(source, textfile.HeadSize)
	for number := 1; ; number++ {
		line, err := r.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return atLine(number, err)
		}
		// Files that were joined leave their byte-order marks at the start of a line.
		if line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))); len(line) > 0 {
			if err := visit(Record{Line: number, JSON: line}); err != nil {
				return err
			}
		}
		if err != nil {
			return nil
		}
	}
}
