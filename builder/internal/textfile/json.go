package textfile

import (
	"bytes"
	"encoding/json"
	"errors"
)

// JSONErrorLine is the line of text, from 1, at which encoding/json met err.
func JSONErrorLine(text []byte, err error) int {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = misfit.Offset
	}
	return 1 + bytes.Count(text[:min(max(int(offset)-1, 0), len(text))], []byte("\n"))
}
