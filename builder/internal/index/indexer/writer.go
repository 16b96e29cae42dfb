// Package indexer turns documents into the data files of a bundle.
//
// Documents are analysed into segments in memory, which spill to disk as they grow. An existing bundle
// is read as a segment too, so builds, updates and merges all end in the same merge. Its output depends
// only on the set of documents, never on their order or on the segments that they came through.
package indexer

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/format"
)

// defaultMemory is shared by the segments in memory. The garbage collector needs about as much again.
const defaultMemory = 128 << 20

// Options configure a Writer.
type Options struct {
	Settings format.Settings
	// Words segments a run of Chinese characters into words. It is called concurrently.
	Words   func(run string) []string
	Workers int
	// TempDir is the folder for spilled segments. Empty means the system's.
	TempDir string
	// Memory is the number of bytes that segments may hold before they spill. Zero is the default.
	Memory int
}

// Writer collects documents and bundles, and writes them as one bundle.
type Writer struct {
	ctx     context.Context
	options Options
	fields  fieldTable
	// idle holds the analyzers that no call of Add is using.
	idle chan *analyzer

	mu       sync.Mutex
	segments []segment
	spills   []*spill
}

// New starts a bundle. The caller must Close the writer.
func New(ctx context.Context, options Options) *Writer {
	if options.Workers <= 0 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	if options.Memory <= 0 {
		options.Memory = defaultMemory
	}
	w := &Writer{ctx: ctx, options: options, idle: make(chan *analyzer, options.Workers)}
	for range options.Workers {
		w.idle <- newAnalyzer(&w.fields, options.Words)
	}
	return w
}

// Add analyses a document on the caller's goroutine. It is safe for concurrent use.
func (w *Writer) Add(d *document.Document) error {
	if err := w.ctx.Err(); err != nil {
		return err
	}
	a := <-w.idle
	defer func() { w.idle <- a }()
	if err := a.add(d); err != nil {
		return err
	}
	if a.segment.size < w.options.Memory/w.options.Workers {
		return nil
	}
	spilled, err := writeSpill(w.options.TempDir, a.takeSegment())
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.segments, w.spills = append(w.segments, spilled), append(w.spills, spilled)
	return nil
}

// AddBundle adds a bundle's documents, except those for which skip is true. Its files must stay readable until Finish returns.
func (w *Writer) AddBundle(b *Bundle, skip func(id string) bool) error {
	s, err := newBundleSegment(b, skip, &w.fields)
	if err != nil {
		return err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.segments = append(w.segments, s)
	return nil
}

// Close removes the spills.
func (w *Writer) Close() (err error) {
	for _, s := range w.spills {
		err = errors.Join(err, s.remove())
	}
	w.spills = nil
	return err
}
