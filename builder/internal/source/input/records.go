package input

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// A batch is large enough to make the channel's cost small, and small enough to keep all workers busy.
const (
	batchRecords = 256
	batchBytes   = 256 << 10
)

// producer cuts the sources into jobs.
type producer struct {
	*build
	isSurvey bool
	send     func(job) error
	// order counts the pages and records so far.
	order int64
}

func (p *producer) run() error {
	for _, s := range p.sources {
		var err error
		if s.kind == recordsFile {
			err = p.cutRecords(s)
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

func (p *producer) cutRecords(s *source) error {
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
	if p.isSurvey {
		options.Warn = func(message string) { p.warnings.add(p.order, s.name+": "+message) }
	} else {
		defer p.finishedFile()
	}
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
	// The records before an error may have an earlier one.
	if stopped := flush(); err == nil || errors.Is(err, errStopped) {
		return cmp.Or(err, stopped)
	}
	return fmt.Errorf("%s: %w", s.name, err)
}

func (w *worker) readRecords(j job) error {
	for i, r := range j.records {
		origin := schema.Origin{Order: j.order + int64(i), File: j.source.name, Line: r.Line}
		if j.source.given {
			origin.File, origin.Line = "record "+strconv.Itoa(r.Line), 0
		}
		draft, err := w.flattener.Flatten(r, origin)
		if err != nil {
			return err
		}
		draft.ID = cmp.Or(draft.ID, r.Key)
		if w.add == nil {
			err = w.survey.Add(draft)
		} else if w.identify(draft, j.source, r, j.position+i) {
			err = w.convert(draft)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// identify gives an id to a record that names none, and reports whether the record is in the shard.
func (w *worker) identify(d *schema.Draft, s *source, r record.Record, position int) bool {
	switch {
	case d.ID != "":
	case r.Alone && s.inFolder:
		d.ID = strings.TrimSuffix(s.id, path.Ext(s.id))
	case d.URL != "":
		d.ID = w.flattener.Address()
	case len(w.sources) > 1:
		d.ID = s.id + "#" + strconv.Itoa(position)
	default:
		d.ID = strconv.Itoa(position)
	}
	return w.inShard(d.ID)
}

func (w *worker) convert(draft *schema.Draft) error {
	d, err := w.schema.Document(draft)
	if err != nil {
		return err
	}
	return w.hand(d)
}
