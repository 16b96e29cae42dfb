package schema

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

func TestParseNumber(t *testing.T) {
	not := math.NaN()
	for text, want := range map[string][2]float64{
		"12": {12, 12}, "-1.5e3": {-1500, not}, ".5": {0.5, not}, "1,5": {not, 1.5}, "1,234": {1234, 1.234}, "0,123": {not, 0.123},
		"1.234,5": {not, 1234.5}, "12,34,567.8": {1234567.8, not}, "1'234": {1234, 1234}, "-$3": {-3, -3}, "−3 €": {-3, -3},
		"1.2.3": {not, not}, "--1": {not, not}, ".": {not, not}, "1e999": {not, not}, "Inf": {not, not}, "12 kg": {not, not},
	} {
		for i, mark := range []string{decimalPoint, decimalComma} {
			if got, ok := parseNumber(text, mark); ok == math.IsNaN(want[i]) || ok && got != want[i] {
				t.Errorf("%s with a %s: got %v, %v", text, mark, got, ok)
			}
		}
	}
}

// Whatever type the survey infers, every value that it saw must then fit.
func FuzzInference(f *testing.F) {
	f.Add(`{"a":[1,"2",{"b":true}],"at":{"lat":1,"lon":2},"_tokens":["x",{"text":"y","positions":[3]}]}` + "\n" + `{"a":"n/a"}`)
	f.Add("n;d;ok\n1.234,5;01/02/2024;yes\n7;13/02/2024 10:00;NO\n")
	f.Add("n,m\n\"1,234\",1.5\n$3,-\n")
	f.Fuzz(func(t *testing.T, source string) {
		s := settings.Default()
		schema, flattener := New(s, nil), NewFlattener(s, nil)
		each := func(use func(*Draft) error) error {
			return record.Read(strings.NewReader(source), record.Options{}, func(r record.Record) error {
				draft, err := flattener.Flatten(r, Origin{Order: int64(r.Line)})
				if err != nil {
					return err
				}
				return use(draft)
			})
		}
		var survey Survey
		if errors.Join(each(survey.Add), schema.AddFields(&survey, func(string) {})) != nil {
			return
		}
		err := each(func(d *Draft) error {
			for i, e := range d.Entries {
				// JSON's numbers and points are typed unread, and may be out of range.
				if e.Kind == point || e.Kind == number && schema.Field(e.Field).Type == format.Number {
					d.Entries[i].Text = "null"
				}
			}
			_, err := schema.Document(d)
			return err
		})
		if err != nil {
			t.Error(err)
		}
	})
}
