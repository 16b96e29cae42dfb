//go:build !prebuilt

package assets

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	_ "github.com/findling-search/findling" // Sets sources.Tree.
	"github.com/findling-search/findling/builder/internal/publish/assets/compile"
	"github.com/findling-search/findling/internal/sources"
)

const (
	workPrefix = "work-"
	// staleAfter bounds the cache. A binary whose runtime was removed compiles it again.
	staleAfter = 90 * 24 * time.Hour
	lockRetry  = 100 * time.Millisecond
)

// Load returns the runtime, and tells notify if it has to be compiled first.
func Load(ctx context.Context, notify func(string)) (*Runtime, error) {
	home, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("no folder to keep the compiled engine in: %w", err)
	}
	dir := filepath.Join(home, "findling")
	key, err := compile.Key(compile.Pinned, sources.Tree)
	if err != nil {
		return nil, err
	}
	if runtime, err := readArchive(archivePath(dir, key)); err == nil {
		return runtime, nil // This needs no go command.
	}
	toolchain, err := compile.FindToolchain(ctx)
	if err != nil {
		return nil, err
	}
	key, err = compile.Key(toolchain, sources.Tree)
	if err != nil {
		return nil, err
	}
	return cached(ctx, dir, key, func(work string) (*Runtime, error) {
		notify("compiling the browser's engine; this is done once")
		output, err := compile.Runtime(ctx, toolchain, sources.Tree, work)
		return (*Runtime)(output), err
	})
}

func archivePath(dir, key string) string { return filepath.Join(dir, "runtime-"+key+".zip") }

// cached returns the runtime kept in dir under key, calling build with a scratch folder if there is no sound one.
func cached(ctx context.Context, dir, key string, build func(work string) (*Runtime, error)) (*Runtime, error) {
	path := archivePath(dir, key)
	if runtime, err := readArchive(path); err == nil {
		return runtime, nil
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, fmt.Errorf("no folder to keep the compiled engine in: %w", err)
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	if _, err := lock.TryLockContext(ctx, lockRetry); err != nil {
		return nil, fmt.Errorf("locking %s: %w", dir, err)
	}
	defer lock.Close()
	if runtime, err := readArchive(path); err == nil {
		return runtime, nil // Another process compiled it while this one waited.
	}
	sweep(dir)

	work, err := os.MkdirTemp(dir, workPrefix)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(work)
	runtime, err := build(work)
	if err != nil {
		return nil, err
	}
	archive, err := runtime.Pack()
	if err != nil {
		return nil, err
	}
	staged := filepath.Join(work, "runtime.zip")
	if err := os.WriteFile(staged, archive, 0o644); err != nil {
		return nil, err
	}
	return runtime, os.Rename(staged, path)
}

func readArchive(path string) (*Runtime, error) {
	archive, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return unpack(archive)
}

// sweep removes stale runtimes and the scratch folders of killed runs. What it cannot remove does no harm.
func sweep(dir string) {
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), workPrefix) || isStale(file) {
			_ = os.RemoveAll(filepath.Join(dir, file.Name()))
		}
	}
}

func isStale(file fs.DirEntry) bool {
	info, err := file.Info()
	return err == nil && filepath.Ext(file.Name()) == ".zip" && time.Since(info.ModTime()) > staleAfter
}

// Pack returns the archive that is cached, or embedded by a prebuilt binary.
func (r *Runtime) Pack() ([]byte, error) {
	index, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	files := maps.Clone(r.Files)
	files[indexName] = index
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err = writer.Close()
	return archive.Bytes(), err
}
