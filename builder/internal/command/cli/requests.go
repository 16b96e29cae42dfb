package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/wasm/engine"
)

func (c *console) answer(ctx context.Context, index *engine.Index, request []byte) error {
	response, err := index.SearchJSON(ctx, request)
	if err != nil {
		return err
	}
	return c.printJSON(json.RawMessage(response))
}

// answerRequests prints a line for each request, and flushes it, so that another program can ask and wait in turn.
func (c *console) answerRequests(ctx context.Context, index *engine.Index, path string) error {
	source, name, err := c.openInput(path)
	if err != nil {
		return err
	}
	defer source.Close()
	lines := textfile.Lines{Source: bufio.NewReader(source)}
	// Detecting the encoding reads far ahead, which would block a program that waits for its first answer.
	// So it is skipped for standard input that starts like plain JSON.
	if head, _ := lines.Source.Peek(1); path != "-" || !bytes.ContainsAny(head, "{\" \t\r\n") {
		lines.Source, err = textfile.NewReader(lines.Source, "")
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	var first error
	failures := 0
	for {
		line, err := lines.Next()
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if line == nil {
			break
		}
		if utf8.Valid(line) {
			err = c.answer(ctx, index, line)
		} else {
			err = errNotUTF8
		}
		if rejected, ok := errors.AsType[*engine.Error](err); ok {
			first, failures = cmp.Or(first, fmt.Errorf("line %d: %w", lines.Number, err)), failures+1
			err = c.printJSON(map[string]any{"error": rejected})
		}
		if err := cmp.Or(err, c.out.Flush()); err != nil {
			return err
		}
	}
	if failures > 0 {
		return fmt.Errorf("%s: %s failed, the first on %w", name, pluralize(failures, "request"), first)
	}
	return nil
}

var errNotUTF8 error = &engine.Error{Code: "request", Message: textfile.ErrNotUTF8.Error()}
