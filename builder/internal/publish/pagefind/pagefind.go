// Package pagefind writes the folder pagefind/ beside a bundle, from which themes made for Pagefind load their search.
package pagefind

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// ScriptName is the module with Pagefind's API.
	ScriptName = "pagefind.js"

	folderName = "pagefind"
	// descriptionName holds JSON. Under that ending, the next build could take it for a file of records.
	descriptionName = "findling-site.txt"
	// signature opens each script and style sheet, and tells it from a file of Pagefind's own.
	signature = "/* Written by Findling. */\n"
)

// description is what the scripts know of a site, their own or one that is merged in.
type description struct {
	// Bundle is a relative URL.
	Bundle string `json:"bundle"`
	// Meta has the keys that pages declare as metadata.
	Meta []string `json:"meta"`
}

// Folder is where Write writes, for the bundle in the folder bundle.
func Folder(bundle string) string { return filepath.Join(bundle, "..", folderName) }

// Write puts files, given by name, in the bundle's Folder. It replaces Pagefind's own ScriptName,
// but leaves Pagefind's own UI in place, since that works with the new script.
func Write(bundle string, files map[string]string, metaKeys []string) (changed bool, err error) {
	absolute, err := filepath.Abs(bundle)
	if err != nil {
		return false, err
	}
	site, err := json.Marshal(description{"../" + url.PathEscape(filepath.Base(absolute)) + "/", append([]string{}, metaKeys...)})
	if err != nil {
		return false, err
	}
	contents := map[string][]byte{descriptionName: site}
	for name, text := range files {
		contents[name] = []byte(signature + text)
		if strings.HasSuffix(name, ".js") {
			contents[name] = fmt.Appendf(nil, "%svar FINDLING_SITE=%s;\n%s", signature, site, text)
		}
	}
	dir := Folder(bundle)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return false, fmt.Errorf("cannot make the folder for Pagefind's script: %w", err)
	}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		path := filepath.Join(dir, name)
		existing, err := os.ReadFile(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return changed, err
		}
		isOthersUI := err == nil && name != ScriptName && name != descriptionName && !bytes.HasPrefix(existing, []byte(signature))
		if isOthersUI || bytes.Equal(existing, contents[name]) {
			continue
		}
		if err := replace(path, contents[name]); err != nil {
			return changed, fmt.Errorf("cannot write %s: %w", path, err)
		}
		changed = true
	}
	return changed, nil
}

// replace never lets a server see half of the file.
func replace(path string, content []byte) error {
	staged := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".new")
	err := os.WriteFile(staged, content, 0o644)
	if err == nil {
		err = os.Rename(staged, path)
	}
	if err != nil {
		_ = os.Remove(staged) // The first error is the one to report.
	}
	return err
}
