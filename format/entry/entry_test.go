package entry

import (
	"bytes"
	"errors"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
)

func sample() *Entry {
	return &Entry{Snapshot: Snapshot{
		Generation: "00000000000000aa",
		Manifest:   format.File{Name: "00000000000000bb.bin", Size: 120},
		Titles:     format.File{Name: "00000000000000cc.bin", Size: 40},
		Runtime: Runtime{
			ID:         "00000000000000dd",
			Worker:     "findling-worker-00000000000000ee.js",
			Engine:     "engine-00000000000000ff.bin",
			FullEngine: "engine-0000000000000011.bin",
		},
		Scripts: "scripts-0000000000000022.bin",
	}, Previous: []Snapshot{}}
}

func TestEntrySpelledOut(t *testing.T) {
	const want = `{"format":1,"generation":"00000000000000aa","manifest":{"name":"00000000000000bb.bin","size":120},` +
		`"titles":{"name":"00000000000000cc.bin","size":40},"runtime":{"id":"00000000000000dd",` +
		`"worker":"findling-worker-00000000000000ee.js","engine":"engine-00000000000000ff.bin",` +
		`"fullEngine":"engine-0000000000000011.bin"},"scripts":"scripts-0000000000000022.bin",` +
		`"needsFullEngine":false,"offline":false,"previous":[],"checksum":"ebf7e73d"}`
	if got := string(sample().Marshal()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got, err := Parse([]byte(want + "\r\n")); err != nil || !reflect.DeepEqual(got, sample()) {
		t.Errorf("Parse = %+v, %v", got, err)
	}
}

func TestTheEntryHasTheFormatOfItsCurrentGeneration(t *testing.T) {
	old, recent := sample().Snapshot, sample().Snapshot
	recent.Format = 2
	for start, e := range map[string]*Entry{
		`{"format":2,`: {Snapshot: recent, Previous: []Snapshot{old}},
		`{"format":1,`: {Snapshot: old, Previous: []Snapshot{recent}},
	} {
		data := e.Marshal()
		if got, err := Parse(data); err != nil || !reflect.DeepEqual(got, e) || !bytes.HasPrefix(data, []byte(start)) {
			t.Errorf("%s is read as %+v, %v", data, got, err)
		}
	}
}

func TestEveryCutAndEveryAlteredByteIsRefused(t *testing.T) {
	whole := sample().Marshal()
	for i := range whole {
		if _, err := Parse(whole[:i]); !errors.Is(err, format.ErrCorrupt) {
			t.Errorf("cut at %d: %v", i, err)
		}
		altered := bytes.Clone(whole)
		altered[i] ^= 1
		if _, err := Parse(altered); err == nil || !strings.Contains(err.Error(), FileName) {
			t.Errorf("byte %d altered: %v", i, err)
		}
	}
}

func TestCorruptTooOldAndTooNewDiffer(t *testing.T) {
	for data, want := range map[string]error{
		`{"format":0}`:                  format.ErrTooOld,
		`{"format":3,"manifest":[1,2]}`: format.ErrTooNew,
		`{"format":1}`:                  format.ErrCorrupt,
		`{"targets":[]}`:                format.ErrCorrupt,
		`<!doctype html>`:               format.ErrCorrupt,
	} {
		if _, err := Parse([]byte(data)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", data, err, want)
		}
	}
}

func names(s *Snapshot) []*string {
	return []*string{
		&s.Manifest.Name, &s.Titles.Name, &s.Runtime.Worker, &s.Runtime.Engine, &s.Runtime.FullEngine, &s.Scripts,
		&s.Runtime.AllStemmers, &s.Runtime.Translations, &s.Stemmers,
	}
}

func TestNamesCannotLeaveTheBundle(t *testing.T) {
	for i := range names(&Snapshot{}) {
		for _, prefix := range []string{"../", "/", `..\`, "//example.test/", "x"} {
			hostile := sample().Snapshot
			name := names(&hostile)[i]
			*name = prefix + *name
			for _, e := range []Entry{{Snapshot: hostile}, {Snapshot: sample().Snapshot, Previous: []Snapshot{hostile}}} {
				if _, err := Parse(e.Marshal()); !errors.Is(err, format.ErrCorrupt) {
					t.Errorf("%s: %v", *name, err)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	whole := sample().Marshal()
	f.Add(whole[:bytes.LastIndex(whole, []byte(checksumKey))])
	f.Fuzz(func(t *testing.T, open []byte) {
		e, err := Parse(seal(open)) // Sealed, so that the fuzzer gets past the checksum.
		if err != nil {
			return
		}
		for _, s := range e.Snapshots() {
			for _, name := range names(&s) {
				if *name != "" && !filepath.IsLocal(*name) || strings.ContainsAny(*name, `/\`) {
					t.Fatalf("accepted the name %q", *name)
				}
			}
		}
		if again, err := Parse(e.Marshal()); err != nil || again.Snapshot != e.Snapshot {
			t.Fatalf("read again: %+v, %v", again, err)
		}
	})
}
