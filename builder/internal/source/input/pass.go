package input

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
)

// job is a page, or a batch of records from one source.
type job struct {
	source  *source
	records []record.Record
	// order is that of the page or the first record in the whole input, and position that record's in its source.
	order    int64
	position int
}

// worker holds what one goroutine reuses, and what it finds in the first pass.
type worker struct {
	*build
	// add is nil in the first pass.
	add   func(*document.Document) error
	added int

	file      []byte
	parser    page.Parser
	flattener *schema.Flattener

	// unmarked is the survey of the pages that are left out if another marks its content.
	survey, unmarked schema.Survey
	heads            []head
}

// errStopped ends the reading of records once a worker has failed.
var errStopped = errors.New("stopped")

// pass goes over the input once. Jobs start in order and all that start are finished,
// so the error that it returns is always the first in the input.
func (b *build) pass(ctx context.Context, add func(*document.Document) error) ([]*worker, error) {
	var first firstError
	jobs := make(chan job, 2*b.Workers)
	workers := make([]*worker, b.Workers)
	var running sync.WaitGroup
	for i := range workers {
		w := &worker{build: b, add: add, parser: page.Parser{Selectors: b.selectors}, flattener: schema.NewFlattener(b.Settings, nil)}
		workers[i] = w
		running.Go(func() {
			for j := range jobs {
				if ctx.Err() == nil && !first.isBefore(j.order) {
					first.offer(j.order, w.do(j))
				}
			}
		})
	}
	p := producer{build: b, isSurvey: add == nil, send: func(j job) error {
		if ctx.Err() != nil || first.failed.Load() {
			return errStopped
		}
		jobs <- j
		return nil
	}}
	if err := p.run(); !errors.Is(err, errStopped) {
		first.offer(p.order, err)
	}
	close(jobs)
	running.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return workers, first.err
}

func (w *worker) do(j job) error {
	if j.source.kind == recordsFile {
		return w.readRecords(j)
	}
	if w.add != nil {
		defer w.finishedFile()
	}
	return w.readPage(j)
}

func (w *worker) hand(d *document.Document) error {
	w.added++
	return w.add(d)
}

type firstError struct {
	failed atomic.Bool
	mu     sync.Mutex
	order  int64
	err    error
}

func (f *firstError) offer(order int64, err error) {
	if err == nil {
		return
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.err == nil || order < f.order {
		f.order, f.err = order, err
	}
	f.failed.Store(true)
}

func (f *firstError) isBefore(order int64) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.err != nil && f.order < order
}
