// Package testsite makes and reads the folders that tests work on.
package testsite

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Must ends the test if its set-up failed.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Folder makes a temporary folder of these files, given by path and content.
func Folder(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	Write(t, dir, files)
	return dir
}

// Write adds files to dir, or replaces them.
func Write(t testing.TB, dir string, files map[string]string) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		Must(t, os.WriteFile(path, []byte(content), 0o644))
	}
}

// Read returns every file under dir, by path.
func Read(t testing.TB, dir string) map[string]string {
	t.Helper()
	files, tree := map[string]string{}, os.DirFS(dir)
	Must(t, fs.WalkDir(tree, ".", func(name string, file fs.DirEntry, err error) error {
		if err != nil || file.IsDir() {
			return err
		}
		content, err := fs.ReadFile(tree, name)
		files[name] = string(content)
		return err
	}))
	return files
}

// Page is a whole HTML page in English.
func Page(title, text string) string {
	return `<!doctype html><html lang="en"><meta charset="utf-8"><title>` + title + `</title><main><h1>` + title +
		`</h1><p>` + text + `</p></main>`
}
