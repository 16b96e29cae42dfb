package testsite

import (
	"bytes"
	"compress/gzip"

	"github.com/findling-search/findling/format/entry"
)

// Runtime makes a runtime of a few bytes, for tests that publish hundreds of bundles and run none in a browser.
// Each release has files of its own.
func Runtime(release string) (entry.Runtime, map[string][]byte) {
	files := map[string][]byte{}
	for _, name := range []string{entry.LibraryName, entry.SearchBoxName, entry.LicensesName} {
		files[name] = []byte(name + " of " + release)
	}
	engine := func(kind string) string {
		plain := []byte(kind + " engine of " + release)
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, _ = writer.Write(plain) // A bytes.Buffer takes everything.
		_ = writer.Close()
		files[entry.Engine.Name(plain)] = packed.Bytes()
		return entry.Engine.Name(plain)
	}
	translation := []byte("translation of " + release)
	files[entry.Translation.Name(translation)] = translation
	worker := []byte("worker of " + release)
	files[entry.Worker.Name(worker)] = worker
	return entry.Runtime{
		ID: entry.Hash([]byte(release)), Worker: entry.Worker.Name(worker), Engine: engine("starter"), FullEngine: engine("complete"),
	}, files
}
