package publish

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/internal/formatv2"
)

// Release is a new generation, whose data files have been Put.
type Release struct {
	Index        indexer.Result
	Runtime      entry.Runtime
	RuntimeFiles map[string][]byte
	// Stemmers names those of RuntimeFiles that the index's languages need.
	Stemmers []string
	Offline  bool
	// Keep is the number of earlier generations to keep.
	Keep int
}

// Outcome says what a commit did.
type Outcome struct {
	Generation string
	// Changed is false if the bundle had every byte of the release already.
	Changed bool
}

// Commit makes release the bundle's current generation.
func (w *Writer) Commit(ctx context.Context, release Release) (Outcome, error) {
	scriptsName, scripts, err := packScripts(release.RuntimeFiles)
	if err != nil {
		return Outcome{}, err
	}
	next := &entry.Entry{Snapshot: entry.Snapshot{
		Format: formatv2.Version,
		// The manifest names every other data file, so its own name stands for them all.
		Generation:      strings.TrimSuffix(release.Index.Manifest.Name, ".bin"),
		Manifest:        release.Index.Manifest,
		Titles:          release.Index.Titles,
		Runtime:         release.Runtime,
		Scripts:         scriptsName,
		NeedsFullEngine: release.Index.NeedsFullEngine,
		Stemmers:        strings.Join(release.Stemmers, " "),
		Offline:         release.Offline,
	}}
	files := maps.Clone(release.RuntimeFiles)
	files[scriptsName] = scripts
	for name, data := range files {
		if err := w.Put(name, data); err != nil {
			return Outcome{}, err
		}
	}
	names := immutableNames(next.Snapshot, release.Index.Files, translationsAmong(release.RuntimeFiles))
	if err := w.putOfflineCopies(ctx, names); err != nil {
		return Outcome{}, err
	}
	live := setOf(names)
	earlier := slices.DeleteFunc(w.generations(), func(s entry.Snapshot) bool {
		s.Withdrawn = false
		return s == next.Snapshot
	})
	next.Previous, err = w.soundGenerations(ctx, earlier, release.Keep, live)
	if err != nil {
		return Outcome{}, err
	}
	err = w.switchTo(ctx, next, live)
	return Outcome{next.Generation, len(w.staged) > 0}, err
}

// soundGenerations picks the first keep candidates that are not damaged, and adds their files to live.
func (w *Writer) soundGenerations(ctx context.Context, candidates []entry.Snapshot, keep int, live map[string]bool) ([]entry.Snapshot, error) {
	var kept []entry.Snapshot
	for _, earlier := range candidates {
		if len(kept) >= keep {
			break
		}
		names, err := checkGeneration(ctx, w.FS(), earlier, live)
		switch {
		case err == nil:
			kept = append(kept, earlier)
			maps.Copy(live, setOf(names))
		case isDamage(err):
			w.warn(fmt.Sprintf("generation %s is damaged, and is not kept", earlier.Generation))
		default:
			return nil, err
		}
	}
	return kept, nil
}

// switchTo publishes next and what was staged for it, then removes Findling's files that are not live.
func (w *Writer) switchTo(ctx context.Context, next *entry.Entry, live map[string]bool) error {
	data := next.Marshal()
	if next.Offline {
		live[offlineEntryName] = true
		if err := w.Put(offlineEntryName, offlineCopy(entry.FileName, data)); err != nil {
			return err
		}
	}
	if err := w.Put(entry.FileName, data); err != nil {
		return err
	}
	if err := w.flushStaged(ctx); err != nil {
		return err
	}
	known := w.knownNames()
	if err := w.install(); err != nil {
		return err
	}
	w.sweep(live, known)
	return nil
}

// flushers is high because a file system commits concurrent flushes together.
const flushers = 32

// flushStaged keeps a power cut from costing a sound bundle. A first build has none to lose, and skips it.
func (w *Writer) flushStaged(ctx context.Context) error {
	var group errgroup.Group
	group.SetLimit(flushers)
	for name := range w.staged {
		if w.current == nil || ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			if err := w.disk.flush(stagedPath(name)); err != nil {
				return w.failure("write", name, err)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// install renames the staged files into place: first those that nothing names yet, and the entry last.
func (w *Writer) install() error {
	var immutable, mutable []string
	for _, name := range slices.Sorted(maps.Keys(w.staged)) {
		if !slices.Contains(mutableNames, name) {
			immutable = append(immutable, name)
		}
	}
	for _, name := range mutableNames {
		if w.staged[name] {
			mutable = append(mutable, name)
		}
	}
	for _, names := range [][]string{immutable, mutable} {
		for _, name := range names {
			if err := w.disk.rename(stagedPath(name), name); err != nil {
				return w.failure("write", name, err)
			}
		}
		if len(names) > 0 && w.current != nil {
			if err := w.disk.barrier(); err != nil {
				return w.failure("sync", "", err)
			}
		}
	}
	return nil
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
