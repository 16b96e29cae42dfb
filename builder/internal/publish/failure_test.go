package publish

import (
	"fmt"
	"io/fs"
	"os"
	"sync"
	"syscall"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
)

// faultyDisk is full at one step. If it dies there, no later step has any effect, as after a kill.
type faultyDisk struct {
	disk
	failAt int
	dies   bool

	mutex sync.Mutex
	count int
}

func (d *faultyDisk) step(name string, whole, part func() error) error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.count++
	switch {
	case d.count == d.failAt && part != nil:
		_ = part()
	case d.count != d.failAt && (d.count < d.failAt || !d.dies):
		return whole()
	}
	return &fs.PathError{Op: "step", Path: name, Err: syscall.ENOSPC}
}

func (d *faultyDisk) write(name string, data []byte) error {
	return d.step(name, func() error { return d.disk.write(name, data) }, func() error { return d.disk.write(name, data[:len(data)/2]) })
}

func (d *faultyDisk) mkdir(name string) error {
	return d.step(name, func() error { return d.disk.mkdir(name) }, nil)
}

func (d *faultyDisk) rename(from, to string) error {
	return d.step(to, func() error { return d.disk.rename(from, to) }, nil)
}

func (d *faultyDisk) remove(name string) error {
	return d.step(name, func() error { return d.disk.remove(name) }, nil)
}

func (d *faultyDisk) flush(name string) error { return d.step(name, func() error { return nil }, nil) }
func (d *faultyDisk) barrier() error          { return d.step("", func() error { return nil }, nil) }

func TestAFailureAtAnyStepLeavesTheOldBundleOrTheNew(t *testing.T) {
	start := t.TempDir()
	edition{name: "a", offline: true}.publish(t, start)
	edition{name: "b", keep: 1, offline: true}.publish(t, start)
	build := func(t *testing.T, w *Writer) error {
		_, err := edition{name: "c", keep: 1, offline: true}.commit(t, w)
		return err
	}
	e, err := readEntry(os.DirFS(start))
	testsite.Must(t, err)
	goBack := func(t *testing.T, w *Writer) error {
		_, err := w.Rollback(t.Context(), e.Previous[0].Generation)
		return err
	}
	for _, dies := range []bool{false, true} {
		t.Run(fmt.Sprint("first build, dying ", dies), func(t *testing.T) { failEachStep(t, nil, dies, build) })
		t.Run(fmt.Sprint("build, dying ", dies), func(t *testing.T) { failEachStep(t, testsite.Read(t, start), dies, build) })
		t.Run(fmt.Sprint("rollback, dying ", dies), func(t *testing.T) { failEachStep(t, testsite.Read(t, start), dies, goBack) })
	}
}

func failEachStep(t *testing.T, before map[string]string, dies bool, change func(*testing.T, *Writer) error) {
	attempt := func(dir string, faults *faultyDisk) error {
		w, err := Create(dir, func(string) {})
		testsite.Must(t, err)
		defer w.Close()
		faults.disk, w.disk = w.disk, faults
		return change(t, w)
	}
	dir, steps := testsite.Folder(t, before), &faultyDisk{}
	testsite.Must(t, attempt(dir, steps))
	after := testsite.Read(t, dir)

	for step := 1; step <= steps.count; step++ {
		dir := testsite.Folder(t, before)
		err := attempt(dir, &faultyDisk{failAt: step, dies: dies})
		now := testsite.Read(t, dir)
		if err != nil {
			testsite.Fails(t, err, dir, syscall.ENOSPC.Error())
		} else if now[entry.FileName] != after[entry.FileName] {
			t.Fatalf("step %d: success was reported of the old bundle", step)
		}
		for _, name := range mutableNames {
			if now[name] != before[name] && now[name] != after[name] {
				t.Fatalf("step %d: %s is neither the old nor the new", step, name)
			}
		}
		// A page reads one of the two entries, and needs every file that goes with it.
		for _, name := range []string{entry.FileName, offlineEntryName} {
			whole := before
			if now[name] == after[name] {
				whole = after
			}
			for file, content := range whole {
				if !setOf(mutableNames)[file] && now[file] != content {
					t.Fatalf("step %d: %s needs %s", step, name, file)
				}
			}
		}
		testsite.Must(t, attempt(dir, &faultyDisk{}))
		if differing := testsite.Differing(after, testsite.Read(t, dir)); differing != nil {
			t.Fatalf("step %d: the next run left %q wrong", step, differing)
		}
	}
}
