//go:build sites

package builder

import (
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

const pythonManual = "/usr/share/doc/python3.11/html"

func TestRebuildingTheUnchangedPythonManualWritesNothing(t *testing.T) {
	options := BuildOptions{Inputs: []string{pythonManual}, Out: t.TempDir()}
	build(t, options)
	before := testsite.Read(t, options.Out)
	if build(t, options).Changed {
		t.Error("the unchanged manual changed the bundle")
	}
	expectUnchanged(t, options.Out, before)
}
