package indexer

import (
	"cmp"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/versions"
)

// fieldData collects one field's lengths and column from all the documents.
type fieldData struct {
	format.Field
	source  int // its number in the segments
	used    bool
	lengths []byte
	column  columnBuilder
}

// writeDocuments reads each record once, in the bundle's order, and writes the text, the columns and the titles.
func (m *merge) writeDocuments() error {
	fields := make([]*fieldData, 0, len(m.fields)+len(builtInFields))
	for i, field := range slices.Concat(m.fields, builtInFields[:]) {
		fields = append(fields, &fieldData{Field: field, source: i, used: i >= len(m.fields)})
	}
	ids, languages := fields[len(m.fields)], fields[len(m.fields)+1]
	text, titles := newTextWriter(m), titleList{}
	for doc, s := range m.order {
		r, err := m.segments[s.segment].record(int(s.doc))
		if err != nil {
			return err
		}
		m.manifest.LinkShares = append(m.manifest.LinkShares, r.linkShare)
		m.manifest.Demotions = append(m.manifest.Demotions, r.demotion)
		m.manifest.Sections = append(m.manifest.Sections, r.sections)
		for _, field := range r.stored {
			fields[field].used = true
		}
		for _, length := range r.lengths {
			field := fields[length.field]
			field.used = true
			if field.lengths == nil {
				field.lengths = make([]byte, len(m.order))
			}
			field.lengths[doc] = length.code
		}
		isInOtherVersion := false
		for _, c := range r.cells {
			isInOtherVersion = isInOtherVersion || fields[c.field].Name == versions.VersionField && !versions.IsMain(c.value)
			fields[c.field].used = true
			fields[c.field].column.add(doc, c.value)
		}
		ids.column.addNext(doc, s.id)
		if language := m.manifest.Languages[m.manifest.DocLanguages[doc]]; language != "" {
			languages.column.add(doc, language)
		}
		if !isInOtherVersion {
			titles.add(r, s.locale)
		}
		if err := text.add(s.id, r.passages); err != nil {
			return err
		}
	}
	if err := cmp.Or(text.close(), m.writeFields(fields)); err != nil {
		return err
	}
	return m.out.run(func() (err error) {
		m.manifest.Titles, err = titles.write(m.out, m.manifest.Settings.BaseURL)
		return err
	})
}

// writeFields numbers the fields that are in use, and writes their columns.
func (m *merge) writeFields(fields []*fieldData) error {
	m.fieldNumbers = make([]int, len(fields))
	fields = slices.DeleteFunc(fields, func(f *fieldData) bool { return !f.used })
	slices.SortFunc(fields, func(a, b *fieldData) int { return cmp.Compare(a.Name, b.Name) })
	for number, field := range fields {
		m.fieldNumbers[field.source] = number
		m.manifest.Fields = append(m.manifest.Fields, field.Field)
		m.manifest.Lengths = append(m.manifest.Lengths, field.lengths)
		blocks := m.columns.reserve()
		err := m.out.run(func() (err error) {
			var payload []byte
			if field.Column {
				payload = field.column.build(len(m.order)).Encode()
			}
			*blocks, err = m.out.pack(format.ColumnKind, payload)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
