// Package bulk reads a list of changes, in the bulk format of Elasticsearch, and works out its effect on a bundle.
package bulk

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/spelling"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// The actions.
const (
	index  = "index"
	create = "create"
	update = "update"
	remove = "delete"
)

var verbs = []string{index, create, update, remove}

// action is one change. Its document is a JSON object, or nil for a deletion.
type action struct {
	verb, id string
	document []byte
	// origin and documentOrigin name its two lines in messages.
	origin, documentOrigin string
}

// lines reads lines, and puts the file's name in each error.
type lines struct {
	textfile.Lines
	name string
}

func (l *lines) origin() string { return fmt.Sprintf("%s: line %d", l.name, l.Number) }

// next returns nil after the last line.
func (l *lines) next() ([]byte, error) {
	line, err := l.Next()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.name, err)
	}
	if !utf8.Valid(line) {
		return nil, fmt.Errorf("%s: %w", l.origin(), textfile.ErrNotUTF8)
	}
	return line, nil
}

// readActions calls apply for each action in source. Messages refer to source by name.
func readActions(name string, source io.Reader, apply func(action) error) error {
	decoded, err := textfile.NewReader(source, "")
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	in := &lines{textfile.Lines{Source: decoded}, name}
	for {
		line, err := in.next()
		if line == nil {
			return err
		}
		a, err := parseAction(line)
		a.origin = in.origin()
		if err != nil {
			return fmt.Errorf("%s: %w", a.origin, err)
		}
		if a.verb != remove {
			a.document, err = in.next()
			if err != nil {
				return err
			}
			// Indexing the next action as this one's document would lose both.
			if _, notAction := parseAction(a.document); a.document == nil || notAction == nil {
				return fmt.Errorf("%s: %q must be followed by a line with the document", a.origin, a.verb)
			}
			a.documentOrigin = in.origin()
		}
		if err := apply(a); err != nil {
			return err
		}
	}
}

func parseAction(line []byte) (action, error) {
	const example = `expected an action such as {"index": {"_id": "a"}}`
	var outer map[string]map[string]json.RawMessage
	err := json.Unmarshal(line, &outer)
	if syntax, isSyntax := errors.AsType[*json.SyntaxError](err); isSyntax {
		return action{}, fmt.Errorf("%w; %s", syntax, example)
	}
	if err != nil || len(outer) != 1 {
		return action{}, errors.New(example)
	}
	a := action{verb: slices.Collect(maps.Keys(outer))[0]}
	if !slices.Contains(verbs, a.verb) {
		return action{}, fmt.Errorf("unknown action %q: %s", a.verb, spelling.Hint(a.verb, verbs))
	}
	for _, key := range slices.Sorted(maps.Keys(outer[a.verb])) {
		// "_index" and "_type" are accepted and ignored, so that an export from Elasticsearch needs no editing.
		if key != "_id" && key != "_index" && key != "_type" {
			return action{}, fmt.Errorf(`%q takes "_id", not %q`, a.verb, key)
		}
	}
	var number json.Number
	if id := outer[a.verb]["_id"]; json.Unmarshal(id, &a.id) != nil && json.Unmarshal(id, &number) == nil {
		a.id = number.String()
	}
	a.id = strings.TrimSpace(a.id)
	if a.id == "" { // As a build trims a record's id.
		return action{}, fmt.Errorf(`%q needs an "_id", a string or a number`, a.verb)
	}
	return a, nil
}
