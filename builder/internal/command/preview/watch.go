package preview

import (
	"context"
	"fmt"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	shortestPause = 200 * time.Millisecond
	// pauseFactor keeps the scans of a huge site to a tenth of one core.
	pauseFactor = 9
)

// Watcher notices changes to files and folders. It polls: that works on shared and container mounts,
// has no limit on folders, and survives a generator that deletes its output and writes it again.
type Watcher struct {
	paths   []string
	exclude string
	seen    uint64
}

// NewWatcher notes the present state of paths, which need not exist. Nothing in the folder exclude counts.
func NewWatcher(paths []string, exclude string) *Watcher {
	w := &Watcher{paths: paths, exclude: exclude}
	w.seen = w.fingerprint()
	return w
}

// Wait returns once something has changed since it last returned and the changes have stopped.
func (w *Watcher) Wait(ctx context.Context) error {
	last, pause := w.seen, shortestPause
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		start := time.Now()
		now := w.fingerprint()
		if now != w.seen && now == last {
			w.seen = now
			return nil
		}
		last, pause = now, max(shortestPause, pauseFactor*time.Since(start))
	}
}

// fingerprint covers files only: a folder's time changes when the bundle is made inside it.
func (w *Watcher) fingerprint() uint64 {
	digest := fnv.New64a()
	excluded, _ := os.Stat(w.exclude)
	for _, path := range w.paths {
		scan(digest, path, []fs.FileInfo{excluded})
	}
	return digest.Sum64()
}

// scan follows symbolic links. It does not enter the folders in skipped, which include its ancestors, so it cannot loop.
// It treats what it cannot read as absent, and leaves the build to report it.
func scan(digest io.Writer, path string, skipped []fs.FileInfo) {
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	if !info.IsDir() {
		fmt.Fprintln(digest, path, info.Size(), info.ModTime().UnixNano(), info.Mode())
		return
	}
	for _, folder := range skipped {
		if os.SameFile(folder, info) {
			return
		}
	}
	files, _ := os.ReadDir(path)
	for _, file := range files {
		if name := file.Name(); !strings.HasPrefix(name, ".") && name != "node_modules" {
			scan(digest, filepath.Join(path, name), append(skipped, info))
		}
	}
}
