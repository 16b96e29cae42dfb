package compile

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

const runExercise = `
const wasi = new (require("node:wasi").WASI)({ version: "preview1" });
const instance = new WebAssembly.Instance(new WebAssembly.Module(require("node:fs").readFileSync(process.argv[1])), wasi.getImportObject());
wasi.initialize(instance);
instance.exports.exercise();`

func TestAStrippedProgramCollectsGrowsAndRecovers(t *testing.T) {
	source, err := os.ReadFile("testdata/exercise.go")
	testsite.Must(t, err)
	dir := testsite.Folder(t, map[string]string{"go.mod": "module exercise\ngo 1.26", "main.go": string(source)})
	wasm, err := buildWasm(t.Context(), dir, ".", coreTag)
	testsite.Must(t, err)
	if bytes.Contains(wasm, []byte("main.descend")) {
		t.Fatalf("nothing was stripped: compare strip.go with the runtime of this Go, and raise strippedRelease from %s", strippedRelease)
	}
	testsite.Write(t, dir, map[string]string{"stripped.wasm": string(wasm)})
	output, err := exec.CommandContext(t.Context(), "node", "--no-warnings", "-e", runExercise, filepath.Join(dir, "stripped.wasm")).CombinedOutput()
	if want := "4501500 10100 true true true\n"; err != nil || string(output) != want {
		t.Errorf("got %q, %v; want %q", output, err, want)
	}
}

func TestStripRefusesAnImageWithoutTables(t *testing.T) {
	if err := stripTracebacks(bytes.Repeat([]byte(tableMagic), 100), 0); !errors.Is(err, errUnexpectedWasm) {
		t.Errorf("got %v", err)
	}
}
