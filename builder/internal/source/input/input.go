// Package input reads folders, files and streams, in parallel, and hands over their documents.
//
// It reads the input twice, because a document depends on the others: for the types of its fields, for the site's name
// that is removed from its title, and for whether any page marks its content.
// The first pass, in survey.go and site.go, finds those out. The second, in convert.go, makes the documents.
package input

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

// Options say what to read.
type Options struct {
	// Inputs are folders and files. "-" stands for Stdin.
	Inputs []string
	Stdin  io.Reader
	// Records yields JSON objects. It is ranged over once.
	Records  iter.Seq[[]byte]
	Settings *settings.Settings
	// Exclude is the bundle's folder, whose files are not records.
	Exclude string
	// Shard, from 1 to Shards, selects a part of the documents by their ids. Zero selects all.
	Shard, Shards int
	Workers       int
	// Progress and Warn may be nil. Neither is called concurrently.
	Progress func(done, total int)
	Warn     func(message string)
}

// Report says what did not become a document, and what was decided about those that did.
type Report struct {
	// LeftOut gives the reason for each page, by its id.
	LeftOut map[string]string
	// RankedDown does the same for the pages that give way to others.
	RankedDown map[string]string
	// Remarks has, a line for each, what else was decided about a page.
	Remarks map[string]string
	// MetaKeys has the keys that pages give metadata by an attribute.
	MetaKeys map[string]bool
}

// build is the state of one call of Read.
type build struct {
	Options
	sources   []*source
	selectors *page.Selectors
	warnings  warnings

	// The first pass sets these.
	schema *schema.Schema
	site   site
	marked bool

	mu     sync.Mutex
	report Report
	done   int
	// inferredLanguages are those of the pages that declare none.
	inferredLanguages map[string]bool
}

// Read calls add for each document, from several goroutines at once. The set of documents,
// the warnings and any error are the same for any number of workers.
func Read(ctx context.Context, o Options, add func(*document.Document) error) (*Report, error) {
	if o.Workers <= 0 {
		o.Workers = runtime.GOMAXPROCS(0)
	}
	b := &build{Options: o, schema: schema.New(o.Settings, nil), report: Report{
		LeftOut: map[string]string{}, RankedDown: map[string]string{}, Remarks: map[string]string{},
	}}
	b.inferredLanguages, b.report.MetaKeys = map[string]bool{}, map[string]bool{}
	defer b.removeSpools()
	defer b.warnings.flush(o.Warn)
	var err error
	b.selectors, err = page.NewSelectors(o.Settings.ContentSelectors, o.Settings.IgnoreSelectors)
	if err != nil {
		return nil, err
	}
	if err := b.findSources(ctx); err != nil {
		return nil, err
	}
	if err := b.survey(ctx); err != nil {
		return nil, err
	}
	added, err := b.convert(ctx, add)
	if err != nil {
		return nil, err
	}
	b.warnOfUndeclaredLanguages()
	if o.Shards <= 1 && added == 0 {
		return nil, b.nothingToIndex()
	}
	return &b.report, nil
}

func (b *build) inShard(id string) bool {
	return b.Shards <= 1 || crc32.ChecksumIEEE([]byte(id))%uint32(b.Shards) == uint32(b.Shard-1)
}

func (b *build) leaveOut(id, reason string) {
	if b.inShard(id) {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.report.LeftOut[id] = reason
	}
}

func (b *build) reportProgress() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.done++
	if b.Progress != nil {
		b.Progress(b.done, len(b.sources))
	}
}

func (b *build) nothingToIndex() error {
	if len(b.report.LeftOut) == 0 {
		return fmt.Errorf("nothing to index: %s has no records", b.sources[0].name)
	}
	first := slices.Min(slices.Collect(maps.Keys(b.report.LeftOut)))
	return fmt.Errorf("nothing to index in %s: every page was left out, %s because %s", strings.Join(b.Inputs, ", "), first, b.report.LeftOut[first])
}
