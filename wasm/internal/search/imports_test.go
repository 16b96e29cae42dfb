package search

import (
	"go/build"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the engine's packages from the bottom up. The stages of a search start at typed.
var layers = strings.Fields(`address dates markup pattern ranking arena docset topk store index scorer expand docvalues stored
	typed plan match filter collapse rescore collect highlight browse response search machine`)

func TestImportsPointOneWay(t *testing.T) {
	for i, name := range layers {
		p, err := build.ImportDir("../"+name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range p.Imports {
			if strings.Contains(imported, "/wasm/internal/") && !slices.Contains(layers[:i], path.Base(imported)) {
				t.Errorf("%s imports %s, which is not below it", name, path.Base(imported))
			}
		}
	}
}
