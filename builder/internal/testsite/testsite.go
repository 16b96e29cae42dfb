// Package testsite makes and reads the folders that tests work on.
package testsite

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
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

// Fails ends the test unless err has each of these parts in its message.
func Fails(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	Contains(t, err.Error(), parts...)
}

// Contains ends the test unless text has each of these parts.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Fatalf("%q is not in:\n%s", part, text)
		}
	}
}

// Differing names the files that are in only one of two folders, as Read gives them, or differ between them.
func Differing(a, b map[string]string) (names []string) {
	for _, name := range slices.Concat(slices.Collect(maps.Keys(a)), slices.Collect(maps.Keys(b))) {
		first, inA := a[name]
		if second, inB := b[name]; inA != inB || first != second {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Damages are the ways in which a file goes bad on its way to a host. Nil stands for a file that is missing.
var Damages = map[string]func(content []byte) []byte{
	"missing":    func([]byte) []byte { return nil },
	"empty":      func([]byte) []byte { return []byte{} },
	"cut short":  func(content []byte) []byte { return content[:len(content)*2/3] },
	"a web page": func([]byte) []byte { return []byte(Page("Not found", strings.Repeat("No such page. ", 2000))) },
	"altered": func(content []byte) []byte {
		altered := slices.Clone(content)
		altered[len(altered)/2] ^= 0x10
		return altered
	},
}

// Damaged is a folder in memory, in which one of the files has been damaged.
func Damaged(files map[string]string, name string, damage func([]byte) []byte) fs.FS {
	dir := fstest.MapFS{}
	for name, content := range files {
		dir[name] = &fstest.MapFile{Data: []byte(content)}
	}
	dir[name].Data = damage(dir[name].Data)
	if dir[name].Data == nil {
		delete(dir, name)
	}
	return dir
}
