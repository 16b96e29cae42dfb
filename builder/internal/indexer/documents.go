package indexer

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/findling-search/findling/format"
)

// fieldData is what the documents say of one field.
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
		for _, field := range r.stored {
			fields[field].used = true
		}
		for _, length := range r.lengths {
			field := fields[length.field]
			if field.used = true; field.lengths == nil {
				field.lengths = make([]byte, len(m.order))
			}
			field.lengths[doc] = length.code
		}
		for _, c := range r.cells {
			fields[c.field].used = true
			fields[c.field].column.add(doc, c.value)
		}
		if ids.column.addNext(doc, s.id); s.language != "" {
			languages.column.add(doc, s.language)
		}
		titles.add(r, s.language)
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

// columnBuilder takes a field's values in the order of their documents.
type columnBuilder struct {
	// numbers counts the values as they turn up.
	numbers map[string]uint32
	column  format.Column
}

func (b *columnBuilder) add(doc int, value string) {
	number, known := b.numbers[value]
	if !known {
		if b.numbers == nil {
			b.numbers = map[string]uint32{}
		}
		number = uint32(len(b.numbers))
		b.numbers[value] = number
	}
	b.reach(doc)
	b.column.Ordinals = append(b.column.Ordinals, number)
}

// addNext is add for a column whose every value is greater than the last. It needs no map.
func (b *columnBuilder) addNext(doc int, value string) {
	b.reach(doc)
	b.column.Ordinals, b.column.Values = append(b.column.Ordinals, uint32(len(b.column.Values))), append(b.column.Values, value)
}

func (b *columnBuilder) reach(doc int) {
	for len(b.column.Starts) <= doc {
		b.column.Starts = append(b.column.Starts, uint32(len(b.column.Ordinals)))
	}
}

func (b *columnBuilder) build(documents int) *format.Column {
	b.reach(documents)
	column := b.column
	if b.numbers == nil {
		return &column
	}
	column.Values = slices.AppendSeq(make([]string, 0, len(b.numbers)), maps.Keys(b.numbers))
	slices.Sort(column.Values)
	ordinals := make([]uint32, len(column.Values))
	for ordinal, value := range column.Values {
		ordinals[b.numbers[value]] = uint32(ordinal)
	}
	for i, number := range column.Ordinals {
		column.Ordinals[i] = ordinals[number]
	}
	*b = columnBuilder{}
	return &column
}

// textCompression is about how much smaller text is as stored.
const textCompression = 3

// textWriter packs passages into blocks, and blocks into files.
type textWriter struct {
	*merge
	blockCuts, fileCuts cutter
	block               []byte
	file                [][]byte
}

func newTextWriter(m *merge) *textWriter {
	m.manifest.DocPassages, m.manifest.TextPassages = []uint32{0}, []uint32{0}
	return &textWriter{
		merge:     m,
		blockCuts: cutter{target: textBlockBytes},
		fileCuts:  cutter{target: fileBytes * textCompression, doubleEvery: filesBeforeDoubling},
	}
}

func (t *textWriter) add(id string, passages []passage) error {
	manifest := &t.manifest
	for i, p := range passages {
		manifest.PassageSlots = append(manifest.PassageSlots, uint32(p.firstSlot))
		t.block = format.AppendPassage(t.block, p.encoded)
		name := id
		if i > 0 {
			name += strconv.Itoa(i)
		}
		if t.blockCuts.after(name, len(p.encoded)) && t.fileCuts.after(name, t.endBlock()) {
			if err := t.close(); err != nil {
				return err
			}
		}
	}
	manifest.DocPassages = append(manifest.DocPassages, uint32(len(manifest.PassageSlots)))
	return nil
}

// endBlock closes the current block, and gives its size.
func (t *textWriter) endBlock() int {
	size := len(t.block)
	if size > 0 {
		t.manifest.TextPassages = append(t.manifest.TextPassages, uint32(len(t.manifest.PassageSlots)))
		t.file, t.block = append(t.file, t.block), nil
	}
	return size
}

// close ends the current file.
func (t *textWriter) close() error {
	t.endBlock()
	file := t.file
	t.file = nil
	return t.text.add(t.out, format.TextKind, file)
}
