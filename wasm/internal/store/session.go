// Package store holds what the engine has been given of its bundles, and notes what a request still needs.
// It does no I/O.
package store

import (
	"sync/atomic"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/arena"
)

// Source is a bundle as its host describes it.
type Source struct {
	Manifest format.File
	// Root is the URL of the folder above the bundle. BaseURL, if set, replaces it and the bundle's own setting.
	Root, BaseURL string
	Weight        float64
}

// Store is some bundles, searched as one. It is safe for concurrent sessions.
type Store struct {
	sources []Source
	cache   *cache
	arenas  arena.Pool
	catalog atomic.Pointer[Catalog]
}

// New opens bundles, to keep at most cacheBytes of them between requests.
func New(sources []Source, cacheBytes int) *Store {
	return &Store{sources: sources, cache: newCache(cacheBytes)}
}

// Need is a block that a host has to fetch.
type Need struct {
	Bundle int
	format.Block
	key blockKey
}

// Kind says what the block holds. The search box uses it to delay fetching text while the reader types.
func (n Need) Kind() format.Kind { return format.Kind(n.key.kind) }

func needOf(bundle int, block format.Block, kind format.Kind, number, part int) Need {
	return Need{bundle, block, blockKey{int32(bundle), int32(number), int32(part), int32(kind)}}
}

// Session is one request's view of a store. A block that is not loaded reads as empty and becomes a need,
// so a stage runs on and names all the blocks that it lacks. The request starts again once they have come.
type Session struct {
	fault.First
	*Catalog
	Needs []Need
	// Arena is for what lasts no longer than one round.
	Arena *arena.Arena
	store *Store
	// held keeps the request's blocks from eviction. It has nil for those in Needs.
	held map[blockKey]*block
}

// Session starts a request.
func (s *Store) Session() *Session { return &Session{store: s, held: map[blockKey]*block{}} }

// Run runs stages in order, and stops after the first one that ends with a block missing or with an error.
// No stage therefore sees a result that was computed from blocks that are not loaded yet.
// A stage that has steps of its own, such as a look-up and its fallback, calls Run for them.
func (s *Session) Run(stages ...func()) {
	for _, stage := range stages {
		stage()
		if len(s.Needs) > 0 || s.Err != nil {
			return
		}
	}
}

// Round runs a request from its start. Its result counts only if there are no Needs and no Err afterwards.
func (s *Session) Round(request func()) {
	for _, need := range s.Needs {
		if s.held[need.key] == nil {
			delete(s.held, need.key)
		}
	}
	s.Needs, s.Err, s.Arena = nil, nil, s.store.arenas.Get()
	defer s.store.arenas.Put(s.Arena)
	s.Catalog = s.store.catalog.Load()
	if s.Catalog != nil {
		request()
		return
	}
	var manifests []*formatv2.Manifest
	s.Run(
		func() { manifests = s.manifests() },
		func() {
			s.Catalog = newCatalog(s.store.sources, manifests)
			s.store.catalog.Store(s.Catalog)
		},
		request,
	)
}

func (s *Session) manifests() (manifests []*formatv2.Manifest) {
	for i, source := range s.store.sources {
		manifest, _ := s.load(needOf(i, source.Manifest.OnlyBlock(), format.ManifestKind, 0, 0), func(payload []byte) (any, int, error) {
			manifest, err := decodeManifest(payload)
			return manifest, 0, err
		}).(*formatv2.Manifest)
		manifests = append(manifests, manifest)
	}
	return manifests
}

// Supply takes the payload of the n-th need.
func (s *Session) Supply(n int, payload []byte) {
	b := &block{key: s.Needs[n].key, payload: payload}
	s.held[b.key] = b
	s.store.cache.add(b, blockOverhead+len(payload))
}

const blockOverhead = 300

func (s *Session) want(need Need) *block {
	b, known := s.held[need.key]
	if !known {
		b = s.store.cache.get(need.key)
		if b == nil {
			s.Needs = append(s.Needs, need)
		}
		s.held[need.key] = b
	}
	return b
}

// load gives a block decoded. decode also estimates the bytes that its result takes.
func (s *Session) load(need Need, decode func(payload []byte) (any, int, error)) any {
	if need.Length == 0 { // Only a damaged manifest has no block for something that a range has.
		s.Keep(fault.InFile(need.Bundle, s.store.sources[need.Bundle].Manifest.Name, format.ErrCorrupt))
		return nil
	}
	b := s.want(need)
	if b == nil {
		return nil
	}
	b.decoding.Do(func() {
		var size int
		b.decoded, size, b.err = decode(b.payload)
		s.store.cache.add(b, size)
	})
	if b.err != nil {
		s.Keep(fault.InFile(need.Bundle, need.File.Name, b.err))
		return nil
	}
	return b.decoded
}
