package builder

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"testing/fstest"

	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/wasm/engine"
)

// rankTrial has the engine try the settings' rank before a bundle is published: a wrong one would fail every search.
type rankTrial struct {
	rank string
	mu   sync.Mutex
	// files are the new manifest and columns, which are all that a rank reads.
	files fstest.MapFS
}

// watch passes files on to write, and keeps those that the trial needs.
func (r *rankTrial) watch(write func(name string, data []byte) error) func(string, []byte) error {
	r.files = fstest.MapFS{}
	return func(name string, data []byte) error {
		if kind := format.KindOf(data); r.rank != "" && (kind == format.ManifestKind || kind == format.ColumnKind) {
			r.mu.Lock()
			r.files[name] = &fstest.MapFile{Data: data}
			r.mu.Unlock()
		}
		return write(name, data)
	}
}

// run fails for a rank that cannot work. A field that no document has is only a warning, since a shard may lack it.
func (r *rankTrial) run(ctx context.Context, index indexer.Result, runtime entry.Runtime, warn func(string)) error {
	if r.rank == "" {
		return nil
	}
	e := entry.Entry{Snapshot: entry.Snapshot{
		Generation: entry.Hash(nil), Manifest: index.Manifest, Titles: index.Titles, Runtime: runtime, Scripts: entry.Scripts.Name(nil),
	}}
	r.files[entry.FileName] = &fstest.MapFile{Data: e.Marshal()}
	opened, err := engine.Open(ctx, engine.Bundle{FS: r.files})
	if err != nil {
		return err
	}
	request := engine.Text("")
	if _, err = opened.Search(ctx, request); err == nil {
		err = json.Unmarshal([]byte(r.rank), &request.Rank)
	}
	if err != nil {
		return fmt.Errorf("the setting rank is wrong: %w", err)
	}
	if _, err := opened.Search(ctx, request); err != nil {
		warn("a part of the setting rank has no effect: " + err.Error())
	}
	return nil
}
