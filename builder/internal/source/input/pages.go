package input

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"syscall"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/format"
)

const (
	maxPageBytes    = 128 << 20
	errorPagePrefix = "404."
)

// Reasons go into the bundle's notes, so they name no page.
const (
	reasonUnmarked   = "other pages mark their content with data-findling-body, and it does not"
	reasonUnselected = "nothing in it matches selectors.content"
	reasonEmpty      = "it has no text"
	reasonNotFound   = "it is the site's page for errors"
	reasonDraft      = "it is a draft"
)

// head is what the first pass keeps of a page.
type head struct {
	id, title, description string
	marked                 bool
}

func (w *worker) readPage(j job) error {
	s := j.source
	if w.add != nil && !w.inShard(s.id) {
		return nil
	}
	if s.leftOut != "" {
		w.leaveOut(s.id, s.leftOut)
		return nil
	}
	if err := w.load(s); err != nil {
		return err
	}
	origin := schema.Origin{Order: j.order, File: s.name}
	if s.kind == markdownFile {
		return w.readMarkdown(s, origin)
	}
	text, warning := page.Decode(w.file, w.Settings.Encoding)
	parse := w.parser.Parse
	if w.add == nil && !strings.HasPrefix(path.Base(s.id), errorPagePrefix) {
		parse = w.parser.Skim
	}
	p, err := parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	if warning != "" {
		p.Warnings = append(p.Warnings, warning)
	}
	if isErrorPage(s.id, p) {
		p.LeftOut = cmp.Or(p.LeftOut, reasonNotFound)
	}
	draft := &schema.Draft{Origin: origin, ID: s.id, URL: pageURL(s.id)}
	if w.add == nil {
		s.leftOut = p.LeftOut
		return w.surveyHTML(draft, p)
	}
	if w.marked && !p.Marked {
		reason := reasonUnmarked
		if len(w.Settings.ContentSelectors) > 0 {
			reason = reasonUnselected
		}
		p.LeftOut = cmp.Or(p.LeftOut, reason)
	}
	draft.Title = w.site.Title(s.id, p)
	return w.addPage(draft, p)
}

// isErrorPage knows the page that hosts serve for a missing one. Its name alone could be any number's.
func isErrorPage(id string, p *page.Page) bool {
	if !strings.HasPrefix(path.Base(id), errorPagePrefix) {
		return false
	}
	start := p.Title
	for _, block := range p.Blocks[:min(len(p.Blocks), 3)] {
		start += " " + block.Text
	}
	return strings.Contains(strings.ToLower(start), "not found")
}

func (w *worker) load(s *source) error {
	// A regular file never blocks, and saying so spares four system calls.
	file, err := os.OpenFile(s.path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return textfile.CannotRead(s.name, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return textfile.CannotRead(s.name, err)
	}
	if info.Size() > maxPageBytes {
		return fmt.Errorf("%s: the page is larger than the limit of %d MB: split it, or leave it out with the setting exclude", s.name, maxPageBytes>>20)
	}
	w.file = slices.Grow(w.file[:0], int(info.Size()))[:info.Size()]
	if _, err := io.ReadFull(file, w.file); err != nil {
		return textfile.CannotRead(s.name, err)
	}
	return nil
}

func (w *worker) surveyHTML(d *schema.Draft, p *page.Page) error {
	if p.LeftOut != "" {
		return nil
	}
	w.heads = append(w.heads, head{d.ID, p.Title, p.Value("description"), p.Marked})
	if p.Marked {
		return w.surveyPage(&w.survey, d, p)
	}
	return w.surveyPage(&w.unmarked, d, p)
}

func (w *worker) surveyPage(survey *schema.Survey, d *schema.Draft, p *page.Page) error {
	w.addProperties(d, p)
	for _, name := range []string{format.TitleField, format.HeadingsField, format.BodyField} {
		d.Entries = append(d.Entries, schema.Entry{Field: name, Role: schema.Meta})
	}
	return survey.Add(d)
}

// addPage hands over a page's title, then its metadata, which thus lies in no section, then its blocks.
func (w *worker) addPage(draft *schema.Draft, p *page.Page) error {
	w.addProperties(draft, p)
	if len(p.Blocks) == 0 && draft.Title == "" && len(draft.Entries) == 0 {
		p.LeftOut = cmp.Or(p.LeftOut, reasonEmpty)
	}
	if p.LeftOut != "" {
		w.leaveOut(draft.ID, p.LeftOut)
		return nil
	}
	for _, warning := range p.Warnings {
		w.warnings.add(draft.Origin.Order, draft.Origin.File+": "+warning)
	}
	draft.Title = cmp.Or(draft.Title, strings.ToValidUTF8(strings.TrimSuffix(path.Base(draft.ID), path.Ext(draft.ID)), "\ufffd"))
	draft.Language = cmp.Or(draft.Language, p.Language)
	draft.Entries = slices.DeleteFunc(draft.Entries, func(e schema.Entry) bool {
		return e.Field == format.TitleField || w.schema.Field(e.Field) == nil
	})
	d, err := w.schema.Document(draft)
	if err != nil {
		return err
	}
	title, headings, body := w.schema.Field(format.TitleField), w.schema.Field(format.HeadingsField), w.schema.Field(format.BodyField)
	if title == nil || headings == nil || body == nil {
		return fmt.Errorf("%s: %w", draft.Origin, schema.ErrChanged)
	}
	if max(title.Type, headings.Type, body.Type) > format.Keyword {
		return fmt.Errorf("%s: a page's fields title, headings and body hold text, so they cannot be given another type", draft.Origin)
	}
	values := append(make([]document.Value, 0, 1+len(p.Blocks)+len(d.Values)), document.Value{Field: title, Text: d.Title})
	values = append(values, d.Values...)
	for _, block := range p.Blocks {
		v := document.Value{Field: body, Text: block.Text, Section: block.Section, Spans: block.Spans}
		if block.Section != nil {
			v.Field = headings
		}
		values = append(values, v)
	}
	d.Values, d.LinkShare = values, p.LinkShare
	return w.hand(d)
}
