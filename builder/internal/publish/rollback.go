package publish

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/findling-search/findling/format/entry"
)

// Rollback makes a kept generation current, with its own scripts and engines, and returns its name.
// With no generation named it goes one back, never to one that a rollback has withdrawn.
func (w *Writer) Rollback(ctx context.Context, generation string) (string, error) {
	next, err := rolledBack(w.current, generation)
	if err != nil {
		return "", fmt.Errorf("%s: %w", w.dir, err)
	}
	names, err := checkGeneration(ctx, w.FS(), next.Snapshot, nil)
	if err != nil {
		return "", fmt.Errorf("%s: cannot return to generation %s:\n%w", w.dir, next.Generation, err)
	}
	scripts, err := readScripts(w.FS(), next.Scripts)
	if err != nil {
		return "", err
	}
	for _, name := range scriptNames {
		if err := w.Put(name, scripts[name]); err != nil {
			return "", err
		}
	}
	live := setOf(names)
	next.Previous, err = w.soundGenerations(ctx, next.Previous, len(next.Previous), live)
	if err != nil {
		return "", err
	}
	return next.Generation, w.switchTo(ctx, next, live)
}

func rolledBack(now *entry.Entry, generation string) (*entry.Entry, error) {
	all := now.Snapshots()
	at := 1 + slices.IndexFunc(now.Previous, func(s entry.Snapshot) bool {
		return s.Generation == generation || generation == "" && !s.Withdrawn
	})
	switch {
	case at == 0 && generation == now.Generation:
		return &entry.Entry{Snapshot: now.Snapshot, Previous: now.Previous}, nil
	case at == 0 && generation == "":
		return nil, errors.New(`there is no earlier generation to return to; the setting "keep" says how many are kept`)
	case at == 0:
		return nil, fmt.Errorf(`no generation %q is kept; "findling inspect" lists those that are`, generation)
	}
	target, before, after := all[at], all[:at], all[at+1:]
	if target.Withdrawn { // This undoes a rollback.
		target.Withdrawn = false
		return &entry.Entry{Snapshot: target, Previous: slices.Concat(before, after)}, nil
	}
	for i := range before {
		before[i].Withdrawn = true
	}
	return &entry.Entry{Snapshot: target, Previous: slices.Concat(after, before)}, nil
}
