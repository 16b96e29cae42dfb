package input

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/markdown"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

const reasonNoPage = "its front matter says permalink: false, so the site has no page for it"

// templateKeys are instructions to a site generator. If they were indexed, "post" or "default" would match every page.
var templateKeys = strings.Fields("layout template draft publish published slug aliases redirect_from")

func (r *fileReader) readMarkdown(j job) (*schema.Draft, *page.Page, error) {
	s := j.source
	if err := r.load(s); err != nil {
		return nil, nil, err
	}
	file, p, err := r.parseMarkdown(strings.EqualFold(path.Ext(s.id), ".mdx"))
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", s.name, err)
	}
	draft, err := r.flattener.Flatten(record.Record{JSON: file.FrontMatter}, schema.Origin{Order: j.order, File: s.name})
	if err != nil {
		return nil, nil, err
	}
	// In front matter, keys such as "link" point to other pages, so only these two give the page its URL.
	if !slices.ContainsFunc(draft.Entries, func(e schema.Entry) bool {
		return e.Path == nil && (strings.EqualFold(e.Field, "url") || strings.EqualFold(e.Field, "permalink"))
	}) {
		draft.URL = r.styleURL(markdownURL(s.id, r.Settings.MarkdownURL))
	}
	draft.Entries = slices.DeleteFunc(draft.Entries, func(e schema.Entry) bool {
		_, isSet := r.Settings.Fields[e.Field]
		name := strings.ToLower(e.Field)
		isDate := strings.HasPrefix(name, "publish") && e.Text != "true"
		return !isSet && !isDate && slices.Contains(templateKeys, name)
	})
	draft.ID, draft.Title = s.id, cmp.Or(draft.Title, p.Heading)
	p.Warnings = append(p.Warnings, file.Warnings...)
	switch {
	case file.IsDraft, strings.Contains("/"+s.id, "/_drafts/"): // Jekyll and Hexo keep drafts in that folder.
		p.LeftOut = reasonDraft
	case file.HasNoPage:
		p.LeftOut = reasonNoPage
	}
	return draft, p, nil
}

func (r *fileReader) parseMarkdown(isMDX bool) (*markdown.File, *page.Page, error) {
	text, err := textfile.Decode(r.file, r.Settings.Encoding)
	if err != nil {
		return nil, nil, err
	}
	file, err := markdown.Convert(text, isMDX)
	if err != nil {
		return nil, nil, err
	}
	// The <main> makes the whole file content, whatever elements it contains.
	p, err := (&page.Parser{KeepFurniture: !r.Settings.Detect.Furniture}).Parse(slices.Concat([]byte("<main>"), file.HTML))
	return file, p, err
}
