package schema

import (
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/record"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format"
)

// convert gives each record a survey of its own, as the workers of a build may.
func convert(t *testing.T, source string, overrides ...string) (documents []*document.Document, warnings string) {
	t.Helper()
	s, err := settings.Load("", "", overrides)
	testsite.Must(t, err)
	schema, flattener := New(s, nil), NewFlattener(s, nil)
	each := func(use func(*Draft) error) {
		testsite.Must(t, record.Read(strings.NewReader(source), record.Options{}, func(r record.Record) error {
			draft, err := flattener.Flatten(r, Origin{Order: int64(r.Line), File: "f", Line: r.Line})
			testsite.Must(t, err)
			return use(draft)
		}))
	}
	var all Survey
	each(func(d *Draft) error {
		var one Survey
		defer all.Merge(&one)
		return one.Add(d)
	})
	testsite.Must(t, schema.AddFields(&all, func(message string) { warnings += message }))
	each(func(d *Draft) error {
		converted, err := schema.Document(d)
		documents = append(documents, converted)
		return err
	})
	return documents, warnings
}

func TestValuesKeepTheirMeaning(t *testing.T) {
	// A table's rows are parted by "|" here. want is the last value of the first record.
	for _, c := range []struct {
		source, setting string
		want            any
		warning         string
	}{
		{source: "id,host|1,192.168.100.200", want: "192.168.100.200"},
		{source: "id;host|1;192.168.100.200", want: "192.168.100.200"},
		{source: "id,part|1,555.123.456", want: "555.123.456", warning: `line 2: "555.123.456" in the field "part" could be a list or a code`},
		{source: "id,n|1,1.234.567|2,2.000.000", want: 1234567.0},
		{source: `id,related|1,"2,3"|2,1`, want: "2,3", warning: "could be a list"},
		{source: `id,related|1,"101,102,103"`, want: "101,102,103", warning: "could be a list"},
		{source: `id,n|1,"2,3"`, setting: "decimal=comma", want: 2.3},
		{source: `id,n|1,"2,3"|2,"0,5"`, want: 2.3},
		{source: `id,unitPrice|1,"9,99"`, want: 9.99},
		{source: `id,n|1,"1,234,567"`, want: 1234567.0},
		{source: "id;n|1;2,3", want: 2.3},
		{source: `id,related,n|1,"2,3",1.234`, want: 1.234, warning: "could be a list"},

		{source: "id,book|1,9780306406157", want: "9780306406157"},
		{source: "id,ISBN-10|1,1593279280|2,097522980X", want: "1593279280"},
		{source: "id,postal_code|1,10115", want: "10115"},
		{source: `{"ean": 40170725}`, want: "40170725"},
		{source: `{"post": 1234567890123456789}|{"post": 7}`, want: "1234567890123456789", warning: "more digits"},
		{source: "id,page_number|1,12", want: 12.0},
		{source: "id,seen|1,1710408600123", want: 1710408600123.0},
		{source: "id,bytes|1,5368709121", want: 5368709121.0},
		{source: "id,gdp|1,4456081000000", want: 4456081000000.0},
		{source: "id,version|1,1.10|2,1.9", want: "1.10"},
		{source: `{"version": "1.10"}|{"version": 1.9}`, want: "1.10"},

		{source: `{"price": "120"}|{"price": "9.99"}`, want: 120.0},
		{source: `{"x": "$120"}`, want: 120.0},
		{source: `{"x": "120"}|{"x": "9"}`, want: "120", warning: `line 1: "120" in the field "x" is a number in quotes`},
		{source: `{"x": "120"}|{"x": "9"}`, setting: "fields.x.sort=true", want: 120.0},
		{source: `{"year": "1999"}|{"year": "2024"}`, want: "1999"},
		{source: "id,price|1,12 USD", want: "12 USD", warning: "cannot be read as a number"},

		{source: "id,born|1,14/03/65", want: "1965-03-14 00:00", warning: `line 2: "14/03/65" in the field "born" has a year of two digits`},
		{source: "id,born|1,14/03/24|2,14/03/1965", want: "2024-03-14 00:00"},
		{source: "id,at|1,14 Mar 2024 09:30 EST", want: "2024-03-14 14:30"},
		{source: "id,at|1,14 Mar 2024 09:30 IST", want: "14 Mar 2024 09:30 IST", warning: "time zone"},
		{source: "id,date|1,14. März 2024", want: "14. März 2024", warning: "cannot be read as a date"},
		{source: "id,date|1,2024-03", want: "2024-03"},

		{source: "id,n|1,'1.50|2,7", want: "1.50"},
		{source: `id,sizes|1,"[""1"",""20""]"`, want: 20.0},
	} {
		documents, warnings := convert(t, strings.ReplaceAll(c.source, "|", "\n"), strings.Fields(c.setting)...)
		v := documents[0].Values[len(documents[0].Values)-1]
		got := map[format.FieldType]any{format.Text: v.Text, format.Number: v.Number, format.Datetime: v.Time.UTC().Format("2006-01-02 15:04")}[v.Field.Type]
		if got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %#v, and the warnings %q", c.source, got, warnings)
		}
	}
}

func TestARecordKeepsItsRegion(t *testing.T) {
	documents, _ := convert(t, "id,language\n1,pt_BR\n2,de\n3,lua", "language=zh-TW")
	var got []string
	for _, d := range documents {
		got = append(got, d.Language+"/"+d.Locale)
	}
	if strings.Join(got, " ") != "pt/pt-br de/ zh/zh-tw" {
		t.Errorf("got %q", got)
	}
}
