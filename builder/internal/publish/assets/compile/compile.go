// Package compile turns the module's sources into the runtime that a browser loads.
package compile

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/format/entry"
)

// licences covers Findling and all that the engines link.
//
//go:embed LICENSES.txt
var licences []byte

// Key identifies what Runtime makes of tree.
func Key(tree fs.FS) (string, error) {
	digest := sha256.New()
	fmt.Fprintln(digest, runtime.Version())
	err := eachSource(tree, func(name string, content []byte) error {
		_, err := fmt.Fprintf(digest, "%q %d %s", name, len(content), content)
		return err
	})
	return entry.Hash(digest.Sum(nil)), err
}

// Runtime compiles tree in the empty folder work, and returns the runtime's files by name.
func Runtime(ctx context.Context, tree fs.FS, work string) (entry.Runtime, map[string][]byte, error) {
	if err := extract(tree, work); err != nil {
		return entry.Runtime{}, nil, err
	}
	worker, err := workerScript(work)
	if err != nil {
		return entry.Runtime{}, nil, err
	}
	var core, full engine
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) { core, err = buildEngine(ctx, work, coreTag); return err })
	group.Go(func() (err error) { full, err = buildEngine(ctx, work, fullTag); return err })
	if err := group.Wait(); err != nil {
		return entry.Runtime{}, nil, err
	}

	// The page's scripts contain the id, so it is taken from a draft of them that lacks it.
	names := entry.Runtime{Worker: entry.Worker.Name(worker), Engine: core.name, FullEngine: full.name}
	draft, err := pageScripts(work, names)
	if err != nil {
		return entry.Runtime{}, nil, err
	}
	names.ID = entry.Hash(fmt.Appendf(nil, "%s %s", names, draft))
	files, err := pageScripts(work, names)
	if err != nil {
		return entry.Runtime{}, nil, err
	}
	files[names.Worker], files[core.name], files[full.name] = worker, core.gzipped, full.gzipped
	files[entry.LicensesName] = licences
	return names, files, nil
}

func extract(tree fs.FS, dir string) error {
	return eachSource(tree, func(name string, content []byte) error {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		return os.WriteFile(path, content, 0o644)
	})
}

// eachSource visits the files of tree in order, but for tests and their data.
func eachSource(tree fs.FS, visit func(name string, content []byte) error) error {
	return fs.WalkDir(tree, ".", func(name string, file fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file.Name() == "testdata":
			return fs.SkipDir
		case file.IsDir() || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		content, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		return visit(name, content)
	})
}
