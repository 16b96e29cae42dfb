package publish

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/publish/notes"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

// edition is a bundle of one document, with a runtime of the same name.
type edition struct {
	name    string
	keep    int
	offline bool
}

func (e edition) commit(t testing.TB, w *Writer) (Outcome, error) {
	body := &format.Field{Name: format.BodyField, Detail: format.Positions, Store: true, InAll: true, Weight: 1}
	index := indexer.New(t.Context(), indexer.Options{Workers: 1})
	defer index.Close()
	testsite.Must(t, index.Add(&document.Document{ID: e.name, Values: []document.Value{{Field: body, Text: "edition " + e.name}}}))
	result, err := index.Finish(notes.New(settings.Default(), nil).Marshal(), w.Put)
	if err != nil {
		return Outcome{}, err
	}
	names, files := testsite.Runtime(e.name)
	return w.Commit(t.Context(), Release{Index: result, Runtime: names, RuntimeFiles: files, Offline: e.offline, Keep: e.keep})
}

func (e edition) publish(t testing.TB, dir string) (outcome Outcome, warnings string) {
	t.Helper()
	w, err := Create(dir, func(message string) { warnings += message + "\n" })
	testsite.Must(t, err)
	defer w.Close()
	outcome, err = e.commit(t, w)
	testsite.Must(t, err)
	testsite.Must(t, Verify(t.Context(), os.DirFS(dir)))
	return outcome, warnings
}

// history publishes editions one after another, and gives their generations.
func history(t testing.TB, keep int, names ...string) (dir string, generations []string) {
	dir = t.TempDir()
	for _, name := range names {
		outcome, _ := edition{name: name, keep: keep}.publish(t, dir)
		generations = append(generations, outcome.Generation)
	}
	return dir, generations
}

func rollback(t *testing.T, dir, generation string) error {
	w, err := Open(dir, func(string) {})
	testsite.Must(t, err)
	defer w.Close()
	_, err = w.Rollback(t.Context(), generation)
	return err
}

func expectEdition(t *testing.T, dir, name string) {
	t.Helper()
	testsite.Must(t, Verify(t.Context(), os.DirFS(dir)))
	bundle, err := Read(os.DirFS(dir))
	testsite.Must(t, err)
	ids, err := bundle.Index.IDs()
	if script := testsite.Read(t, dir)[entry.LibraryName]; err != nil || ids[0] != name || !strings.HasSuffix(script, " of "+name) {
		t.Fatalf("the bundle has %q and the script %q (%v), want edition %s", ids, script, err, name)
	}
}

func TestOnlyTheKeptGenerationsStay(t *testing.T) {
	names := []string{"a", "b", "c", "d"}
	for keep := range 3 {
		long, _ := history(t, keep, names...)
		short, _ := history(t, keep, names[len(names)-1-keep:]...)
		if differing := testsite.Differing(testsite.Read(t, long), testsite.Read(t, short)); differing != nil {
			t.Errorf("keeping %d, older generations show in %q", keep, differing)
		}
		if e, err := readEntry(os.DirFS(long)); err != nil || len(e.Previous) != keep {
			t.Errorf("keeping %d gave %+v, %v", keep, e, err)
		}
	}
}

func TestTheSameReleaseAgainTouchesNoFile(t *testing.T) {
	dir, _ := history(t, 1, "a", "b")
	w, err := Create(dir, nil)
	testsite.Must(t, err)
	defer w.Close()
	steps := &faultyDisk{disk: w.disk, failAt: -1}
	w.disk = steps
	if outcome, err := (edition{name: "b", keep: 1}).commit(t, w); err != nil || outcome.Changed || steps.count > 0 {
		t.Errorf("%+v, %v, after %d steps on the disk", outcome, err, steps.count)
	}
}

func TestRollbackGoesBackAndCanBeUndone(t *testing.T) {
	dir, generations := history(t, 2, "a", "b", "c")
	for _, step := range [][2]string{{"", "b"}, {"", "a"}, {generations[2], "c"}, {generations[2], "c"}, {generations[1], "b"}} {
		testsite.Must(t, rollback(t, dir, step[0]))
		expectEdition(t, dir, step[1])
	}
	testsite.Fails(t, rollback(t, dir, "0123456789abcdef"), "no generation", "inspect")

	dir, _ = history(t, 1, "a", "b")
	testsite.Must(t, rollback(t, dir, ""))
	testsite.Fails(t, rollback(t, dir, ""), "no earlier generation")
	edition{name: "c", keep: 1}.publish(t, dir)
	testsite.Must(t, rollback(t, dir, ""))
	expectEdition(t, dir, "a")
}

func TestRollbackLeavesADamagedGenerationButNeverEntersOne(t *testing.T) {
	dir, generations := history(t, 1, "a", "b")
	testsite.Write(t, dir, map[string]string{generations[0] + ".bin": "damaged"})
	before := testsite.Read(t, dir)
	testsite.Fails(t, rollback(t, dir, ""), generations[0]+".bin")
	if differing := testsite.Differing(before, testsite.Read(t, dir)); differing != nil {
		t.Errorf("a refused rollback changed %q", differing)
	}

	dir, generations = history(t, 1, "a", "b")
	testsite.Must(t, os.Remove(filepath.Join(dir, generations[1]+".bin")))
	testsite.Must(t, rollback(t, dir, ""))
	expectEdition(t, dir, "a")
}

func TestBuildRepairsAnyDamagedFile(t *testing.T) {
	e, dir := edition{name: "a", offline: true}, t.TempDir()
	e.publish(t, dir)
	sound := testsite.Read(t, dir)
	for name := range sound {
		testsite.Write(t, dir, map[string]string{name: "damaged"})
		e.publish(t, dir)
		if differing := testsite.Differing(sound, testsite.Read(t, dir)); differing != nil {
			t.Errorf("after %s was damaged, a build left %q wrong", name, differing)
		}
	}
}

func TestOthersFilesAreNeverRemovedOrOverwritten(t *testing.T) {
	theirs := map[string]string{
		"index.html": "page", "0123456789abcdef.bin": "firmware", "engine-0123456789abcdef.bin": "firmware",
		"findling-worker-0123456789abcdef.js": "script", "0123456789abcdef.bin.js": "script", "sub/findling.json": "{}",
		stagingName + "/notes.txt": "notes",
	}
	dir := testsite.Folder(t, theirs)
	edition{name: "a", offline: true}.publish(t, dir)
	edition{name: "b"}.publish(t, dir)
	after := testsite.Read(t, dir)
	for name, content := range theirs {
		if after[name] != content {
			t.Errorf("%s is now %q", name, after[name])
		}
	}
	if _, left := after[offlineEntryName]; left {
		t.Error("the offline entry outlived its generation")
	}
	for _, name := range slices.Concat(scriptNames, []string{entry.FileName}) {
		_, err := Create(testsite.Folder(t, map[string]string{name: "mine"}), nil)
		testsite.Fails(t, err, name, "overwrite")
	}
}

func TestALinkInTheBundleLeadsNoWriteOutside(t *testing.T) {
	outside := testsite.Folder(t, map[string]string{"target": "precious"})
	dir, generations := history(t, 0, "a")
	for _, name := range []string{entry.LibraryName, generations[0] + ".bin"} {
		testsite.Must(t, os.Remove(filepath.Join(dir, name)))
		testsite.Must(t, os.Symlink(filepath.Join(outside, "target"), filepath.Join(dir, name)))
	}
	edition{name: "b"}.publish(t, dir)

	testsite.Must(t, os.Symlink(outside, filepath.Join(dir, stagingName)))
	w, err := Create(dir, nil)
	testsite.Must(t, err)
	defer w.Close()
	_, err = edition{name: "c"}.commit(t, w)
	testsite.Fails(t, err, "cannot write")
	testsite.Fails(t, w.Put("../escape.bin", nil), "not a name")
	if files := testsite.Read(t, outside); len(files) != 1 || files["target"] != "precious" {
		t.Errorf("outside the bundle there is now %q", files)
	}
}

func TestSecondWriterIsRefused(t *testing.T) {
	dir, _ := history(t, 1, "a")
	first, err := Open(dir, nil)
	testsite.Must(t, err)
	for _, open := range []func(string, func(string)) (*Writer, error){Create, Open} {
		if _, err := open(dir, nil); !errors.Is(err, ErrLocked) {
			t.Errorf("a second writer got %v", err)
		}
	}
	first.Close()
	edition{name: "b"}.publish(t, dir)
}

func TestAFailedFirstBuildLeavesNoFolder(t *testing.T) {
	top := filepath.Join(t.TempDir(), "public")
	w, err := Create(filepath.Join(top, "findling"), nil)
	testsite.Must(t, err)
	testsite.Must(t, w.Put(entry.LibraryName, []byte("script")))
	w.Close()
	if _, err := os.Stat(top); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder is still there: %v", err)
	}
}

func TestVerifyNamesTheBadFileAndNoOther(t *testing.T) {
	dir, _ := history(t, 1, "a")
	edition{name: "b", keep: 1, offline: true}.publish(t, dir)
	files := testsite.Read(t, dir)
	for name := range files {
		for kind, damage := range testsite.Damages {
			report := fmt.Sprint(Verify(t.Context(), testsite.Damaged(files, name, damage)))
			if !strings.Contains(report, name) || strings.Count(report, "missing")+strings.Count(report, "damaged") != 1 {
				t.Errorf("%s is %s, and the report is: %s", name, kind, report)
			}
		}
	}
}

func FuzzVerifyNoticesAnyChange(f *testing.F) {
	dir, _ := history(f, 0, "a")
	files := testsite.Read(f, dir)
	names := testsite.Differing(files, nil)
	for i, name := range names {
		f.Add(uint8(i), []byte(files[name][:len(files[name])-1]))
	}
	f.Fuzz(func(t *testing.T, pick uint8, content []byte) {
		name := names[int(pick)%len(names)]
		same := strings.TrimRight(string(content), " \t\r\n") == strings.TrimRight(files[name], " \t\r\n")
		if plain, ok := inflate(content); ok { // Another gzip of the same bytes is as good.
			original, _ := inflate([]byte(files[name]))
			same = string(plain) == string(original)
		}
		if Verify(t.Context(), testsite.Damaged(files, name, func([]byte) []byte { return content })) == nil && !same {
			t.Errorf("%s passed as %q", name, content)
		}
	})
}
