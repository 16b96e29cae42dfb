package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// isJSONLines reports whether JSON that starts like this has a record on each line, whatever its file is called.
func isJSONLines(start []byte, named Format) bool {
	first, rest, _ := bytes.Cut(start, []byte("\n"))
	first = bytes.TrimSpace(first)
	if named == JSONLines {
		return string(first) != "{" && !bytes.HasPrefix(first, []byte("["))
	}
	return len(rest) > 0 && first[0] == '{' && json.Valid(first)
}

func readLines(source io.Reader, visit func(Record) error) error {
	lines := textfile.Lines{Source: bufio.NewReaderSize(source, textfile.HeadSize)}
	for {
		line, err := lines.Next()
		if err != nil {
			return atLine(lines.Number, err)
		}
		if line == nil {
			return nil
		}
		if err := visit(Record{Line: lines.Number, JSON: line}); err != nil {
			return err
		}
	}
}
