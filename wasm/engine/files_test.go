package engine

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

var errUnplugged = errors.New("unplugged")

// holdsIndex is true of the files that a search reads, and false of those that Open does.
func holdsIndex(name string) bool { return format.ValidName(name) && name != frozenManifest }

func isEntry(name string) bool { return name == entry.FileName }

// failing is the frozen bundle, in which the chosen files cannot be opened.
func failing(isChosen func(name string) bool, err error) fs.FS {
	return folderFunc(func(name string) (fs.File, error) {
		if isChosen(name) {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
		return frozen.Open(name)
	})
}

// edited is the frozen bundle with other content in the chosen files.
func edited(isChosen func(name string) bool, edit func(data []byte) []byte) fs.FS {
	return folderFunc(func(name string) (fs.File, error) {
		data, err := fs.ReadFile(frozen, name)
		if err != nil {
			return nil, err
		}
		if isChosen(name) {
			data = edit(data)
		}
		return fstest.MapFS{name: {Data: data}}.Open(name)
	})
}

func truncate(data []byte) []byte { return data[:format.HeaderSize+6] }

func invert(data []byte) []byte {
	for i := range data {
		data[i] ^= 0xff
	}
	return data
}

func TestAMirrorStandsInForWhatTheBundleCannotGive(t *testing.T) {
	for name, broken := range map[string]fs.FS{
		"empty":         fstest.MapFS{},
		"damaged entry": edited(isEntry, truncate),
		"missing index": failing(holdsIndex, fs.ErrNotExist),
		"damaged index": edited(holdsIndex, invert),
	} {
		t.Run(name, func(t *testing.T) {
			expectLighthouse(t, open(t, Bundle{FS: broken, Mirrors: []fs.FS{broken, frozen}}))
		})
	}
}

func TestAMirrorIsNotReadWhileTheBundleWorks(t *testing.T) {
	mirror := folderFunc(func(name string) (fs.File, error) {
		t.Errorf("the mirror was asked for %s", name)
		return frozen.Open(name)
	})
	expectLighthouse(t, open(t, Bundle{FS: frozen, Mirrors: []fs.FS{mirror}}))
}

func TestIfEveryCopyFailsTheErrorIsTheFirstOnes(t *testing.T) {
	index := open(t, Bundle{FS: failing(holdsIndex, errUnplugged), Mirrors: []fs.FS{fstest.MapFS{}}})
	_, err := index.Search(t.Context(), lighthouse)
	failure := expectError(t, err, "fetch", "unplugged")
	if !errors.Is(err, errUnplugged) || !holdsIndex(failure.File) || failure.Message != "cannot read "+failure.File+": unplugged" {
		t.Errorf("got %#v", failure)
	}
}

func TestAFailedReadIsTriedAgainByTheNextSearch(t *testing.T) {
	var down atomic.Bool
	index := open(t, Bundle{FS: failing(func(string) bool { return down.Load() }, errUnplugged)})
	down.Store(true)
	_, err := index.Search(t.Context(), lighthouse)
	expectError(t, err, "fetch", "unplugged")
	down.Store(false)
	expectLighthouse(t, index)
	down.Store(true)
	expectLighthouse(t, index) // The blocks are cached now.
}

func TestAPinnedGeneration(t *testing.T) {
	expectLighthouse(t, open(t, Bundle{FS: frozen, Generation: frozenGeneration}))

	const other = "0123456789abcdef"
	_, err := Open(t.Context(), Bundle{FS: frozen, Generation: other})
	expectError(t, err, "generation", frozenGeneration+`, but it is pinned to "`+other)

	movedOn := edited(isEntry, func(data []byte) []byte {
		e, err := entry.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		e.Generation, e.Manifest.Name = other, other+".bin"
		return e.Marshal()
	})
	_, err = Open(t.Context(), Bundle{FS: movedOn, Generation: frozenGeneration})
	expectError(t, err, "generation", other)
	expectLighthouse(t, open(t, Bundle{FS: movedOn, Mirrors: []fs.FS{frozen}, Generation: frozenGeneration}))
}

func TestOpenNamesTheFileThatItCannotUse(t *testing.T) {
	isManifest := func(name string) bool { return name == frozenManifest }
	version := func(number string) fs.FS {
		return edited(isEntry, func(data []byte) []byte {
			return bytes.Replace(data, []byte(`"format":1`), []byte(`"format":`+number), 1)
		})
	}
	for name, c := range map[string]struct {
		folder     fs.FS
		code, file string
	}{
		"no entry":         {fstest.MapFS{}, "fetch", entry.FileName},
		"damaged entry":    {edited(isEntry, truncate), "corrupt", entry.FileName},
		"newer format":     {version("999"), "too_new", entry.FileName},
		"no manifest":      {failing(isManifest, fs.ErrNotExist), "fetch", frozenManifest},
		"damaged manifest": {edited(isManifest, invert), "corrupt", frozenManifest},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Open(t.Context(), Bundle{FS: c.folder})
			if failure := expectError(t, err, c.code, c.file); failure.File != c.file || errors.Is(err, fs.ErrNotExist) != (c.code == "fetch") {
				t.Errorf("got %#v", failure)
			}
		})
	}
}

func TestADamagedBlockIsAnErrorAndNotAShorterList(t *testing.T) {
	for _, edit := range []func([]byte) []byte{invert, truncate} {
		_, err := open(t, Bundle{FS: edited(holdsIndex, edit)}).Search(t.Context(), lighthouse)
		if failure := expectError(t, err, "corrupt", "damaged"); !holdsIndex(failure.File) {
			t.Errorf("got %#v", failure)
		}
	}
}

func TestFilesNeedNotBeSeekable(t *testing.T) {
	streams := folderFunc(func(name string) (fs.File, error) {
		file, err := frozen.Open(name)
		return struct{ fs.File }{file}, err
	})
	expectLighthouse(t, open(t, Bundle{FS: streams}))
}

func TestACancelledContextFailsEvenWhereNothingIsRead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Open(ctx, Bundle{FS: frozen}); !errors.Is(err, context.Canceled) {
		t.Errorf("Open gives %v", err)
	}
	index := open(t, Bundle{FS: frozen})
	expectLighthouse(t, index)
	if _, err := index.Search(ctx, lighthouse); !errors.Is(err, context.Canceled) {
		t.Errorf("Search gives %v", err)
	}
}

func TestCancellingDoesNotWaitForAReadThatHangs(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	released := make(chan struct{})
	release := sync.OnceFunc(func() { close(released) })
	defer release()
	index := open(t, Bundle{FS: folderFunc(func(name string) (fs.File, error) {
		if holdsIndex(name) {
			cancel()
			<-released
		}
		return frozen.Open(name)
	})})
	if _, err := index.Search(ctx, lighthouse); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	release()
	expectLighthouse(t, index)
}
