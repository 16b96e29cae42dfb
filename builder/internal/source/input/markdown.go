package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/markdown"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// templateKeys steer a site's generator. As fields, "post" or "default" would find every page.
var templateKeys = strings.Fields("layout template draft published slug aliases redirect_from")

func (w *worker) readMarkdown(s *source, origin schema.Origin) error {
	file, p, err := w.parseMarkdown()
	if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	draft, err := w.flattener.Flatten(record.Record{JSON: file.FrontMatter}, origin)
	if err != nil {
		return err
	}
	// In front matter, "link" and its like point to other pages.
	if !slices.ContainsFunc(draft.Entries, func(e schema.Entry) bool { return e.Field == "url" || e.Field == "permalink" }) {
		draft.URL = markdownURL(s.id, w.Settings.MarkdownURL)
	}
	draft.Entries = slices.DeleteFunc(draft.Entries, func(e schema.Entry) bool {
		_, isSet := w.Settings.Fields[e.Field]
		return !isSet && slices.Contains(templateKeys, e.Field) && (e.Field != "published" || e.Text == "true")
	})
	draft.ID, draft.Title = s.id, cmp.Or(draft.Title, p.Heading)
	if file.IsDraft {
		p.LeftOut = reasonDraft
	}
	switch {
	case w.add != nil:
		return w.addPage(draft, p)
	case p.LeftOut == "":
		return w.surveyPage(&w.survey, draft, p)
	}
	return nil
}

func (w *worker) parseMarkdown() (*markdown.File, *page.Page, error) {
	text, err := textfile.Decode(w.file, w.Settings.Encoding)
	if err != nil {
		return nil, nil, err
	}
	file, err := markdown.Convert(text)
	if err != nil {
		return nil, nil, err
	}
	// All of the file is content, whatever elements its author has put in it.
	p, err := new(page.Parser).Parse(slices.Concat([]byte("<main>"), file.HTML))
	return file, p, err
}
