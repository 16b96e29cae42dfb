package input

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/findling-search/findling/builder/internal/source/record"
)

// job is a page, or a batch of records from one source.
type job struct {
	source  *source
	records []record.Record
	// order is the place of the page, or of the first record, in the whole input.
	order int64
	// position is the place of the first record in its source, counted from 1.
	position int
}

// worker does one goroutine's share of a pass. It is a surveyor in the first pass, and a converter in the second.
type worker interface {
	readPage(job) error
	readRecords(job) error
}

// pass is one reading of the whole input.
type pass struct {
	workers []worker
	// warn is told what was guessed about the layout of a file of records.
	warn func(order int64, message string)
	// fileDone is called once for each source, from any goroutine.
	fileDone func()
}

// errStopped ends the reading of records once a worker has failed.
var errStopped = errors.New("stopped")

// run shares the input out among the workers of a pass. Jobs start in order and all that start are finished,
// so the error that it returns is always the first in the input.
func (b *build) run(ctx context.Context, p pass) error {
	var first firstError
	jobs := make(chan job, b.jobsAhead()*len(p.workers))
	var running sync.WaitGroup
	for _, w := range p.workers {
		running.Go(func() {
			for j := range jobs {
				if ctx.Err() == nil && !first.isBefore(j.order) {
					first.offer(j.order, p.do(w, j))
				}
			}
		})
	}
	feed := producer{build: b, pass: p, send: func(j job) error {
		if ctx.Err() != nil || first.failed.Load() {
			return errStopped
		}
		jobs <- j
		return nil
	}}
	if err := feed.sendAll(); !errors.Is(err, errStopped) {
		first.offer(feed.order, err)
	}
	close(jobs)
	running.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	return first.err
}

// jobsAhead is how many jobs wait for each worker. A batch of records holds memory. A page holds none,
// and may be done so soon that its worker would wait for the next.
func (b *build) jobsAhead() int {
	if slices.ContainsFunc(b.sources, func(s *source) bool { return s.kind == recordsFile }) {
		return 2
	}
	return 256
}

func (p pass) do(w worker, j job) error {
	if j.source.kind == recordsFile {
		return w.readRecords(j)
	}
	defer p.fileDone()
	return w.readPage(j)
}

// firstError keeps the error that comes first in the input, whichever worker finds it first.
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
