package schema

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/valyala/fastjson"

	"github.com/findling-search/findling/builder/internal/source/cell"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/format"
)

// maxDepth bounds the nesting of a record's objects and arrays.
const maxDepth = 100

// Flattener turns records into drafts, one at a time.
type Flattener struct {
	properties properties
	parser     fastjson.Parser
	draft      Draft
	// named holds, for each purpose, the value of the best-ranked key seen so far.
	named [purposes]namedValue
	path  []int
}

type namedValue struct {
	text string
	rank int
}

// NewFlattener follows the settings' mapping. Known are the fields of a bundle that the records are added to.
func NewFlattener(s *settings.Settings, known []format.Field) *Flattener {
	return &Flattener{properties: newProperties(s, known)}
}

// Flatten gives a draft that is valid until the next call. Its ID is empty if the record names none.
func (f *Flattener) Flatten(r record.Record, origin Origin) (*Draft, error) {
	f.draft, f.named, f.path = Draft{Origin: origin, Entries: f.draft.Entries[:0]}, [purposes]namedValue{}, f.path[:0]
	if r.Table != nil {
		f.row(r)
	} else if err := f.object(r.JSON); err != nil {
		return nil, fmt.Errorf("%s: %w", origin, err)
	}
	d := &f.draft
	d.ID, d.URL, d.Title = f.named[asID].text, EscapeURL(f.named[asURL].text), strings.Join(strings.Fields(f.named[asTitle].text), " ")
	d.Language = f.named[asLanguage].text
	return d, nil
}

// Address is the URL of the last record, as it was written.
func (f *Flattener) Address() string { return f.named[asURL].text }

func (f *Flattener) row(r record.Record) {
	kind := Cell
	if r.Table.Delimiter == ';' {
		kind = semicolonCell
	}
	names, recordType := f.properties.header(r.Table), ""
	if at := slices.Index(names, f.properties.typeField); at >= 0 && at < len(r.Cells) {
		recordType = r.Cells[at]
	}
	root := f.properties.root(recordType)
	for i, text := range r.Cells {
		if text == "" {
			continue
		}
		p, items := f.properties.child(root, []byte(names[i])), cell.Split(text)
		if items == nil {
			f.addCell(p, kind, text)
		}
		for place, item := range items {
			f.path = append(f.path, place)
			f.addCell(p, kind, item)
			f.path = f.path[:0]
		}
	}
}

func (f *Flattener) addCell(p *property, kind Kind, text string) {
	text, isText := cell.Unmark(text)
	if isText {
		kind = Prose
	}
	f.add(p, kind, text)
}

func (f *Flattener) object(text []byte) error {
	if !utf8.Valid(text) {
		return textfile.ErrEncoding
	}
	// Both are needed: the parser limits the depth but accepts some invalid JSON, and the validator is strict but has no limit.
	v, err := f.parser.ParseBytes(text)
	if err == nil {
		err = fastjson.ValidateBytes(text)
	}
	if err != nil {
		if clearer := json.Unmarshal(text, new(json.RawMessage)); clearer != nil {
			return textfile.InvalidJSON(clearer)
		}
		return errTooDeep
	}
	if v.Type() != fastjson.TypeObject {
		return fmt.Errorf("a record must be a JSON object, not %s", abbreviate(v.String()))
	}
	recordType := ""
	if f.properties.typePath != nil {
		recordType = string(v.GetStringBytes(f.properties.typePath...))
	}
	if err := f.walk(f.properties.root(recordType), v, 0); err != nil {
		return err
	}
	return f.addTokens(v.Get(tokensKey))
}

var errTooDeep = fmt.Errorf("objects and arrays are nested more than %d deep", maxDepth)

func (f *Flattener) walk(p *property, v *fastjson.Value, depth int) (err error) {
	if depth > maxDepth {
		return errTooDeep
	}
	kind := v.Type()
	if p.purpose == asID && p.rank == 0 && (kind == fastjson.TypeArray || kind == fastjson.TypeObject) {
		return f.addMongoID(p, v)
	}
	if text, isPoint := pointText(v, p.isPoint); isPoint {
		// As in bleve, the parts of a mapped point are fields too.
		f.add(p, point, text)
		if kind == fastjson.TypeArray || !p.isPoint || p.dynamic {
			return nil
		}
	}
	switch kind {
	case fastjson.TypeString:
		f.add(p, String, string(v.GetStringBytes()))
	case fastjson.TypeNumber:
		f.add(p, number, v.String())
	case fastjson.TypeTrue, fastjson.TypeFalse:
		f.add(p, boolean, v.String())
	case fastjson.TypeArray:
		f.path = append(f.path, 0)
		for i, item := range v.GetArray() {
			f.path[len(f.path)-1] = i
			if err := f.walk(p, item, depth+1); err != nil {
				return err
			}
		}
		f.path = f.path[:len(f.path)-1]
	case fastjson.TypeObject:
		v.GetObject().Visit(func(key []byte, member *fastjson.Value) {
			if child := f.properties.child(p, key); err == nil && (!child.disabled || child.purpose != none) {
				err = f.walk(child, member, depth+1)
			}
		})
	}
	return err
}

// addMongoID reads an _id as MongoDB exports it.
func (f *Flattener) addMongoID(p *property, v *fastjson.Value) error {
	id := v.GetStringBytes("$oid")
	if id == nil {
		return errors.New(`"_id" must be a string or a number`)
	}
	f.add(p, String, string(id))
	return nil
}

func (f *Flattener) add(p *property, kind Kind, text string) {
	trimmed := strings.TrimSpace(text)
	if trimmed == "" {
		return
	}
	if p.purpose != none && kind != point && (len(f.path) == 0 || p.purpose == asTitle) {
		f.name(p, trimmed)
	}
	for _, field := range p.fields {
		e := Entry{Field: field, Text: text, Kind: kind}
		if len(f.path) > 0 {
			e.Path = slices.Clone(f.path)
		}
		if p.dynamic {
			e.place = p.place
		}
		f.draft.Entries = append(f.draft.Entries, e)
	}
}

func (f *Flattener) name(p *property, text string) {
	if p.purpose == asLanguage {
		// A key called "language" may name a programming language, and "lua" and "css" are valid tags. Accept only two letters there.
		text = locale.Tag(text)
		if len(locale.Language(text)) != 2 && p.rank == len(purposeKeys[asLanguage])-1 {
			return
		}
	}
	if best := &f.named[p.purpose]; best.text == "" || p.rank < best.rank {
		*best = namedValue{text, p.rank}
	}
}

// abbreviate shortens a value for a message.
func abbreviate(text string) string {
	const longest = 60
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}
