package input

import (
	"cmp"
	"context"
	"slices"

	"github.com/findling-search/findling/builder/internal/source/page"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/schema"
	"github.com/findling-search/findling/format"
)

// surveyor is a worker of the first pass. It reads every shard, and of most pages only the head.
type surveyor struct {
	fileReader
	// fields has the values of records, of Markdown, and of pages that mark their content.
	fields fieldSurvey
	// unmarkedFields has those of the other pages, which are left out if any page marks its content.
	unmarkedFields fieldSurvey
	heads          []*head
}

// fieldSurvey keeps the pages' values to sort by apart, since they get fields of their own only if some page needs that.
type fieldSurvey struct {
	schema.Survey
	sortKeys      schema.Survey
	needsSortKeys bool
}

func (s *fieldSurvey) merge(other *fieldSurvey) {
	s.Merge(&other.Survey)
	s.sortKeys.Merge(&other.sortKeys)
	s.needsSortKeys = s.needsSortKeys || other.needsSortKeys
}

// survey is the first pass. It finds the fields' types, the site's name, and whether any page marks its content.
func (b *build) survey(ctx context.Context) error {
	b.site.numberedFolders = numberedFolders(b.sources)
	p := pass{warn: b.warnings.add, fileDone: func() {}}
	surveyors := make([]*surveyor, b.Workers)
	for i := range surveyors {
		surveyors[i] = &surveyor{fileReader: b.newFileReader()}
		p.workers = append(p.workers, surveyors[i])
	}
	if err := b.run(ctx, p); err != nil {
		return err
	}
	return b.mergeSurveys(ctx, surveyors)
}

func (b *build) mergeSurveys(ctx context.Context, surveyors []*surveyor) error {
	var heads []*head
	for _, s := range surveyors {
		heads = append(heads, s.heads...)
	}
	b.marked = len(b.Settings.ContentSelectors) > 0 || slices.ContainsFunc(heads, func(h *head) bool { return h.marked })
	if err := b.studySite(ctx, slices.DeleteFunc(heads, func(h *head) bool { return b.marked && !h.marked })); err != nil {
		return err
	}
	var all fieldSurvey
	for _, s := range surveyors {
		all.merge(&s.fields)
		if !b.marked {
			all.merge(&s.unmarkedFields)
		}
	}
	if all.needsSortKeys {
		all.Merge(&all.sortKeys)
	}
	warn := func(message string) { b.warnings.add(-1, message) }
	if err := b.schema.AddFields(&all.Survey, warn); err != nil {
		return err
	}
	b.schema.WarnOfUnusedSettings(warn)
	return nil
}

func (s *surveyor) readRecords(j job) error {
	return s.eachDraft(j, func(d *schema.Draft, _ record.Record, _ int) error { return s.fields.Add(d) })
}

func (s *surveyor) readPage(j job) error {
	if j.source.kind == markdownFile {
		return s.surveyMarkdown(j)
	}
	return s.surveyHTML(j)
}

func (s *surveyor) surveyMarkdown(j job) error {
	draft, p, err := s.readMarkdown(j)
	if err != nil || p.LeftOut != "" {
		return err
	}
	return s.addFields(&s.fields, draft, p)
}

func (s *surveyor) surveyHTML(j job) error {
	parse := s.parser.Skim
	if mayBeNotFoundPage(j.source.id) {
		parse = s.parser.Parse // isNotFoundPage needs the text.
	}
	draft, p, err := s.readHTML(j, parse)
	if err != nil {
		return err
	}
	if p.LeftOut != "" {
		j.source.leftOut = p.LeftOut
		return nil
	}
	s.heads = append(s.heads, newHead(j.source, p, len(s.file)))
	if p.Marked {
		return s.addFields(&s.fields, draft, p)
	}
	return s.addFields(&s.unmarkedFields, draft, p)
}

// addFields shows a survey a page's metadata, and the three fields that every page has.
func (s *surveyor) addFields(survey *fieldSurvey, d *schema.Draft, p *page.Page) error {
	s.addProperties(d, p)
	for _, name := range []string{format.TitleField, format.HeadingsField, format.BodyField} {
		d.Entries = append(d.Entries, schema.Entry{Field: name, Role: schema.Meta})
	}
	entries, areNeeded := sortKeys(p)
	survey.needsSortKeys = survey.needsSortKeys || areNeeded
	return cmp.Or(survey.Add(d), survey.sortKeys.Add(&schema.Draft{Origin: d.Origin, Entries: entries}))
}
