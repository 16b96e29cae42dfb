package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/copies"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/versions"
)

// demotion is why a page gives way to others, and the share of its score that it loses.
type demotion struct {
	reason string
	share  float64
}

var (
	// A listing repeats a name many times and has it in its title, so it must lose the most.
	sourceListing = demotion{"it is a listing of source code", 0.9}
	bareCode      = demotion{"it is code with next to no text about it", 0.4}
	bookIndex     = demotion{"it is an index of other pages", 0.7}
	// The teasers themselves weigh little already.
	teaserList   = demotion{"it mostly quotes other pages", 0.6}
	otherVersion = demotion{"it is another version of a page, and shares that page's hit", 0}
)

// These are stored too, so that an update of the page keeps them.
var (
	groupField   = format.Field{Name: versions.GroupField, Type: format.Keyword, Column: true, Store: true}
	versionField = format.Field{Name: versions.VersionField, Type: format.Keyword, Column: true, Store: true}
)

// verdict is what has been decided about a page from the rest of its site.
type verdict struct {
	demotion
	edition *copies.Edition
	remarks []string
	// inferredLanguage is set if the page declares none, and one was found.
	inferredLanguage string
}

// judge gives a page its title and language, removes the site's text from it, and decides whether it gives way to others.
func (c *converter) judge(draft *schema.Draft, p *page.Page) (v verdict) {
	h, detect := c.site.heads[draft.ID], c.Settings.Detect
	if detect.Stubs && p.IsStub() {
		p.LeftOut = cmp.Or(p.LeftOut, reasonStub)
	}
	if h == nil || p.LeftOut != "" {
		return v
	}
	if detect.Languages {
		tag, remark := c.inferLanguage(h, p)
		if remark != "" {
			v.remarks = append(v.remarks, remark)
		}
		if p.Language == "" {
			v.inferredLanguage = locale.Language(tag)
		}
		p.Language = tag
	}
	for _, text := range c.site.dropRepeatedText(h, p) {
		v.remarks = append(v.remarks, fmt.Sprintf("text that most pages repeat is left out: %q", abbreviate(text)))
	}
	draft.Title = c.site.names.Title(h.place(), p.Title, p.Heading)
	v.edition = h.Edition
	// An index comes first, because its entries may look like teasers.
	switch {
	case detect.Listings && p.IsCode(draft.Title):
		v.demotion = bareCode
		if p.NamesSource(h.ID, draft.Title) {
			v.demotion = sourceListing
		}
	case detect.Indexes && p.IsIndex(draft.Title):
		v.demotion = bookIndex
	case detect.Teasers && p.WeighTeasersDown(draft.Title, c.titlesFrom(h), c.openingsFrom(h)):
		v.demotion = teaserList
	case v.edition != nil && v.edition.IsGrouped && !v.edition.IsPreferred:
		v.demotion = otherVersion
	}
	return v
}

func abbreviate(text string) string {
	const longest = 60
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}

// apply puts a verdict into a document and into the report.
func (b *build) apply(v verdict, d *document.Document) {
	d.Demotion = v.share
	if e := v.edition; e != nil {
		version := versions.Version{Name: e.Name, Folder: escapePath(e.Folder)}
		// They follow the title, so that they are in no section.
		d.Values = slices.Insert(d.Values, 1, document.Value{Field: &versionField, Text: version.Encode(e.Rank)})
		if e.IsGrouped {
			after := strings.TrimPrefix(b.styleURL(pageURL(e.After)), "./")
			d.Values = slices.Insert(d.Values, 2, document.Value{Field: &groupField, Text: versions.Group(escapePath(e.Before), after)})
		}
		if e.Name != "" {
			v.remarks = append(v.remarks, fmt.Sprintf("it is in the version %q", e.Name))
		}
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if v.reason != "" {
		b.report.RankedDown[d.ID] = v.reason
	}
	if len(v.remarks) > 0 {
		b.report.Remarks[d.ID] = strings.Join(slices.Compact(v.remarks), "\n")
	}
	if v.inferredLanguage != "" {
		b.inferredLanguages[v.inferredLanguage] = true
	}
}
