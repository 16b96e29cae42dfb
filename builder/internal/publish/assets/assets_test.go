//go:build !prebuilt

package assets

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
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
	coreEngineCap = 1_000_000
	fullEngineCap = 1_400_000
)

func load(t *testing.T) *Runtime {
	t.Helper()
	runtime, err := Load(t.Context(), func(string) {})
	testsite.Must(t, err)
	return runtime
}

func TestEnginesStayWithinTheirBudgets(t *testing.T) {
	runtime := load(t)
	for name, limit := range map[string]int{runtime.Names.Engine: coreEngineCap, runtime.Names.FullEngine: fullEngineCap} {
		size := len(runtime.Files[name])
		t.Logf("%s: %d bytes", name, size)
		if size == 0 || size > limit {
			t.Errorf("%s has %d bytes, and its budget is %d", name, size, limit)
		}
	}
}

func TestUsersGoSettingsDoNotChangeTheRuntime(t *testing.T) {
	want := load(t)
	t.Setenv("GOFLAGS", "-mod=vendor -gcflags=-N")
	t.Setenv("GOWORK", filepath.Join(t.TempDir(), "absent.work"))
	t.Setenv("GOOS", "plan9")
	t.Setenv("GOEXPERIMENT", "nogreenteagc")
	names, files, err := compile.Runtime(t.Context(), sources.Tree, t.TempDir())
	testsite.Must(t, err)
	if !reflect.DeepEqual(&Runtime{names, files}, want) {
		t.Errorf("compiled %+v, want %+v", names, want.Names)
	}
}

func TestCacheCompilesOnceForConcurrentCallersAndRecovers(t *testing.T) {
	dir := testsite.Folder(t, map[string]string{workPrefix + "killed/core.wasm": "half"})
	want := &Runtime{entry.Runtime{ID: "id"}, map[string][]byte{"findling.js": []byte("script")}}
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
	testsite.Write(t, dir, map[string]string{"runtime-key.zip": strings.Replace(archive, "script", "scrapt", 1)})
	if fetch(); builds.Load() != 2 {
		t.Error("a damaged archive was not built again")
	}
}
