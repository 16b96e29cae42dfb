package publish

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

// checkers bounds the files read at once, which may come over a network.
const checkers = 8

// Verify checks every file of every generation in dir, and joins an error for each bad one.
func Verify(ctx context.Context, dir fs.FS) error {
	e, err := readEntry(dir)
	if err != nil {
		return err
	}
	checked := map[string]bool{}
	var problems []error
	for i, generation := range e.Snapshots() {
		names, err := checkGeneration(ctx, dir, generation, checked)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil && i > 0 {
			err = fmt.Errorf("in the earlier generation %s:\n%w", generation.Generation, err)
		}
		problems = append(problems, err)
		maps.Copy(checked, setOf(names))
	}

	expected, _ := readScripts(dir, e.Scripts) // If it is damaged, that has been reported above.
	for _, name := range slices.Sorted(maps.Keys(expected)) {
		data, err := readFile(dir, name)
		if err == nil && !bytes.Equal(data, expected[name]) {
			err = damaged(name)
		}
		problems = append(problems, err)
	}
	if e.Offline {
		problems = append(problems, checkOfflineCopy(dir, entry.FileName, e.Marshal()))
	}
	return errors.Join(problems...)
}

// checkGeneration names a generation's immutable files, and checks those that are not in skip.
func checkGeneration(ctx context.Context, dir fs.FS, s entry.Snapshot, skip map[string]bool) ([]string, error) {
	names, listErr := listGeneration(dir, s)
	problems := make([]error, len(names))
	var group errgroup.Group
	group.SetLimit(checkers)
	for i, name := range names {
		if !skip[name] && ctx.Err() == nil {
			group.Go(func() error { problems[i] = checkFile(dir, name); return nil })
		}
	}
	_ = group.Wait()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if problems[slices.Index(names, s.Manifest.Name)] == nil {
		problems = append(problems, listErr) // Otherwise the manifest has been named already.
	}
	return names, errors.Join(problems...)
}

// checkFile checks an immutable file against its name.
func checkFile(dir fs.FS, name string) error {
	if original, isCopy := copiedFile(name); isCopy {
		data, err := readFile(dir, original)
		if err != nil || checkContent(original, data) != nil {
			return nil // The original is the one to report.
		}
		return checkOfflineCopy(dir, original, data)
	}
	data, err := readFile(dir, name)
	if err != nil {
		return err
	}
	return checkContent(name, data)
}

func checkContent(name string, data []byte) error {
	switch {
	case format.ValidName(name):
		return format.CheckFile(name, data)
	case entry.Worker.Name(data) == name, entry.Translation.Name(data) == name:
		return nil
	}
	if plain, ok := inflate(data); ok && (entry.Engine.Name(plain) == name || entry.Scripts.Name(plain) == name) {
		return nil
	}
	return damaged(name)
}
