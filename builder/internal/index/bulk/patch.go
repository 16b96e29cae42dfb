package bulk

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/format"
)

// object is a JSON object whose members have not been parsed.
type object map[string]json.RawMessage

// patch changes some fields of a document. It works on values, not on JSON, so that a page keeps its sections.
func (e *editor) patch(a action) (*document.Document, error) {
	old, unstored, err := e.current(a.id)
	if err != nil {
		return nil, err
	}
	var partial object
	if json.Unmarshal(a.document, &partial) != nil || partial == nil {
		_, err := e.mapper.Map(a.id, a.documentOrigin, a.document)
		return nil, cmp.Or(err, fmt.Errorf("%s: expected a JSON object", a.documentOrigin))
	}
	texts := topLevelTexts(old)
	record, place := e.withType(a.document, partial, texts)
	given, err := e.mapper.Map(a.id, a.documentOrigin, record)
	if err != nil {
		return nil, err
	}
	replaced := replacements{}
	replaced.add("", partial, place)
	for _, v := range given.Values {
		if replaced.of(v.Field.Name) == "" {
			replaced[v.Field.Name] = v.Field.Name
		}
	}
	for _, name := range unstored {
		if replaced.of(name) == "" {
			return nil, fmt.Errorf(`%s: the field %q of %q is not stored, so an update would lose it: give it again, or use "index"`,
				a.documentOrigin, name, a.id)
		}
	}
	for _, v := range old.Values {
		if name := v.Field.Name; v.Field.Type == format.Geopoint && replaced.of(name) == "" && replaced.reachesInto(name) {
			return nil, fmt.Errorf("%s: the field %q is a point: give both its latitude and its longitude", a.documentOrigin, name)
		}
	}
	patched := *old
	patched.Origin, patched.Values = a.documentOrigin, replaced.splice(old.Values, given.Values)
	return &patched, e.updateTitleURLAndLanguage(&patched, texts, partial)
}

// current gives a document as the actions so far have left it, and names its fields that cannot be read back.
func (e *editor) current(id string) (d *document.Document, unstored []string, err error) {
	d = e.changes[id]
	if d != nil {
		return d, nil, nil
	}
	d, err = e.bundle.Document(id)
	if err != nil {
		return nil, nil, err
	}
	unstored, err = e.bundle.Unstored(id)
	return d, unstored, err
}

// topLevelTexts are the keys that may give a document its type, title, URL and language.
func topLevelTexts(d *document.Document) object {
	texts := object{}
	for _, v := range d.Values {
		if name := v.Field.Name; v.Text != "" && texts[name] == nil && !strings.Contains(name, ".") {
			texts[name], _ = json.Marshal(v.Text) // A string always encodes.
		}
	}
	return texts
}

// withType adds the document's type to a partial record, if the mapping needs it, and returns the record's place in the mapping.
func (e *editor) withType(record []byte, partial, texts object) ([]byte, *mapping.Place) {
	m := e.settings.Mapping
	if m == nil {
		return record, nil
	}
	key, name := m.TypePath()[0], ""
	if partial[key] == nil && texts[key] != nil && len(partial) > 0 {
		member, _ := json.Marshal(object{key: texts[key]})
		record, partial = slices.Concat(bytes.TrimSuffix(member, []byte("}")), []byte(","), record[1:]), texts
	}
	_ = json.Unmarshal(partial[key], &name) // A record with no type has the default one.
	return record, new(m.Root(m.TypeName(name)))
}

// updateTitleURLAndLanguage applies a patch to those three. Each can come from several keys, so it maps the
// document's keys before and after the patch, and takes over what differs.
func (e *editor) updateTitleURLAndLanguage(d *document.Document, texts, partial object) error {
	var named [2]*document.Document
	for i := range named {
		record, err := json.Marshal(texts)
		if err == nil {
			named[i], err = e.mapper.Map(d.ID, d.Origin, record)
		}
		if err != nil {
			return err
		}
		maps.Copy(texts, partial)
	}
	before, after := named[0], named[1]
	if before.Title != after.Title {
		d.Title = after.Title
	}
	if before.URL != after.URL {
		d.URL = after.URL
	}
	if before.Language != after.Language || before.Locale != after.Locale {
		d.Language, d.Locale = after.Language, after.Locale
	}
	return nil
}

// replacements maps each field that an update replaces, subfields included, to the key that replaces it.
type replacements map[string]string

// add records the keys of a partial record. It descends into objects, because they are merged rather than replaced.
// place is nil if there is no mapping.
func (r replacements) add(prefix string, partial object, place *mapping.Place) {
	for key, value := range partial {
		var child *mapping.Place
		if place != nil {
			child = new(place.Child(key))
		}
		var inner object
		if isObject(value) && json.Unmarshal(value, &inner) == nil {
			r.add(prefix+key+".", inner, child)
			continue
		}
		r[prefix+key] = prefix + key
		if child != nil {
			for _, name := range child.FieldNames() {
				r[name] = prefix + key
			}
		}
	}
}

// of gives the key that replaces a field, or "" if the field stays.
func (r replacements) of(field string) string {
	for r[field] == "" && strings.Contains(field, ".") {
		field = field[:strings.LastIndexByte(field, '.')]
	}
	return r[field]
}

func (r replacements) reachesInto(field string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(r)), func(name string) bool { return strings.HasPrefix(name, field+".") })
}

// splice puts each key's new values where its old ones began, and those of new keys at the end.
func (r replacements) splice(old, given []document.Value) (values []document.Value) {
	pending := map[string][]document.Value{}
	for _, v := range given {
		pending[r.of(v.Field.Name)] = append(pending[r.of(v.Field.Name)], v)
	}
	for _, v := range slices.Concat(old, given) {
		if key := r.of(v.Field.Name); key != "" {
			values = append(values, pending[key]...)
			delete(pending, key)
		} else if !r.reachesInto(v.Field.Name) { // An object takes the place of a plain value.
			values = append(values, v)
		}
	}
	return values
}
