package bulk

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/source/input"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

// Changes maps the id of each document that the actions touched to its final state, or to nil if it was deleted.
type Changes map[string]*document.Document

// editor applies actions to a bundle, in memory.
type editor struct {
	bundle   *indexer.Bundle
	ids      []string
	settings *settings.Settings
	mapper   *input.Mapper
	changes  Changes
	// absent lists the deletions that found nothing.
	absent []action
}

// Apply works out what the actions in source do to a bundle with the settings s. Messages refer to source by name.
func Apply(ctx context.Context, name string, source io.Reader, bundle *indexer.Bundle, s *settings.Settings, warn func(string)) (Changes, error) {
	ids, err := bundle.IDs()
	if err != nil {
		return nil, err
	}
	e := &editor{bundle: bundle, ids: ids, settings: s, mapper: input.NewMapper(s, bundle.Fields()), changes: Changes{}}
	err = readActions(name, source, func(a action) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return e.apply(a)
	})
	if err != nil {
		return nil, err
	}
	if len(e.absent) > 0 {
		message := fmt.Sprintf("%s: there is no document %q to delete", e.absent[0].origin, e.absent[0].id)
		if len(e.absent) > 1 {
			message += fmt.Sprintf("; %d deletions in all found nothing", len(e.absent))
		}
		warn(message)
	} else if len(e.changes) == 0 {
		warn(name + " has no changes")
	}
	return e.changes, nil
}

func (e *editor) exists(id string) bool {
	if d, changed := e.changes[id]; changed {
		return d != nil
	}
	_, found := slices.BinarySearch(e.ids, id)
	return found
}

func (e *editor) apply(a action) (err error) {
	exists, upsert := e.exists(a.id), false
	if a.verb == update {
		a.document, upsert, err = unwrap(a.document)
		if err != nil {
			return fmt.Errorf("%s: %w", a.documentOrigin, err)
		}
	}
	switch {
	case a.verb == remove && !exists:
		e.absent = append(e.absent, a)
	case a.verb == remove:
		e.changes[a.id] = nil
	case a.verb == create && exists:
		return fmt.Errorf(`%s: the document %q exists already: "index" replaces it`, a.origin, a.id)
	case a.verb == update && exists:
		e.changes[a.id], err = e.patch(a)
	case a.verb == update && !upsert:
		return fmt.Errorf(`%s: there is no document %q to update: "index" adds one`, a.origin, a.id)
	default:
		e.changes[a.id], err = e.mapper.Map(a.id, a.documentOrigin, a.document)
	}
	return err
}

// unwrap returns the fields of an update, which are either inside "doc" or at the top level.
func unwrap(line []byte) (fields []byte, upsert bool, err error) {
	var outer map[string]json.RawMessage
	if json.Unmarshal(line, &outer) != nil {
		return line, false, nil // The mapper says what is wrong with it.
	}
	if isObject(outer["script"]) {
		return nil, false, errors.New(`scripts are not run: give the new values, as in {"doc": {"price": 25}}`)
	}
	if !isObject(outer["doc"]) {
		return line, false, nil
	}
	for _, key := range slices.Sorted(maps.Keys(outer)) {
		if key != "doc" && key != "doc_as_upsert" && key != "detect_noop" {
			return nil, false, fmt.Errorf(`%q stands beside "doc": the fields to change go inside it`, key)
		}
	}
	if flag := outer["doc_as_upsert"]; flag != nil && json.Unmarshal(flag, &upsert) != nil {
		return nil, false, errors.New(`"doc_as_upsert" must be true or false`)
	}
	return outer["doc"], upsert, nil
}

func isObject(value json.RawMessage) bool { return len(value) > 0 && value[0] == '{' }
