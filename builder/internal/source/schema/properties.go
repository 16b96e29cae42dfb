package schema

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

// purpose is what a top-level key gives the document besides a field: its id, URL, title or language.
type purpose uint8

const (
	none purpose = iota
	asID
	asURL
	asTitle
	asLanguage
	purposes
)

// purposeKeys are in any letter case, best first.
var purposeKeys = [purposes][]string{
	asID:       {format.IDField, "id"},
	asURL:      {"url", "permalink", "link", "href", "uri"},
	asTitle:    {format.TitleField, "name", "headline"},
	asLanguage: {format.LanguageField, "lang", "language"},
}

func purposeOf(key string) (p purpose, rank int) {
	for p, keys := range purposeKeys {
		if rank := slices.Index(keys, strings.ToLower(key)); rank >= 0 {
			return purpose(p), rank
		}
	}
	return none, 0
}

// property is a path of keys in a record. Properties are cached in a tree, so a key that was seen before costs no allocation.
type property struct {
	path     string
	children map[string]*property
	// place is nil if there is no mapping.
	place *mapping.Place
	// fields get the property's values. If dynamic, the one field is not declared by a mapping.
	fields            []string
	dynamic, disabled bool
	isPoint           bool
	purpose           purpose
	rank              int
}

// properties is the tree of the paths seen in the records so far.
type properties struct {
	mapping   *mapping.Index
	typePath  []string
	typeField string
	// types has the fields whose type is known before any record is read. spellings has every name that is known by then.
	types     map[string]format.FieldType
	spellings []string

	roots map[string]*property
	count int
	table *record.Table
	names []string
}

func newProperties(s *settings.Settings, known []format.Field) properties {
	t := properties{mapping: s.Mapping, types: map[string]format.FieldType{}, roots: map[string]*property{}}
	if s.Mapping != nil {
		t.typePath = s.Mapping.TypePath()
		t.typeField = strings.Join(t.typePath, ".")
		known = slices.Concat(s.Mapping.Declared(), known)
	}
	for _, f := range known {
		t.types[f.Name] = f.Type
	}
	for name, f := range s.Fields {
		if f.Type != nil {
			t.types[name] = *f.Type
		}
	}
	t.spellings = slices.Concat(slices.Sorted(maps.Keys(t.types)), slices.Sorted(maps.Keys(s.Fields)), []string{t.typeField})
	return t
}

func (t *properties) root(recordType string) *property {
	// Records may use data as keys. Where the mapping disables those, no limit on fields stops the tree from growing.
	if t.count > 20*format.MaxFields {
		clear(t.roots)
		t.count = 0
	}
	name := ""
	if t.mapping != nil {
		name = t.mapping.TypeName(recordType)
	}
	if t.roots[name] == nil {
		t.roots[name] = &property{}
		if t.mapping != nil {
			t.roots[name].place = new(t.mapping.Root(name))
		}
	}
	return t.roots[name]
}

func (t *properties) child(parent *property, key []byte) *property {
	p := parent.children[string(key)]
	if p == nil {
		if parent.children == nil {
			parent.children = map[string]*property{}
		}
		p = t.newProperty(parent, string(key))
		parent.children[string(key)] = p
		t.count++
	}
	return p
}

func (t *properties) newProperty(parent *property, key string) *property {
	p := &property{path: parent.path + "." + key, dynamic: true, disabled: parent.disabled || key == ""}
	if parent.path == "" {
		p.path = key
		p.purpose, p.rank = purposeOf(key)
		p.disabled = p.disabled || key == format.IDField || key == format.LanguageField || key == tokensKey
	}
	if parent.place != nil {
		p.place = new(parent.place.Child(key))
		p.fields, p.dynamic = p.place.FieldNames(), p.place.Dynamic()
		p.disabled = p.disabled || parent.place.Disabled() || p.place.Disabled()
	}
	if p.dynamic {
		p.fields = []string{p.path}
	}
	if p.disabled {
		p.fields = nil
	}
	p.isPoint = slices.ContainsFunc(p.fields, func(name string) bool { return t.types[name] == format.Geopoint })
	return p
}

// header turns a table's column names into field names that do not depend on letter case: the settings' spelling if
// they name the field, else plainName. camelCase is kept, since only an author writes that, never a spreadsheet.
func (t *properties) header(table *record.Table) []string {
	if t.table == table {
		return t.names
	}
	t.table, t.names = table, slices.Clone(table.Header)
	for i, name := range t.names {
		first, _ := utf8.DecodeRuneInString(name)
		switch at := slices.IndexFunc(t.spellings, func(known string) bool { return plainName(known) == plainName(name) }); {
		case slices.Contains(t.spellings, name):
		case at >= 0:
			t.names[i] = t.spellings[at]
		case !unicode.IsLower(first) || strings.Contains(name, " "):
			t.names[i] = plainName(name)
		}
	}
	return t.names
}

// plainName is a name that can be typed in a query, as in in_stock:true.
func plainName(name string) string { return strings.ReplaceAll(strings.ToLower(name), " ", "_") }
