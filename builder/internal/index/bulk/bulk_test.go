package bulk

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/source/input"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/testsite"
)

// fixture is a bundle to change.
type fixture struct {
	*indexer.Bundle
	settings *settings.Settings
}

func newFixture(t testing.TB, files map[string]string, overrides ...string) fixture {
	site, out, mapping := testsite.Folder(t, files), t.TempDir(), ""
	if files["mapping"] != "" {
		mapping = filepath.Join(site, "mapping")
	}
	s, err := settings.Load("", mapping, overrides)
	testsite.Must(t, err)
	index := indexer.New(t.Context(), indexer.Options{Settings: s.Engine()})
	defer index.Close()
	_, err = input.Read(t.Context(), input.Options{Inputs: []string{site}, Settings: s}, index.Add)
	testsite.Must(t, err)
	result, err := index.Finish([]byte("notes"), func(name string, data []byte) error {
		return os.WriteFile(filepath.Join(out, name), data, 0o644)
	})
	testsite.Must(t, err)
	bundle, err := indexer.OpenBundle(os.DirFS(out), result.Manifest)
	testsite.Must(t, err)
	return fixture{bundle, s}
}

func (s fixture) apply(t *testing.T, lines ...string) (changes Changes, warning string, err error) {
	changes, err = Apply(t.Context(), "changes.jsonl", strings.NewReader(strings.Join(lines, "\n")), s.Bundle, s.settings,
		func(message string) { warning += message })
	return changes, warning, err
}

func describe(d *document.Document) string {
	text := fmt.Sprintf("%s|%s|%s", d.Title, d.URL, d.Language)
	for _, v := range d.Values {
		text += fmt.Sprintf(" %s%v=%s/%g/%g,%g", v.Field.Name, v.Path, v.Text, v.Number, v.Lat, v.Lon)
	}
	return text
}

const kettle = `{"_id": "kettle", "title": "Kettle", "name": "K-1", "url": "/kettle/", "price": 30, "size": {"width": 2, "height": 3}, ` +
	`"parts": [{"kind": "lid", "count": 1}, {"kind": "foot", "count": 4}], "at": {"lat": 1, "lon": 2}, "note": "whistles"}`

// expectPatch checks that an update gives the document that indexing the whole record gives.
func (s fixture) expectPatch(t *testing.T, partial, whole string) {
	t.Helper()
	patched, _, err := s.apply(t, `{"update": {"_id": "kettle"}}`, partial)
	testsite.Must(t, err)
	indexed, _, err := s.apply(t, `{"index": {"_id": "kettle"}}`, whole)
	testsite.Must(t, err)
	if got, want := describe(patched["kettle"]), describe(indexed["kettle"]); got != want {
		t.Errorf("%s gave\n%s, want\n%s", partial, got, want)
	}
}

func TestUpdateChangesOnlyWhatItNames(t *testing.T) {
	s := newFixture(t, map[string]string{"a.jsonl": kettle})
	for partial, edit := range map[string][2]string{
		`{"doc": {}}`:                         {"", ""},
		`{"doc": {"price": 25}}`:              {"30", "25"},
		`{"price": 25}`:                       {"30", "25"},
		`{"doc": {"title": "Pot"}}`:           {"Kettle", "Pot"},
		`{"doc": {"name": "K-2"}}`:            {"K-1", "K-2"},
		`{"doc": {"title": null}}`:            {`"title": "Kettle",`, ""},
		`{"doc": {"url": "/a pot/"}}`:         {"/kettle/", "/a pot/"},
		`{"doc": {"lang": "de-CH"}}`:          {`"whistles"`, `"whistles", "lang": "de-CH"`},
		`{"doc": {"size": {"height": 9}}}`:    {`"height": 3`, `"height": 9`},
		`{"doc": {"size": null}}`:             {`{"width": 2, "height": 3}`, "null"},
		`{"doc": {"parts": [{"kind": "x"}]}}`: {`{"kind": "lid", "count": 1}, {"kind": "foot", "count": 4}`, `{"kind": "x"}`},
		`{"doc": {"note": {"text": "hums"}}}`: {`"whistles"`, `{"text": "hums"}`},
		`{"at": {"lat": 5, "lon": 6}}`:        {`"lat": 1, "lon": 2`, `"lat": 5, "lon": 6`},
	} {
		s.expectPatch(t, partial, strings.Replace(kettle, edit[0], edit[1], 1))
	}
}

func TestUpdateFollowsTheMappingOfTheDocumentsType(t *testing.T) {
	const record = `{"_id": "kettle", "kind": "ware", "note": "whistles"}`
	s := newFixture(t, map[string]string{"a.jsonl": record, "mapping": `{"type_field": "kind", "types": {"ware": {"properties": {
		"note": {"fields": [{"type": "text", "store": true}, {"name": "exact", "type": "text", "analyzer": "keyword", "store": true}]}}}}}`})
	s.expectPatch(t, `{"note": "hums"}`, strings.Replace(record, "whistles", "hums", 1))
	s.expectPatch(t, `{"note": null}`, strings.Replace(record, `"whistles"`, "null", 1))
}

func TestAnUpdatedPageKeepsItsSectionsAndAddress(t *testing.T) {
	s := newFixture(t, map[string]string{"a b.html": testsite.Page("Old", `One.<h2 id="more">More</h2><p>Two.`)})
	changes, _, err := s.apply(t, `{"update": {"_id": "a b.html"}}`, `{"title": "New"}`)
	testsite.Must(t, err)
	d := changes["a b.html"]
	if heading := d.Values[len(d.Values)-2]; d.Title != "New" || d.URL != "a%20b.html" || d.Language != "en" || heading.Section.Anchor != "more" {
		t.Errorf("the page is now %s", describe(d))
	}
}

func TestUpdateNeverDropsAFieldThatIsNotStored(t *testing.T) {
	s := newFixture(t, map[string]string{"a.jsonl": kettle}, "fields.note.store=false")
	_, _, err := s.apply(t, `{"update": {"_id": "kettle"}}`, `{"price": 25}`)
	testsite.Fails(t, err, "line 2", `"note"`, "not stored")
	s.expectPatch(t, `{"price": 25, "note": "whistles"}`, strings.Replace(kettle, "30", "25", 1))
}

func TestActionsApplyInOrder(t *testing.T) {
	changes, warning, err := newFixture(t, map[string]string{"a.jsonl": kettle}).apply(t,
		"\ufeff"+`{"delete": {"_id": "kettle", "_index": "shop"}}`+"\r", "",
		`{"create": {"_id": "kettle"}}`, `{"title": "Second"}`,
		`{"update": {"_id": 7}}`, `{"doc": {"title": "Seven"}, "doc_as_upsert": true}`,
		`{"update": {"_id": " 7 "}}`, `{"price": 7}`,
		`{"delete": {"_id": "whisk"}}`, `{"delete": {"_id": "pan"}}`)
	testsite.Must(t, err)
	if len(changes) != 2 || len(changes["kettle"].Values) != 1 || changes["7"].Title != "Seven" || changes["7"].Values[1].Number != 7 {
		t.Errorf("the changes are %v", changes)
	}
	testsite.Contains(t, warning, "line 9", `"whisk"`, "2 deletions")
}

const updateKettle = `{"update": {"_id": "kettle"}}` + "\n"

var badChanges = map[string][]string{
	`{"title": "Kettle"}`:                       {"line 1", "expected an action"},
	"\n" + `{"index": `:                         {"line 2", "expected an action"},
	`{"indx": {"_id": "a"}}`:                    {"line 1", `"index"`},
	`{"delete": {"id": "a"}}`:                   {"line 1", `not "id"`},
	`{"delete": {"_id": true}}`:                 {"line 1", `needs an "_id"`},
	`{"index": {"_id": "a"}}`:                   {"line 1", "followed by"},
	updateKettle + updateKettle:                 {"line 1", "followed by"},
	`{"create": {"_id": "kettle"}}` + "\n{}":    {"line 1", "exists already"},
	`{"update": {"_id": "whisk"}}` + "\n{}":     {"line 1", "no document"},
	updateKettle + `{"price": "dear"}`:          {"line 2", `"price"`, "not a number"},
	updateKettle + `{"price": `:                 {"line 2", "invalid JSON"},
	updateKettle + `null`:                       {"line 2", "JSON object"},
	updateKettle + "{\"note\": \"caf\xe9\"}":    {"line 2", "UTF-8"},
	updateKettle + `{"script": {"source": ""}}`: {"line 2", "scripts"},
	updateKettle + `{"doc": {}, "price": 1}`:    {"line 2", `"price" stands beside`},
	updateKettle + `{"at": {"lat": 5}}`:         {"line 2", "point"},
}

func TestABadChangeIsNamedWithItsLine(t *testing.T) {
	s := newFixture(t, map[string]string{"a.jsonl": kettle})
	for changes, want := range badChanges {
		_, _, err := s.apply(t, changes)
		testsite.Fails(t, err, append(want, "changes.jsonl")...)
	}
}

func FuzzApply(f *testing.F) {
	s := newFixture(f, map[string]string{"a.jsonl": kettle})
	f.Add(updateKettle + `{"doc": {"size": {"width": null}, "parts": [], "_tokens": ["a"]}}` + "\n" + `{"index": {"_id": 1}}` + "\n" + kettle)
	for changes := range badChanges {
		f.Add(changes)
	}
	f.Fuzz(func(t *testing.T, text string) {
		changes, _, err := s.apply(t, text)
		if err != nil {
			testsite.Fails(t, err, "changes.jsonl")
		}
		for id, d := range changes {
			if id == "" || d != nil && d.ID != id {
				t.Errorf("the id %q has %+v", id, d)
			}
		}
	})
}
