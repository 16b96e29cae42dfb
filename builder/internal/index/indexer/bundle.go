package indexer

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// Bundle reads the data files of a bundle that has been written. It is safe for concurrent use.
type Bundle struct {
	dir      fs.FS
	file     format.File
	manifest *formatv2.Manifest

	mu sync.Mutex
	// recent caches the last file read from each stream, since blocks are mostly read in order.
	recent  map[int]loadedFile
	columns map[int]*format.Column
	// text has the passages of the text block numbered textBlock.
	text      [][]byte
	textBlock int
}

type loadedFile struct {
	name string
	data []byte
}

// The streams that Bundle.recent tells apart. In version 1, each shard of positions is one more.
const (
	otherStream = iota
	textStream
	dictionaryStream
	positionsStream
)

// OpenBundle reads a bundle's manifest.
func OpenBundle(dir fs.FS, manifest format.File) (*Bundle, error) {
	b := &Bundle{dir: dir, file: manifest, recent: map[int]loadedFile{}, columns: map[int]*format.Column{}, textBlock: -1}
	var err error
	b.manifest, err = decodeBlock(b, otherStream, manifest.OnlyBlock(), decodeManifest)
	return b, err
}

// decodeBlock reads a block, and names its file in any error.
func decodeBlock[T any](b *Bundle, stream int, block format.Block, decode func([]byte) (T, error)) (decoded T, err error) {
	var payload []byte
	if block.Length > 0 {
		payload, err = b.payload(stream, block)
	}
	if err == nil {
		decoded, err = decode(payload)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", block.File.Name, err)
	}
	return decoded, err
}

func (b *Bundle) payload(stream int, block format.Block) ([]byte, error) {
	b.mu.Lock()
	file := b.recent[stream]
	b.mu.Unlock()
	if file.name != block.File.Name {
		data, err := fs.ReadFile(b.dir, block.File.Name)
		if err != nil {
			return nil, err
		}
		file = loadedFile{block.File.Name, data}
		b.mu.Lock()
		b.recent[stream] = file
		b.mu.Unlock()
	}
	return format.Unpack(block, file.data)
}

// Fields returns the bundle's fields, without the built-in ones, in order of name.
func (b *Bundle) Fields() []format.Field {
	return slices.DeleteFunc(slices.Clone(b.manifest.Fields), func(f format.Field) bool { return isBuiltIn(f.Name) })
}

// Notes returns the notes that were passed to Finish.
func (b *Bundle) Notes() ([]byte, error) {
	return decodeBlock(b, otherStream, b.manifest.Notes.OnlyBlock(), rawPayload)
}

func rawPayload(payload []byte) ([]byte, error) { return payload, nil }

// IDs returns the documents' ids, in order. The caller must not change them.
func (b *Bundle) IDs() ([]string, error) {
	if field := b.fieldNumber(format.IDField); field >= 0 {
		column, err := b.column(field)
		if err != nil {
			return nil, err
		}
		if len(column.Values) == b.manifest.Documents() {
			return column.Values, nil
		}
	}
	return nil, b.corrupt()
}

func (b *Bundle) corrupt() error { return fmt.Errorf("%s: %w", b.file.Name, format.ErrCorrupt) }

func (b *Bundle) fieldNumber(name string) int {
	number, found := slices.BinarySearchFunc(b.manifest.Fields, name, func(f format.Field, name string) int { return cmp.Compare(f.Name, name) })
	if !found {
		return -1
	}
	return number
}

func (b *Bundle) column(field int) (column *format.Column, err error) {
	b.mu.Lock()
	column = b.columns[field]
	b.mu.Unlock()
	if column != nil {
		return column, nil
	}
	column, err = decodeBlock(b, otherStream, b.manifest.Columns[field], func(payload []byte) (*format.Column, error) {
		return format.DecodeColumn(payload, b.manifest.Fields[field].Type, b.manifest.Documents())
	})
	b.mu.Lock()
	defer b.mu.Unlock()
	b.columns[field] = column
	return column, err
}

// readRange reads a range of the dictionary.
func (b *Bundle) readRange(number int, withPositions bool) (*formatv2.Range, error) {
	if b.isVersion1() {
		return b.version1Range(number, withPositions)
	}
	m := b.manifest
	r, err := decodeBlock(b, dictionaryStream, m.Dictionary[number], func(payload []byte) (*formatv2.Range, error) {
		return formatv2.DecodeRange(payload, m.Documents(), len(m.Fields))
	})
	if err != nil || !withPositions {
		return r, err
	}
	r.Inline.Offsets, err = decodeBlock(b, dictionaryStream, m.Offsets[number], r.DecodeOffsets)
	if err == nil {
		r.Common, err = decodeBlock(b, positionsStream, m.Common[number], r.DecodeCommon)
	}
	return r, err
}

// passages returns a document's passages, both encoded and decoded.
func (b *Bundle) passages(doc int) (stored []passage, decoded []*format.Passage, err error) {
	m := b.manifest
	for number := m.DocPassages[doc]; number < m.DocPassages[doc+1]; number++ {
		block, index := m.TextOf(number)
		b.mu.Lock()
		text, current := b.text, b.textBlock == block
		b.mu.Unlock()
		if !current {
			text, err = decodeBlock(b, textStream, m.Text[block], format.SplitPassages)
			if err != nil {
				return nil, nil, err
			}
			b.mu.Lock()
			b.text, b.textBlock = text, block
			b.mu.Unlock()
		}
		if index >= len(text) {
			return nil, nil, b.corrupt()
		}
		p, err := format.DecodePassage(text[index])
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", m.Text[block].File.Name, err)
		}
		stored, decoded = append(stored, passage{int(m.PassageSlots[number]), text[index]}), append(decoded, p)
	}
	return stored, decoded, nil
}

// find gives a document's number, or -1.
func (b *Bundle) find(id string) (int, error) {
	ids, err := b.IDs()
	if doc, found := slices.BinarySearch(ids, id); found {
		return doc, nil
	}
	return -1, err
}

// Document gives a document with its stored values, or nil if there is none of this id.
func (b *Bundle) Document(id string) (*document.Document, error) {
	doc, err := b.find(id)
	if doc < 0 {
		return nil, err
	}
	_, passages, err := b.passages(doc)
	if err != nil {
		return nil, err
	}
	m := b.manifest
	d := &document.Document{
		ID: id, Origin: id, URL: passages[0].URL, Title: passages[0].Title,
		Language: m.Languages[m.DocLanguages[doc]], LinkShare: float64(m.LinkShares[doc]) / 255, Demotion: float64(m.Demotions[doc]) / 255,
	}
	if locale := m.Locales[m.DocLanguages[doc]]; locale != d.Language {
		d.Locale = locale
	}
	for _, line := range format.JoinLines(passages) {
		field := b.fieldNumber(line.Field)
		if field < 0 {
			return nil, b.corrupt()
		}
		value, err := storedValue(&m.Fields[field], &line)
		if err != nil {
			return nil, b.corrupt()
		}
		d.Values = append(d.Values, value)
	}
	return d, nil
}

// Unstored names the fields in which a document has values that Document cannot give back.
func (b *Bundle) Unstored(id string) (names []string, err error) {
	doc, err := b.find(id)
	for number, field := range b.manifest.Fields {
		if doc < 0 || field.Store || isBuiltIn(field.Name) {
			continue
		}
		lengths := b.manifest.Lengths[number]
		has := len(lengths) > 0 && lengths[doc] > 0
		if !has && field.Column {
			column, err := b.column(number)
			if err != nil {
				return nil, err
			}
			has = len(column.Of(uint32(doc))) > 0
		}
		if has {
			names = append(names, field.Name)
		}
	}
	return names, err
}
