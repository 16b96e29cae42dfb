// Package compile turns the module's sources into the runtime that a browser loads.
package compile

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/findling-search/findling/format/entry"
)

// licences covers Findling and all that the engines link.
//
//go:embed LICENSES.txt
var licences []byte

// Output is a runtime. Package assets describes its fields, and cannot be imported from here.
type Output struct {
	Names        entry.Runtime
	Stemmers     map[string]string
	Translations map[string]string
	Pagefind     map[string]string
	Warning      string
	Files        map[string][]byte
}

// Key identifies what Runtime makes of tree.
func Key(toolchain Toolchain, tree fs.FS) (string, error) {
	digest := sha256.New()
	fmt.Fprintln(digest, toolchain)
	err := eachSource(tree, func(name string, content []byte) error {
		_, err := fmt.Fprintf(digest, "%q %d %s", name, len(content), content)
		return err
	})
	return entry.Hash(digest.Sum(nil)), err
}

// Runtime compiles tree in the empty folder work.
func Runtime(ctx context.Context, toolchain Toolchain, tree fs.FS, work string) (*Output, error) {
	if err := extract(tree, work); err != nil {
		return nil, err
	}
	worker, err := workerScript(work)
	if err != nil {
		return nil, err
	}
	o := &Output{Names: entry.Runtime{Worker: entry.Worker.Name(worker)}, Stemmers: map[string]string{}}
	o.Files = map[string][]byte{o.Names.Worker: worker, entry.LicensesName: licences}
	if err := o.addEngines(ctx, toolchain, work); err != nil {
		return nil, err
	}

	translations, err := o.addTranslations(work)
	if err != nil {
		return nil, err
	}
	o.Pagefind, err = pagefindFiles(work)
	if err != nil {
		return nil, err
	}

	// The page's scripts contain the id, so it is taken from a draft of them that lacks it.
	draft, err := pageScripts(work, o.Names, translations)
	if err != nil {
		return nil, err
	}
	o.Names.ID = entry.Hash(fmt.Appendf(nil, "%s %s", o.Names, draft))
	scripts, err := pageScripts(work, o.Names, translations)
	maps.Copy(o.Files, scripts)
	return o, err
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
