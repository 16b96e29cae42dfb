package mapping

import (
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
)

const people = `{"default_analyzer": "en", "types": {"person": {"properties": {
	"name": {"fields": [{"type": "text", "index": true, "include_in_all": true}, {"name": "exact", "type": "text", "analyzer": "keyword"}]},
	"home": {"properties": {"city": {"fields": [{"type": "text", "index": true, "include_term_vectors": false}]}}},
	"note": {"fields": [{"type": "text", "index": true, "skip_freq_norm": true, "docvalues": false}]},
	"photo": {"fields": [{"type": "text", "store": true}]},
	"secret": {"enabled": false, "fields": [{"type": "text"}]}}}}}`

func TestDeclaredFields(t *testing.T) {
	x, err := Parse([]byte(people))
	if err != nil {
		t.Fatal(err)
	}
	want := []format.Field{
		{Name: "home.city", Analyzer: "en", Detail: format.Frequencies, Column: true},
		{Name: "name", Analyzer: "en", Detail: format.Positions, InAll: true, Column: true},
		{Name: "exact", Type: format.Keyword, Detail: format.Positions, InAll: true, Store: true, Column: true},
		{Name: "note", Analyzer: "en", Detail: format.Documents},
		{Name: "photo", Analyzer: "en", Store: true},
	}
	if !slices.Equal(x.Declared(), want) {
		t.Errorf("got %+v", x.Declared())
	}
}

func property(fields string) string {
	return `{"default_mapping": {"properties": {"a": {"fields": [` + fields + `]}}}}`
}

var faults = map[string]string{
	"{\n,":                                           "line 2:",
	`{"types": []}`:                                  `line 1: "types" cannot be a JSON array`,
	`{"default_analyser": "en"}`:                     `did you mean "default_analyzer"?`,
	`{"default_analyzer": "standart"}`:               `did you mean "standard"?`,
	`{"analysis": {"analyzers": {"x": {}}}}`:         "custom analysis",
	property(`{"type": "numbr"}`):                    `did you mean "number"?`,
	property(`null`):                                 "is null",
	property(`{"type": "text"}, {"type": "number"}`): "mapped in two different ways",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(people, "home.city")
	for text := range faults {
		f.Add(text, "a")
	}
	f.Fuzz(func(t *testing.T, text, key string) {
		x, err := Parse([]byte(text))
		if err != nil {
			return
		}
		place := x.Root(x.TypeName("person")).Child(key)
		if place.Dynamic() && len(place.FieldNames()) > 0 {
			t.Errorf("%q is both dynamic and declared", key)
		}
	})
}
