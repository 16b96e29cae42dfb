//go:build sites

package builder

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

const pythonManual = "/usr/share/doc/python3.11/html"

// The runtime of these tests is a few bytes, so the share is of the index alone.
func TestOneWordChangesLittleOfThePythonManual(t *testing.T) {
	site := map[string]string{}
	testsite.Must(t, fs.WalkDir(os.DirFS(pythonManual), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".html") {
			return err
		}
		content, err := os.ReadFile(filepath.Join(pythonManual, name))
		site[name] = string(content)
		return err
	}))
	dir := testsite.Folder(t, site)
	first := build(t, BuildOptions{Inputs: []string{dir}})
	before := testsite.Read(t, first.Out)
	if again := build(t, BuildOptions{Inputs: []string{dir}, Out: first.Out}); again.Changed {
		t.Error("the unchanged manual changed the bundle")
	}

	// A short page, a middling one and the longest; new words, a common one and the commonest.
	for page, word := range map[string]string{
		"about.html": "zugspitze", "library/json.html": "function", "library/os.html": "moraine", "library/stdtypes.html": "the",
	} {
		testsite.Write(t, dir, map[string]string{page: strings.Replace(site[page], "<p>", "<p>"+word+" ", 1)})
		after, changed := testsite.Read(t, build(t, BuildOptions{Inputs: []string{dir}}).Out), 0
		for _, name := range testsite.Differing(before, after) {
			changed += len(after[name])
		}
		share := 100 * float64(changed) / float64(first.Bytes)
		t.Logf("%q in %s changes %.1f%%", word, page, share)
		if changed == 0 || share >= 5 {
			t.Errorf("%q in %s changes %d of %d bytes", word, page, changed, first.Bytes)
		}
		testsite.Write(t, dir, map[string]string{page: site[page]})
	}
}
