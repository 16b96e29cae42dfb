package input

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

type files = map[string]string

// enter makes a folder of files the working folder.
func enter(t *testing.T, content files) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range content {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

type result struct {
	documents map[string]*document.Document
	fields    map[string]format.Field
	leftOut   map[string]string
	report    *Report
	warnings  []string
	err       error
}

// read takes inputs, and overrides of the form key=value.
func read(t *testing.T, arguments ...string) result {
	t.Helper()
	return readWith(t, Options{}, arguments...)
}

func readWith(t *testing.T, o Options, arguments ...string) result {
	t.Helper()
	var overrides []string
	for _, argument := range arguments {
		if strings.Contains(argument, "=") {
			overrides = append(overrides, argument)
		} else {
			o.Inputs = append(o.Inputs, argument)
		}
	}
	r := result{documents: map[string]*document.Document{}, fields: map[string]format.Field{}}
	o.Settings, r.err = settings.Load("", "", overrides)
	if r.err != nil {
		t.Fatal(r.err)
	}
	o.Warn = func(message string) { r.warnings = append(r.warnings, message) }
	var mu sync.Mutex
	report, err := Read(t.Context(), o, func(d *document.Document) error {
		mu.Lock()
		defer mu.Unlock()
		r.documents[d.ID] = d
		for _, v := range d.Values {
			r.fields[v.Field.Name] = *v.Field
		}
		return nil
	})
	r.err = err
	if err == nil {
		r.leftOut, r.report = report.LeftOut, report
	}
	return r
}

func (r result) ids() string {
	if r.err != nil {
		return r.err.Error()
	}
	return strings.Join(slices.Sorted(maps.Keys(r.documents)), " ")
}

func (r result) values(id string) string {
	if r.documents[id] == nil {
		return "only " + r.ids()
	}
	return valuesOf(r.documents[id])
}

// valuesOf quotes text, and so shows each value's type.
func valuesOf(d *document.Document) string {
	var all []string
	for _, v := range d.Values {
		shown := map[format.FieldType]any{
			format.Text: fmt.Sprintf("%q", v.Text), format.Keyword: "'" + v.Text + "'", format.Number: v.Number, format.Boolean: v.Boolean,
			format.Datetime: v.Time.UTC().Format(time.DateOnly), format.Geopoint: fmt.Sprintf("(%.1f %.1f)", v.Lat, v.Lon), format.IP: v.IP,
		}[v.Field.Type]
		name := v.Field.Name
		if v.Path != nil {
			name += fmt.Sprint(v.Path)
		}
		all = append(all, fmt.Sprint(name, "=", shown))
	}
	return strings.Join(all, " ")
}

func same[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func mentions(t *testing.T, message any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(message), want) {
		t.Errorf("got %v\nwant a mention of %s", message, want)
	}
}
