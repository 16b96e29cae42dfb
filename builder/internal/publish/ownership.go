package publish

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
)

// checkReplaceable decides whether a build may go on in a folder whose entry could not be read.
// A damaged bundle is repaired, but another program's files that have Findling's fixed names are left alone.
func (w *Writer) checkReplaceable(entryErr error) error {
	if !isDamage(entryErr) {
		return fmt.Errorf("%s: %w", w.dir, entryErr)
	}
	files, err := fs.ReadDir(w.FS(), ".")
	if err != nil {
		return fmt.Errorf("%s: %w", w.dir, err)
	}
	if isOtherVersion(entryErr) || slices.ContainsFunc(files, w.isEvidentlyOurs) {
		if !errors.Is(entryErr, fs.ErrNotExist) {
			w.warn(fmt.Sprintf("replacing a bundle that cannot be read (%v)", entryErr))
		}
		return nil
	}
	for _, file := range files {
		if slices.Contains(mutableNames, file.Name()) {
			return fmt.Errorf("%s is not part of a bundle, and a build would overwrite it: move it, or choose another folder",
				filepath.Join(w.dir, file.Name()))
		}
	}
	return nil
}

// isEvidentlyOurs reports whether a file's own content shows that Findling wrote it.
func (w *Writer) isEvidentlyOurs(file fs.DirEntry) bool {
	name := file.Name()
	original, isCopy := copiedFile(name)
	if !file.Type().IsRegular() || !isBundleName(name) || !isCopy && slices.Contains(mutableNames, name) {
		return false
	}
	data, err := fs.ReadFile(w.FS(), name)
	if err != nil {
		return false
	}
	if isCopy {
		return bytes.HasPrefix(data, offlineOpening(original))
	}
	err = checkContent(name, data)
	return err == nil || isOtherVersion(err)
}

// knownNames lists the immutable files of the generations that the bundle had when it was opened.
// They are Findling's even if they have been damaged since.
func (w *Writer) knownNames() map[string]bool {
	known := map[string]bool{}
	for _, generation := range w.generations() {
		names, _ := listGeneration(w.FS(), generation) // A damaged manifest's files must speak for themselves.
		maps.Copy(known, setOf(names))
	}
	return known
}

// sweep removes Findling's files that are not live. The bundle is whole by now, so failures are only warnings.
func (w *Writer) sweep(live, known map[string]bool) {
	files, err := fs.ReadDir(w.FS(), ".")
	if err != nil {
		w.warn(w.failure("tidy", "", err).Error())
	}
	for _, file := range files {
		name := file.Name()
		if !live[name] && (known[name] && file.Type().IsRegular() || w.isEvidentlyOurs(file)) {
			if err := w.disk.remove(name); err != nil {
				w.warn(w.failure("remove", name, err).Error())
			}
		}
	}
}
