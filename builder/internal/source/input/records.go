package input

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// A batch is large enough to make the channel's cost small, and small enough to keep all workers busy.
const (
	batchRecords = 256
	batchBytes   = 256 << 10
)

// producer divides the sources into jobs.
type producer struct {
	*build
	pass
	send func(job) error
	// order counts the pages and records so far.
	order int64
}

func (p *producer) sendAll() error {
	for _, s := range p.sources {
		var err error
		if s.kind == recordsFile {
			err = p.sendRecords(s)
		} else {
			err = p.send(job{source: s, order: p.order})
			p.order++
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *producer) sendRecords(s *source) error {
	file, err := os.Open(s.path)
	if err != nil {
		return textfile.CannotRead(s.name, err)
	}
	defer file.Close()
	options := record.Options{Format: record.GivenLines}
	if !s.given {
		options = record.Options{
			Format: record.FormatOf(s.name), Encoding: p.Settings.Encoding, Delimiter: p.Settings.Delimiter, RecordsKey: p.Settings.RecordsKey,
		}
	}
	options.Warn = func(message string) { p.warn(p.order, s.name+": "+message) }
	defer p.fileDone()
	batch, size := job{source: s, order: p.order, position: 1}, 0
	flush := func() error {
		full := batch
		batch, size = job{source: s, order: p.order, position: full.position + len(full.records)}, 0
		return p.send(full)
	}
	err = record.Read(file, options, func(r record.Record) error {
		if len(batch.records) == 1 {
			batch.records = slices.Grow(batch.records, batchRecords)
		}
		batch.records, size = append(batch.records, r), size+len(r.JSON)
		for _, cell := range r.Cells {
			size += len(cell)
		}
		p.order++
		if len(batch.records) < batchRecords && size < batchBytes {
			return nil
		}
		return flush()
	})
	// Send the records read before an error too: one of them may have an error that comes earlier.
	if stopped := flush(); err == nil || errors.Is(err, errStopped) {
		return cmp.Or(err, stopped)
	}
	return fmt.Errorf("%s: %w", s.name, err)
}

// eachDraft visits each record of a batch, with its draft and its position in its source.
func (r *fileReader) eachDraft(j job, visit func(d *schema.Draft, from record.Record, position int) error) error {
	for i, from := range j.records {
		origin := schema.Origin{Order: j.order + int64(i), File: j.source.name, Line: from.Line}
		if j.source.given {
			origin.File, origin.Line = "record "+strconv.Itoa(from.Line), 0
		}
		draft, err := r.flattener.Flatten(from, origin)
		if err != nil {
			return err
		}
		if err := visit(draft, from, j.position+i); err != nil {
			return err
		}
	}
	return nil
}
