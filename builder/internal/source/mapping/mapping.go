// Package mapping reads bleve's index mapping.
package mapping

import (
	"cmp"
	"strings"

	"github.com/findling-search/findling/format"
)

const allField = "_all"

// Index is a whole mapping. The JSON names are bleve's.
type Index struct {
	Types            map[string]*Document `json:"types"`
	Default          *Document            `json:"default_mapping"`
	TypeField        string               `json:"type_field"`
	DefaultType      string               `json:"default_type"`
	DefaultAnalyzer  string               `json:"default_analyzer"`
	DefaultField     string               `json:"default_field"`
	DateParser       string               `json:"default_datetime_parser"`
	StoreDynamic     *bool                `json:"store_dynamic"`
	IndexDynamic     *bool                `json:"index_dynamic"`
	DocValuesDynamic *bool                `json:"docvalues_dynamic"`
	Analysis         map[string]any       `json:"analysis"`

	// These tune bleve's own machinery. They are accepted so that an exported mapping loads.
	ByteArrayConverter string `json:"byte_array_converter"`
	ScoringModel       string `json:"scoring_model"`

	declared []format.Field
}

// Document maps a type of record, or one property of it.
type Document struct {
	Enabled         *bool                `json:"enabled"`
	Dynamic         *bool                `json:"dynamic"`
	Properties      map[string]*Document `json:"properties"`
	Fields          []*Field             `json:"fields"`
	DefaultAnalyzer string               `json:"default_analyzer"`
	StructTagKey    string               `json:"struct_tag_key"`
}

// Field is one way of indexing a property.
type Field struct {
	Name          string `json:"name"`
	Type          string `json:"type"`
	Analyzer      string `json:"analyzer"`
	Store         *bool  `json:"store"`
	Index         *bool  `json:"index"`
	InAll         *bool  `json:"include_in_all"`
	TermVectors   *bool  `json:"include_term_vectors"`
	SkipFrequency bool   `json:"skip_freq_norm"`
	DocValues     *bool  `json:"docvalues"`
	DateFormat    string `json:"date_format"`
}

func boolOr(value *bool, byDefault bool) bool {
	if value == nil {
		return byDefault
	}
	return *value
}

// Declared lists the fields that the mapping names. Column is true wherever the mapping allows one.
func (x *Index) Declared() []format.Field { return x.declared }

// TypePath is the path of keys to a record's type.
func (x *Index) TypePath() []string { return strings.Split(cmp.Or(x.TypeField, "_type"), ".") }

// Place is the position of a record's property in a mapping. The mapping need not mention the property.
type Place struct {
	index    *Index
	closest  *Document
	exact    bool
	inAll    bool
	analyzer string
	// path is the property's dotted name. parent is the path of the object that holds it, with a final dot.
	path, parent string
}

// TypeName is the key in Types for a record of the given type, or "" if the default mapping applies.
func (x *Index) TypeName(recordType string) string {
	if name := cmp.Or(recordType, x.DefaultType, "_default"); x.Types[name] != nil {
		return name
	}
	return ""
}

// Root is the place of a whole record, given its TypeName.
func (x *Index) Root(typeName string) Place {
	root := cmp.Or(x.Types[typeName], x.Default, &Document{})
	all := root.Properties[allField]
	return Place{
		index: x, closest: root, exact: true,
		inAll:    all == nil || boolOr(all.Enabled, true),
		analyzer: cmp.Or(root.DefaultAnalyzer, x.DefaultAnalyzer),
	}
}

// Child is the place of a property of p.
func (p Place) Child(key string) Place {
	// A table's header cannot nest, so a dotted key such as "a.b" also finds the property b inside a.
	if head, rest, dotted := strings.Cut(key, "."); dotted && p.exact && p.closest.Properties[key] == nil {
		if p.closest.Properties[head] != nil && !p.Child(head).Disabled() {
			return p.Child(head).Child(rest)
		}
	}
	p.parent = ""
	if p.path != "" {
		p.parent = p.path + "."
	}
	p.path = p.parent + key
	property := p.closest.Properties[key]
	if head, _, _ := strings.Cut(key, "."); property == nil {
		property = p.closest.Properties[head]
	}
	p.exact = p.exact && property != nil
	if p.exact {
		p.closest = property
		p.analyzer = cmp.Or(property.DefaultAnalyzer, p.analyzer)
	}
	return p
}

// Disabled reports whether the property and all inside it are left out.
func (p Place) Disabled() bool { return !boolOr(p.closest.Enabled, true) }

// Dynamic reports whether the property's type is inferred from its values.
func (p Place) Dynamic() bool { return !p.exact && boolOr(p.closest.Dynamic, true) }

// FieldNames lists the declared fields that the property's values go to.
func (p Place) FieldNames() []string {
	if !p.exact {
		return nil
	}
	names := make([]string, len(p.closest.Fields))
	for i, f := range p.closest.Fields {
		names[i] = p.path
		if f.Name != "" {
			names[i] = p.parent + f.Name
		}
	}
	return names
}

// Adjust applies the mapping's defaults to a field that was inferred at p.
func (p Place) Adjust(f *format.Field) {
	setAnalyzer(f, p.analyzer)
	f.Store = f.Store && boolOr(p.index.StoreDynamic, true)
	f.InAll = f.InAll && p.inAll
	indexed, docValues := boolOr(p.index.IndexDynamic, true), boolOr(p.index.DocValuesDynamic, true)
	if !indexed {
		f.Detail = format.NotIndexed
	}
	f.Column = f.Column && (docValues || indexed && !hasTerms(f))
}

func hasTerms(f *format.Field) bool { return f.Type == format.Text || f.Type == format.Keyword }

func setAnalyzer(f *format.Field, analyzer string) {
	switch {
	case f.Type != format.Text:
	case analyzer == "keyword":
		f.Type = format.Keyword
	default:
		f.Analyzer = analyzer
	}
}
