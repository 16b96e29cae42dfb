// Package publish changes a bundle's folder so that readers see the old generation or the new, never a mixture.
//
// New files are written to a staging folder, then renamed into place, the entry last. Only then are
// old files removed. A run that is killed leaves files that nothing names, and the next run removes them.
package publish

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"sync"

	"github.com/findling-search/findling/format/entry"
)

// ErrLocked means that another writer has the bundle.
var ErrLocked = errors.New("another findling is writing this bundle: try again when it has finished")

const stagingName = ".findling-staging"

// Writer is the one process that may change a bundle. It publishes at most once.
type Writer struct {
	dir  string
	warn func(string)
	root *os.Root
	disk disk
	lock io.Closer
	// created lists the folders made for a first build, innermost first.
	created []string
	// current is nil if the folder has no sound entry.
	current *entry.Entry

	mutex  sync.Mutex
	staged map[string]bool
}

// Create locks dir for a build that replaces whatever bundle is there, making the folder if need be.
func Create(dir string, warn func(string)) (*Writer, error) {
	created := missingFolders(dir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the bundle's folder: %w", err)
	}
	w, err := lockFolder(dir, warn)
	if err != nil {
		return nil, err
	}
	w.created = created
	w.current, err = readEntry(w.FS())
	if err != nil {
		err = w.checkReplaceable(err)
		if err != nil {
			w.Close()
			return nil, err
		}
	}
	return w, nil
}

// Open locks the bundle in dir, which must have a sound entry.
func Open(dir string, warn func(string)) (*Writer, error) {
	w, err := lockFolder(dir, warn)
	if err != nil {
		return nil, err
	}
	w.current, err = readEntry(w.FS())
	if err != nil {
		w.Close()
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	return w, nil
}

func lockFolder(dir string, warn func(string)) (*Writer, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	held, err := lock(dir)
	if err != nil {
		root.Close()
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	w := &Writer{dir: dir, warn: warn, root: root, disk: realDisk{root}, lock: held, staged: map[string]bool{}}
	w.clearStaging()
	return w, nil
}

func missingFolders(dir string) (missing []string) {
	for dir = filepath.Clean(dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, dir)
	}
	return missing
}

// generations lists those that the bundle had when it was opened.
func (w *Writer) generations() []entry.Snapshot {
	if w.current == nil {
		return nil
	}
	return w.current.Snapshots()
}

// FS reads the bundle's folder.
func (w *Writer) FS() fs.FS { return os.DirFS(w.dir) }

// Put stages a file, unless the bundle has it already, byte for byte. It is safe for concurrent use.
func (w *Writer) Put(name string, data []byte) error {
	if !isBundleName(name) {
		return fmt.Errorf("%q is not a name that a bundle's file can have", name)
	}
	if w.has(name, data) {
		return nil
	}
	fresh, err := w.claim(name)
	if fresh && err == nil {
		err = w.disk.write(stagedPath(name), data)
	}
	if err != nil {
		return w.failure("write", name, err)
	}
	return nil
}

func (w *Writer) has(name string, data []byte) bool {
	if info, err := fs.Stat(w.FS(), name); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	existing, err := fs.ReadFile(w.FS(), name)
	return err == nil && bytes.Equal(existing, data)
}

// claim reports whether name is new to the staging folder, which it makes only when there is something to stage.
func (w *Writer) claim(name string) (fresh bool, err error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.staged) == 0 {
		if err := w.disk.mkdir(stagingName); err != nil {
			return false, err
		}
	}
	fresh = !w.staged[name]
	w.staged[name] = true
	return fresh, nil
}

func stagedPath(name string) string { return path.Join(stagingName, name) }

// failure names the file as the user knows it, not by its staging path.
func (w *Writer) failure(verb, name string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot %s %s: %w", verb, filepath.Join(w.dir, name), err)
}

// Close discards what was staged but not published, and releases the lock.
func (w *Writer) Close() {
	w.clearStaging()
	w.root.Close()
	w.lock.Close()
	for _, dir := range w.created {
		_ = os.Remove(dir) // Succeeds only if nothing was published.
	}
}

// clearStaging is best effort: what stays behind is overwritten or removed by the next run.
func (w *Writer) clearStaging() {
	if info, err := w.root.Lstat(stagingName); err != nil || !info.IsDir() {
		return
	}
	files, _ := fs.ReadDir(w.root.FS(), stagingName)
	for _, file := range files {
		if isBundleName(file.Name()) {
			_ = w.disk.remove(stagedPath(file.Name()))
		}
	}
	_ = w.disk.remove(stagingName)
}
