package compile

import (
	"bytes"
	"os"
	"path"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/findling-search/findling/builder/internal/publish/assets/compile/cut"
	"github.com/findling-search/findling/builder/internal/testsite"
)

func toolchain(t *testing.T) Toolchain {
	t.Helper()
	found, err := FindToolchain(t.Context())
	testsite.Must(t, err)
	return found
}

func TestACutProgramGivesTheRightAnswerOrTraps(t *testing.T) {
	dir, tools := testsite.Folder(t, map[string]string{"go.mod": "module exercise\ngo 1.26"}), toolchain(t)
	testsite.Must(t, os.CopyFS(dir, os.DirFS("testdata/exercise")))
	linked, err := tools.link(t.Context(), dir, ".")
	testsite.Must(t, err)
	program, err := tools.start(t.Context(), dir, ".", linked)
	testsite.Must(t, err)
	profile := cut.ParseProfile("# A comment.\nmain.unused\nmain.renamedLongAgo\n")
	starter, err := program.Cut(profile, map[string][]string{"letters": {"exercise/optional"}})
	testsite.Must(t, err)
	for _, text := range []string{"only unused reads this", "the extension's text", "runtime.mallocgc"} {
		if !bytes.Contains(linked, []byte(text)) || bytes.Contains(starter.Module, []byte(text)) {
			t.Errorf("%q was not cut", text)
		}
	}

	const trap = -100
	for _, c := range []struct {
		export         string
		argument, want int32
		isExtended     bool
	}{
		{"square", 12, 144, false}, {"square", 100, trap, false},
		{"tangle", 27, 111, false}, {"tangle", 6, 8, false},
		{"descend", 100, 5050, false}, {"descend", 1000, trap, false},
		{"allocate", 50, 2, false}, {"allocate", 200, trap, false},
		{"rescue", 1, 6, false}, {"rescue", 2, trap, false},
		{"concurrently", 1, trap, false},
		{"choose", 0, trap, true}, {"choose", 1, trap, false}, {"choose", 1, 'h', true}, {"choose", 2, 2, false},
	} {
		host := wazero.NewRuntimeWithConfig(t.Context(), wazero.NewRuntimeConfigInterpreter())
		wasi_snapshot_preview1.MustInstantiate(t.Context(), host)
		instance, err := host.InstantiateWithConfig(t.Context(), starter.Module, wazero.NewModuleConfig().WithName("starter"))
		testsite.Must(t, err)
		if c.isExtended {
			_, err := host.Instantiate(t.Context(), starter.Extensions["letters"])
			testsite.Must(t, err)
		}
		got := int32(trap)
		if results, err := instance.ExportedFunction(c.export).Call(t.Context(), uint64(c.argument)); err == nil {
			got = int32(results[0])
		}
		if got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
		testsite.Must(t, host.Close(t.Context()))
	}
}

func TestAnUnknownReleaseGivesTheUncutEngineAndAWarning(t *testing.T) {
	o := &Output{Files: map[string][]byte{}, Stemmers: map[string]string{}}
	dir := testsite.Folder(t, map[string]string{"go.mod": "module exercise\ngo 1.26", "wasm/exports/main.go": "package main\nfunc main() {}"})
	testsite.Must(t, o.addEngines(t.Context(), "go1.99.0", dir))
	if o.Names.Engine != o.Names.FullEngine || len(o.Files) != 1 || o.Files[o.Names.Engine] == nil || o.Names.AllStemmers != "" {
		t.Errorf("got %+v", o.Names)
	}
	testsite.Contains(t, o.Warning, "go1.99.0", string(Pinned))
}

func TestThePinnedToolchainIsFetchedWhereThatIsAllowedAndPossible(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for the go command is a shell script")
	}
	// It is version OWN, and can become any other that REACHABLE matches.
	const script = `#!/bin/sh
if [ "$2" = GOTOOLCHAIN ]; then echo "$GOTOOLCHAIN"; exit; fi
case $GOTOOLCHAIN in local) echo "$OWN" ;; $REACHABLE) echo "${GOTOOLCHAIN%+path}" ;; *) exit 1 ;; esac
`
	dir := t.TempDir()
	testsite.Must(t, os.WriteFile(path.Join(dir, "go"), []byte(script), 0o755))
	t.Setenv("PATH", dir)
	var got []Toolchain
	for _, c := range []string{"go1.27.1 auto *", "go1.27.1 auto none", "go1.27.1 local *", "go1.26.2 path *+path", "go1.26.2 path " + string(Pinned)} {
		for i, name := range []string{"OWN", "GOTOOLCHAIN", "REACHABLE"} {
			t.Setenv(name, strings.Fields(c)[i])
		}
		got = append(got, toolchain(t))
	}
	if want := []Toolchain{Pinned, "go1.27.1", "go1.27.1", Pinned, "go1.26.2"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
