package indexer

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/format"
)

// output compresses and writes files on several goroutines.
type output struct {
	ctx   context.Context
	jobs  *errgroup.Group
	write func(name string, data []byte) error

	mu      sync.Mutex
	written map[format.File]bool
}

// pack writes a file, unless it is empty or has been written already.
func (o *output) pack(kind format.Kind, payloads ...[]byte) ([]format.Block, error) {
	file, data, blocks := format.Pack(kind, payloads)
	if file.Size == format.HeaderSize {
		return blocks, nil
	}
	o.mu.Lock()
	isDuplicate := o.written[file]
	o.written[file] = true
	o.mu.Unlock()
	if isDuplicate {
		return blocks, nil
	}
	return blocks, o.write(file.Name, data)
}

// run starts a job as soon as a worker is free. If an earlier job has failed, it returns that error instead.
func (o *output) run(job func() error) error {
	if o.ctx.Err() != nil {
		return context.Cause(o.ctx)
	}
	o.jobs.Go(job)
	return nil
}

// stream is a sequence of blocks that spans several files. Jobs may write the files in any order.
type stream []*[]format.Block

// reserve makes room for the next file's blocks.
func (s *stream) reserve() *[]format.Block {
	*s = append(*s, new([]format.Block))
	return (*s)[len(*s)-1]
}

// add has a job write the stream's next file.
func (s *stream) add(o *output, kind format.Kind, payloads [][]byte) error {
	blocks := s.reserve()
	return o.run(func() (err error) {
		*blocks, err = o.pack(kind, payloads...)
		return err
	})
}

func (s stream) blocks() (all []format.Block) {
	for _, blocks := range s {
		all = append(slices.Grow(all, len(*blocks)), *blocks...)
	}
	return all
}
