//go:build !prebuilt

package assets

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/findling-search/findling/builder/internal/publish/assets/compile"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/internal/sources"
)

// As delivered, in bytes. On 4G, each 100 KB delays a first search by 90 ms.
const (
	starterCap = 320_000
	// tenStemmersCap is for the ten largest together.
	tenStemmersCap = 50_000
	completeCap    = 1_600_000
)

func load(t *testing.T) *Runtime {
	t.Helper()
	runtime, err := Load(t.Context(), func(string) {})
	testsite.Must(t, err)
	return runtime
}

func TestEnginesStayWithinTheirBudgets(t *testing.T) {
	runtime := load(t)
	var stemmers []int
	for _, name := range runtime.Stemmers {
		stemmers = append(stemmers, len(runtime.Files[name]))
	}
	slices.Sort(stemmers)
	ten := 0
	for _, size := range stemmers[max(len(stemmers)-10, 0):] {
		ten += size
	}
	for _, c := range []struct {
		name        string
		size, limit int
	}{
		{"the starter", len(runtime.Files[runtime.Names.Engine]), starterCap},
		{"ten stemmers", ten, tenStemmersCap},
		{"the complete engine", len(runtime.Files[runtime.Names.FullEngine]), completeCap},
	} {
		t.Logf("%s: %d bytes", c.name, c.size)
		if c.size == 0 || c.size > c.limit {
			t.Errorf(`%s: %d bytes, and the budget is %d. "make profile" may help. %s`, c.name, c.size, c.limit, runtime.Warning)
		}
	}
}

func TestABundleGetsTheStemmersOfItsLanguagesAndNoOthers(t *testing.T) {
	runtime := load(t)
	files, stemmers := runtime.FilesFor([]string{"en", "nb", "nn", "pl", "de", "zh"})
	if want := slices.Sorted(slices.Values([]string{runtime.Stemmers["no"], runtime.Stemmers["de"]})); !slices.Equal(stemmers, want) {
		t.Errorf("got %q, want %q", stemmers, want)
	}
	for stemmer, name := range runtime.Stemmers {
		if has := files[name] != nil; has != (stemmer == "no" || stemmer == "de") {
			t.Errorf("has the file of %s: %t", stemmer, has)
		}
	}
}

func TestUsersGoSettingsDoNotChangeTheRuntime(t *testing.T) {
	want := load(t)
	t.Setenv("GOFLAGS", "-mod=vendor -gcflags=-N")
	t.Setenv("GOWORK", filepath.Join(t.TempDir(), "absent.work"))
	t.Setenv("GOOS", "plan9")
	t.Setenv("GOEXPERIMENT", "nogreenteagc")
	toolchain, err := compile.FindToolchain(t.Context())
	testsite.Must(t, err)
	got, err := compile.Runtime(t.Context(), toolchain, sources.Tree, t.TempDir())
	testsite.Must(t, err)
	if !reflect.DeepEqual((*Runtime)(got), want) {
		t.Errorf("compiled %+v, want %+v", got.Names, want.Names)
	}
}

func TestCacheCompilesOnceForConcurrentCallersAndRecovers(t *testing.T) {
	dir := testsite.Folder(t, map[string]string{workPrefix + "killed/linked.wasm": "half"})
	want := &Runtime{Names: entry.Runtime{ID: "id"}, Files: map[string][]byte{"findling.js": []byte("text")}}
	var builds atomic.Int32
	fetch := func() {
		got, err := cached(t.Context(), dir, "key", func(string) (*Runtime, error) { builds.Add(1); return want, nil })
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v", got, err)
		}
	}
	broken := errors.New("no compiler")
	if _, err := cached(t.Context(), dir, "key", func(string) (*Runtime, error) { return nil, broken }); !errors.Is(err, broken) {
		t.Fatalf("a failed build gave %v", err)
	}
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(fetch)
	}
	callers.Wait()
	if files, _ := os.ReadDir(dir); builds.Load() != 1 || len(files) != 2 {
		t.Fatalf("%d builds left %v, want one build, its archive and the lock", builds.Load(), files)
	}

	archive := testsite.Read(t, dir)["runtime-key.zip"]
	testsite.Write(t, dir, map[string]string{"runtime-key.zip": strings.Replace(archive, "text", "test", 1)})
	fetch()
	if builds.Load() != 2 {
		t.Error("a damaged archive was not built again")
	}
}
