package engine

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

const (
	frozenGeneration = "0d06b1efaa1d6b78"
	frozenManifest   = frozenGeneration + ".bin"
)

var frozen = os.DirFS("../../testdata/format-v1/bundle")

// folderFunc is a folder that misbehaves in the way that a test chooses.
type folderFunc func(name string) (fs.File, error)

func (f folderFunc) Open(name string) (fs.File, error) { return f(name) }

func open(t *testing.T, bundles ...Bundle) *Index {
	t.Helper()
	index, err := Open(t.Context(), bundles...)
	if err != nil {
		t.Fatal(err)
	}
	return index
}

func search(t *testing.T, index *Index, request Request) *Response {
	t.Helper()
	response, err := index.Search(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func ids(response *Response) string {
	var all []string
	for _, hit := range response.Hits {
		all = append(all, hit.ID)
	}
	return strings.Join(all, " ")
}

// expectLighthouse runs a search that reads the dictionary, positions and text.
func expectLighthouse(t *testing.T, index *Index) {
	t.Helper()
	response, err := index.Search(t.Context(), lighthouse)
	if err != nil || ids(response) != "index.html" || !strings.Contains(response.Hits[0].Excerpt, "<mark>trimmed") {
		t.Errorf("got %+v, %v", response, err)
	}
}

var lighthouse = Text(`"keepers trimmed"`)

func expectError(t *testing.T, err error, code, part string) Error {
	t.Helper()
	failure, ok := errors.AsType[*Error](err)
	if !ok || failure.Code != code || !strings.Contains(failure.Message, part) {
		t.Fatalf("got %#v, want the code %q and %q", err, code, part)
	}
	return *failure
}
