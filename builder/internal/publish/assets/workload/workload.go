// Package workload makes sites and requests like those of real readers, and runs them in a WebAssembly engine.
// The starter engine's profile is written from it, and tested with other seeds.
package workload

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"

	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/wasm/engine"
)

// Visit is the requests of one reader on some bundles that are searched as one.
type Visit struct {
	Bundles []Bundle
	// Root is the site's URL.
	Root       string
	CacheBytes int
	// Operations are in JSON, as the engine's begin takes them.
	Operations []string
}

// Bundle is a bundle's folder, and how it is opened.
type Bundle struct {
	Dir     string
	BaseURL string
	Weight  float64
}

// Entry reads the bundle's entry.
func (b Bundle) Entry() (*entry.Entry, error) {
	data, err := os.ReadFile(filepath.Join(b.Dir, entry.FileName))
	if err != nil {
		return nil, err
	}
	return entry.Parse(data)
}

// Native opens the bundles in the engine that the command uses. That one always has the root "/".
func Native(ctx context.Context, bundles []Bundle) (*engine.Index, error) {
	var opened []engine.Bundle
	for _, b := range bundles {
		opened = append(opened, engine.Bundle{FS: os.DirFS(b.Dir), BaseURL: b.BaseURL, Weight: b.Weight})
	}
	return engine.Open(ctx, opened...)
}

type object = map[string]any

func toJSON(value any) string {
	text, _ := json.Marshal(value) // Maps, slices, strings and finite numbers always encode.
	return string(text)
}
