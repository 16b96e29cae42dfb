package settings

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
)

const example = `
exclude: [drafts/]
selectors: {ignore: .ad}
k1: 1.5
synonyms: [[car, automobile], "tv, television"]
stopWords: the, a
dictionaries: words.txt
fields:
  title: {weight: 8}
  maker.name: {type: keyword, facet: true}
rank: [{by: bm25}]
`

func load(t *testing.T, text string, overrides ...string) (*Settings, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{defaultFile: text, "words.txt": "# ours\n寻石器 10\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Load(filepath.Join(dir, defaultFile), "", overrides)
}

func TestLoad(t *testing.T) {
	got, err := load(t, example, "k1=2", "fields.title.store=no", "include=**/*.{html,md}", "baseUrl=/docs")
	want := &Settings{
		Include: []string{"**/*.{html,md}"}, Exclude: []string{"drafts"}, IgnoreSelectors: []string{".ad"},
		K1: 2, B: defaultB, Keep: 1, Detect: detectAll(), BaseURL: "/docs/", Rank: `[{"by":"bm25"}]`,
		Synonyms: [][]string{{"car", "automobile"}, {"tv", "television"}}, StopWords: []string{"the", "a"},
		UserDictionary: []string{"寻石器 10"},
		Fields: map[string]Field{
			"title":      {Weight: new(8.0), Store: new(false)},
			"maker.name": {Type: new(format.Keyword), Facet: new(true)},
		},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestOverridesCanAddToAListOrGiveWayToTheFile(t *testing.T) {
	got, err := load(t, example, "exclude+=[a, b]", "selectors.ignore+=.x", "k1?=3", "b?=0.5")
	if err != nil || !reflect.DeepEqual(got.Exclude, []string{"drafts", "a", "b"}) ||
		!reflect.DeepEqual(got.IgnoreSelectors, []string{".ad", ".x"}) || got.K1 != 1.5 || got.B != 0.5 {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := load(t, "", "k1+=1"); err == nil || !strings.Contains(err.Error(), "adds only to exclude") {
		t.Errorf("adding to a number: %v", err)
	}
}

var faults = map[string]string{
	"k1: 1\nstop_words: [a]":       `line 2: unknown setting "stop_words": did you mean "stopWords"?`,
	"fields: {title: {wieght: 2}}": `did you mean "weight"?`,
	"selectors: {ignore: '>>'}":    "is not a valid CSS selector",
	"b: 2":                         "b: expected a number from 0 to 1",
	"b: 1\nb: 1":                   "already defined",
	"synonyms: [car]":              "expected groups of two or more words",
	"baseUrl: javascript:x":        "expected a path",
	"- a":                          "line 1: expected lines of the form",
	"fields: &a {x: *a}":           "contains itself",
	"dictionaries: missing.txt":    "missing.txt",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	for override, want := range map[string]string{"exclud=a": `did you mean "exclude"?`, "k1": "expected key=value"} {
		if _, err := load(t, "", override); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", override, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(example, "fields={a: {type: number}}")
	for text := range faults {
		f.Add(text, "exclude=[a, b]")
	}
	f.Fuzz(func(t *testing.T, text, override string) {
		l := loader{Settings: Default()}
		if l.parse([]byte(text)) != nil || l.applyOverrides([]string{strings.ToValidUTF8(override, "")}, false) != nil {
			return
		}
		if again, err := Unmarshal(l.Marshal()); err != nil || !bytes.Equal(again.Marshal(), l.Marshal()) {
			t.Errorf("%s comes back as %+v, %v", l.Marshal(), again, err)
		}
	})
}
