package schema

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

// A field's description depends only on its name and type, never on the sizes of its values,
// so that bundles built separately can be merged.
var (
	// proseFields are never sorted or counted, so they get no column.
	proseFields = strings.Fields("body headings text content contents description summary abstract excerpt snippet transcript")
	// urlFields hold URLs. They are not searched, because a hit would match words that the reader never sees.
	urlFields = append(strings.Fields("image thumbnail"), purposeKeys[asURL]...)
	// codeFields can be filtered by, but typed text does not search them.
	codeFields = []string{"id", "lang", "_type", labelsField}
)

func isAmong(names []string, name string) bool { return slices.Contains(names, strings.ToLower(name)) }

func (s *Schema) declared(name string) (format.Field, bool) {
	if s.settings.Mapping != nil {
		all := s.settings.Mapping.Declared()
		if at := slices.IndexFunc(all, func(f format.Field) bool { return f.Name == name }); at >= 0 {
			return all[at], true
		}
	}
	return format.Field{}, false
}

// givenType returns the type that the settings, the mapping, or the field's name or role decide, if any does.
func (s *Schema) givenType(name string, v *fieldStats) (format.FieldType, bool) {
	if given := s.settings.Fields[name].Type; given != nil {
		return *given, true
	}
	if f, found := s.declared(name); found {
		return f.Type, true
	}
	switch {
	case isAmong(proseFields, name), isAmong(purposeKeys[asTitle], name):
		return format.Text, true
	case v.roles&Filter != 0, isAmong(urlFields, name), isAmong(codeFields, name):
		return format.Keyword, true
	}
	return 0, false
}

func (s *Schema) describe(name string, fieldType format.FieldType, v *fieldStats) format.Field {
	f, found := s.declared(name)
	if !found || f.Type != fieldType {
		f = inferredField(name, fieldType, v)
		if v.place != nil {
			v.place.Adjust(&f)
		}
	}
	if f.Type == format.Text && isAmong(proseFields, name) {
		f.Column = false
	}
	f.Weight = settings.DefaultWeight(strings.ToLower(name))
	if isAmong(purposeKeys[asTitle], name) {
		f.Weight = settings.DefaultWeight(format.TitleField)
	}
	f.Facet, f.Sort = v.roles&Filter != 0, v.roles&Sort != 0
	override(&f, s.settings.Fields[name])
	return f
}

func inferredField(name string, fieldType format.FieldType, v *fieldStats) format.Field {
	f := format.Field{Name: name, Type: fieldType, Store: true, Column: true}
	isSearched := v.inRecords || v.roles&Meta != 0 || isAmong(proseFields, name) || name == format.TitleField
	switch {
	case fieldType != format.Text && fieldType != format.Keyword:
	case fieldType == format.Keyword && isAmong(urlFields, name):
		f.Column = false
	case fieldType == format.Keyword && isAmong(codeFields, name), !isSearched:
		f.Detail = format.Documents
	default:
		f.Detail, f.InAll = format.Positions, true
	}
	return f
}

func override(f *format.Field, o settings.Field) {
	hasTerms := f.Type == format.Text || f.Type == format.Keyword
	set(&f.Weight, o.Weight)
	set(&f.Store, o.Store)
	set(&f.Facet, o.Facet)
	set(&f.Sort, o.Sort)
	if hasTerms {
		set(&f.InAll, o.Search)
		if f.InAll && f.Detail < format.Positions && o.Search != nil {
			f.Detail = format.Positions
		}
		set(&f.Detail, o.Index)
	}
	if o.Index != nil && *o.Index == format.NotIndexed {
		f.InAll, f.Column = false, false
	}
	f.Column = f.Column || f.Facet || f.Sort
}

func set[T any](target, value *T) {
	if value != nil {
		*target = *value
	}
}
