package mapping

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/spelling"
	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis/named"
)

// Parse reads and checks a mapping.
func Parse(text []byte) (*Index, error) {
	x := &Index{}
	if err := json.Unmarshal(text, x); err != nil {
		line := textfile.JSONErrorLine(text, err)
		if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, fmt.Errorf("line %d: %q cannot be a JSON %s", line, cmp.Or(mismatch.Field, "a mapping"), mismatch.Value)
		}
		return nil, fmt.Errorf("line %d: %w", line, err)
	}
	var tree any
	if err := json.Unmarshal(text, &tree); err != nil {
		return nil, err
	}
	if err := checkKeys(tree, reflect.TypeFor[Index](), ""); err != nil {
		return nil, err
	}
	for _, kind := range slices.Sorted(maps.Keys(x.Analysis)) {
		if defined, _ := x.Analysis[kind].(map[string]any); len(defined) > 0 {
			return nil, fmt.Errorf("custom analysis (%q) is not supported: use one of the analyzers %s", kind, strings.Join(named.Names(), ", "))
		}
	}
	if err := checkDateParser(x.DateParser); err != nil {
		return nil, err
	}
	if x.DefaultField == allField {
		x.DefaultField = ""
	}
	for _, typeName := range append([]string{""}, slices.Sorted(maps.Keys(x.Types))...) {
		if err := x.declare(x.Root(typeName)); err != nil {
			return nil, err
		}
	}
	return x, nil
}

// checkKeys rejects the JSON keys that type t lacks. json.Decoder can do that too, but its error gives neither
// the key's path nor the valid keys.
func checkKeys(value any, t reflect.Type, path string) error {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if list, ok := value.([]any); ok && t.Kind() == reflect.Slice {
		for i, item := range list {
			if err := checkKeys(item, t.Elem(), fmt.Sprintf("%s%d.", path, i)); err != nil {
				return err
			}
		}
	}
	object, _ := value.(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(object)) {
		inner, known := typeAt(t, key)
		if inner == nil {
			return fmt.Errorf("unknown or unsupported key %q: %s", path+key, spelling.Hint(key, known))
		}
		if err := checkKeys(object[key], inner, path+key+"."); err != nil {
			return err
		}
	}
	return nil
}

// typeAt is the type of what t holds under a JSON key, or else nil and the keys that t has.
func typeAt(t reflect.Type, key string) (inner reflect.Type, known []string) {
	if t.Kind() == reflect.Map {
		return t.Elem(), nil
	}
	if t.Kind() != reflect.Struct {
		return t, nil
	}
	for field := range t.Fields() {
		if name := field.Tag.Get("json"); name != "" {
			if name == key {
				return field.Type, nil
			}
			known = append(known, name)
		}
	}
	return nil, known
}

func (x *Index) declare(p Place) error {
	if p.Disabled() {
		return nil
	}
	if err := checkAnalyzer(p.analyzer); err != nil {
		return err
	}
	if slices.Contains(p.closest.Fields, nil) {
		return fmt.Errorf("a field of %q is null", p.path)
	}
	for i, name := range p.FieldNames() {
		field, err := p.resolve(name, p.closest.Fields[i])
		if err != nil {
			return fmt.Errorf("field %q: %w", name, err)
		}
		at := slices.IndexFunc(x.declared, func(f format.Field) bool { return f.Name == name })
		if at < 0 {
			x.declared = append(x.declared, field)
		} else if x.declared[at] != field {
			return fmt.Errorf("field %q is mapped in two different ways: make them the same, or give one another \"name\"", name)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(p.closest.Properties)) {
		if p.closest.Properties[key] == nil {
			return fmt.Errorf("the mapping of the property %q is null", key)
		}
		if err := x.declare(p.Child(key)); err != nil {
			return err
		}
	}
	return nil
}

func (p Place) resolve(name string, m *Field) (format.Field, error) {
	if name == "" {
		return format.Field{}, errors.New("a field must be inside \"properties\"")
	}
	fieldType, err := ParseType(m.Type)
	err = cmp.Or(err, checkAnalyzer(m.Analyzer), checkDateParser(m.DateFormat))
	if err != nil {
		return format.Field{}, err
	}
	// In bleve, an absent flag is false. But a field that omits "index" and is not stored would then do nothing,
	// which its author cannot have meant, so there the absent flags are true.
	byDefault := m.Index == nil && !boolOr(m.Store, false)
	indexed := boolOr(m.Index, byDefault)
	f := format.Field{Name: name, Type: fieldType, Store: boolOr(m.Store, byDefault)}
	setAnalyzer(&f, cmp.Or(m.Analyzer, p.analyzer))
	f.Column = boolOr(m.DocValues, indexed) || indexed && !hasTerms(&f)
	if !indexed || !hasTerms(&f) {
		return f, nil
	}
	f.InAll = p.inAll && boolOr(m.InAll, byDefault)
	switch {
	case boolOr(m.TermVectors, !m.SkipFrequency):
		f.Detail = format.Positions
	case m.SkipFrequency:
		f.Detail = format.Documents
	default:
		f.Detail = format.Frequencies
	}
	return f, nil
}

// ParseType finds a field type by its name.
func ParseType(name string) (format.FieldType, error) {
	var known []string
	for t := format.Text; t <= format.IP; t++ {
		if strings.EqualFold(name, t.String()) {
			return t, nil
		}
		known = append(known, t.String())
	}
	return 0, fmt.Errorf("unknown or unsupported type %q: %s", name, spelling.Hint(name, known))
}

func checkAnalyzer(name string) error {
	if name == "" || named.Known(name) {
		return nil
	}
	return fmt.Errorf("unknown analyzer %q: %s", name, spelling.Hint(name, named.Names()))
}

func checkDateParser(name string) error {
	if name == "" || name == "dateTimeOptional" {
		return nil
	}
	return fmt.Errorf("the date parser %q is not supported: remove it, as the usual forms of dates are read without one", name)
}
