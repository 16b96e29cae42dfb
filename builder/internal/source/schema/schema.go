package schema

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"strconv"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

// ErrChanged means that the second pass met a field that the first did not.
var ErrChanged = errors.New("the file changed while it was being read")

var typeNouns = map[format.FieldType]string{
	format.Number:   "a number",
	format.Boolean:  "true or false",
	format.Datetime: "a date",
	format.Geopoint: "a point (a latitude within ±90 and a longitude within ±180)",
	format.IP:       "an IP address",
}

// Schema holds the fields whose types have been decided. It is safe for concurrent use, except during AddFields.
type Schema struct {
	settings *settings.Settings
	fields   map[string]*field
}

type field struct {
	format.Field
	written convention
}

// New starts from the fields of an existing bundle, if any.
func New(s *settings.Settings, existing []format.Field) *Schema {
	schema := &Schema{s, map[string]*field{}}
	for _, f := range existing {
		schema.fields[f.Name] = &field{f, convention{s.Decimal, s.DateOrder}}
	}
	return schema
}

// Field returns the field with this name, or nil.
func (s *Schema) Field(name string) *format.Field {
	if f := s.fields[name]; f != nil {
		return &f.Field
	}
	return nil
}

// Document gives a draft's values their types.
func (s *Schema) Document(d *Draft) (*document.Document, error) {
	doc := &document.Document{
		ID: d.ID, URL: d.URL, Title: d.Title,
		Origin: d.Origin.String(), Values: make([]document.Value, 0, len(d.Entries)),
	}
	doc.Language, doc.Locale = locale.Split(cmp.Or(d.Language, s.settings.Locale, s.settings.Language))
	for i := range d.Entries {
		e := &d.Entries[i]
		f := s.fields[e.Field]
		if f == nil {
			return nil, fmt.Errorf("%s: %w", d.Origin, ErrChanged)
		}
		v := document.Value{Field: &f.Field, Path: e.Path}
		if f.Type == format.Text || f.Type == format.Keyword {
			v.Text, v.Tokens = e.Text, e.tokens
		} else if text := strings.TrimSpace(e.Text); isPlaceholder(text) {
			continue
		} else if err := f.read(&v, text, e.Kind); err != nil {
			return nil, fmt.Errorf("%s: %q in the field %q is %w", d.Origin, abbreviate(text), f.Name, err)
		}
		doc.Values = append(doc.Values, v)
	}
	return doc, nil
}

// read sets a value that is not text.
func (f *field) read(v *document.Value, text string, kind Kind) (err error) {
	ok := true
	switch f.Type {
	case format.Number:
		if kind == number {
			v.Number, err = strconv.ParseFloat(text, 64)
		} else {
			v.Number, ok = parseNumber(text, f.written.decimal)
		}
	case format.Boolean:
		v.Boolean, ok = parseBoolean(text, true)
	case format.Datetime:
		v.Time, err = dateparse.Parse(text, f.written.order)
		if errors.Is(err, dateparse.ErrAmbiguous) || errors.Is(err, dateparse.ErrZone) {
			return err
		}
	case format.Geopoint:
		v.Lat, v.Lon, ok = parsePoint(text)
		ok = ok && kind != number && kind != boolean
	case format.IP:
		v.IP, err = netip.ParseAddr(text)
		v.IP = v.IP.WithZone("")
	}
	if err != nil || !ok {
		return errors.New("not " + typeNouns[f.Type])
	}
	return nil
}
