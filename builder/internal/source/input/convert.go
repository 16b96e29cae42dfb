package input

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/format"
)

// converter is a worker of the second pass. It reads only its shard.
type converter struct {
	fileReader
	// linked reads the pages that the current one links to, whose own reader is still in use.
	linked fileReader
	links  linkCache
	add    func(*document.Document) error
	added  int
}

// convert is the second pass. It calls add for each document, and returns their number.
func (b *build) convert(ctx context.Context, add func(*document.Document) error) (added int, err error) {
	// The first pass has given the warnings about the files' layouts.
	p := pass{warn: func(int64, string) {}, fileDone: b.reportProgress}
	converters := make([]*converter, b.Workers)
	for i := range converters {
		converters[i] = &converter{fileReader: b.newFileReader(), linked: b.newFileReader(), add: add}
		p.workers = append(p.workers, converters[i])
	}
	err = b.run(ctx, p)
	for _, c := range converters {
		added += c.added
	}
	return added, err
}

func (c *converter) emit(d *document.Document) error {
	c.added++
	return c.add(d)
}

func (c *converter) readRecords(j job) error {
	return c.eachDraft(j, func(draft *schema.Draft, r record.Record, position int) error {
		draft.ID = c.recordID(draft, j.source, r, position)
		if !c.inShard(draft.ID) {
			return nil
		}
		d, err := c.schema.Document(draft)
		if err != nil {
			return err
		}
		return c.emit(d)
	})
}

// recordID returns a record's own id, or else makes one from its key, its file, its URL or its position.
func (c *converter) recordID(d *schema.Draft, s *source, r record.Record, position int) string {
	switch {
	case d.ID != "":
		return d.ID
	case r.Key != "":
		return r.Key
	case r.Alone && s.inFolder:
		return strings.TrimSuffix(s.id, path.Ext(s.id))
	case d.URL != "":
		return c.flattener.Address()
	case len(c.sources) > 1:
		return s.id + "#" + strconv.Itoa(position)
	}
	return strconv.Itoa(position)
}

func (c *converter) readPage(j job) error {
	switch s := j.source; {
	case !c.inShard(s.id):
		return nil
	case s.leftOut != "":
		c.leaveOut(s.id, s.leftOut)
		return nil
	case s.kind == markdownFile:
		return c.convertMarkdown(j)
	}
	return c.convertHTML(j)
}

func (c *converter) convertMarkdown(j job) error {
	draft, p, err := c.readMarkdown(j)
	if err != nil {
		return err
	}
	return c.emitPage(draft, p, verdict{})
}

func (c *converter) convertHTML(j job) error {
	draft, p, err := c.readHTML(j, c.parser.Parse)
	if err != nil {
		return err
	}
	if c.marked && !p.Marked {
		reason := reasonUnmarked
		if len(c.Settings.ContentSelectors) > 0 {
			reason = reasonUnselected
		}
		p.LeftOut = cmp.Or(p.LeftOut, reason)
	}
	return c.emitPage(draft, p, c.judge(draft, p))
}

// emitPage makes a document of a page. Its metadata goes between the title and the text, so that it is in no section.
func (c *converter) emitPage(draft *schema.Draft, p *page.Page, v verdict) error {
	c.addProperties(draft, p)
	if len(p.Blocks) == 0 && draft.Title == "" && len(draft.Entries) == 0 {
		p.LeftOut = cmp.Or(p.LeftOut, reasonEmpty)
	}
	if p.LeftOut != "" {
		c.leaveOut(draft.ID, p.LeftOut)
		return nil
	}
	for _, warning := range p.Warnings {
		c.warnings.add(draft.Origin.Order, draft.Origin.File+": "+warning)
	}
	draft.Title = cmp.Or(draft.Title, strings.ToValidUTF8(strings.TrimSuffix(path.Base(draft.ID), path.Ext(draft.ID)), "\ufffd"))
	ownKeys, _ := sortKeys(p)
	draft.Entries = slices.DeleteFunc(append(draft.Entries, ownKeys...), func(e schema.Entry) bool {
		return e.Field == format.TitleField || c.schema.Field(e.Field) == nil
	})
	d, err := c.schema.Document(draft)
	if err != nil {
		return err
	}
	if draft.Language == "" && p.Language != "" {
		d.Language, d.Locale = locale.Split(p.Language)
	}
	title, headings, body := c.schema.Field(format.TitleField), c.schema.Field(format.HeadingsField), c.schema.Field(format.BodyField)
	if title == nil || headings == nil || body == nil {
		return fmt.Errorf("%s: %w", draft.Origin, schema.ErrChanged)
	}
	if max(title.Type, headings.Type, body.Type) > format.Keyword {
		return fmt.Errorf("%s: a page's fields title, headings and body hold text, so they cannot be given another type", draft.Origin)
	}
	values := append(make([]document.Value, 0, 1+len(p.Blocks)+len(d.Values)), document.Value{Field: title, Text: d.Title, Spans: c.site.signatures.Spans(d.Title)})
	values = append(values, d.Values...)
	for _, block := range p.Blocks {
		value := document.Value{Field: body, Text: block.Text, Section: block.Section, Spans: block.Spans}
		if block.Section != nil {
			value.Field = headings
		}
		values = append(values, value)
	}
	d.Values, d.LinkShare = values, p.LinkShare()
	c.apply(v, d)
	return c.emit(d)
}
