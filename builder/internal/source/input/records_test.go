package input

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

func pipe(t *testing.T, text string, overrides ...string) result {
	t.Helper()
	return readWith(t, Options{Stdin: strings.NewReader(text)}, append(overrides, "-")...)
}

func TestIDs(t *testing.T) {
	r := pipe(t, `{"id":"no","_id":"a"}
		{"ID":12345678901234567890,"url":"no"}
		{"url":"/c d","Name":"N"}

		{"x":1}
		{"_id":{"$oid":"e"}}`)
	same(t, r.ids(), "/c d 12345678901234567890 4 a e")
	same(t, r.documents["/c d"].URL+" "+r.documents["/c d"].Title, "/c%20d N")
	same(t, r.documents["4"].Origin, "standard input: line 5")

	enter(t, files{"a.csv": "x\ny", "b.json": `{"k":{},"l":{}}`})
	same(t, read(t, "a.csv", "b.json").ids(), "a.csv#1 k l")
}

func TestInferredTypes(t *testing.T) {
	r := pipe(t, `{"n":1.5,"quoted":"12","ok":true,"day":"2024-03-14","at":{"lat":1,"lng":2},"a":{"b":[{"c":"x"},{"c":["y",null,"z"]}]},"title":1984,"none":""}`)
	same(t, r.values("1"), `n=1.5 quoted="12" ok=true day=2024-03-14 at=(1.0 2.0) a.b.c[0]="x" a.b.c[1 0]="y" a.b.c[1 2]="z" title="1984"`)
}

func TestCells(t *testing.T) {
	for table, want := range map[string]string{
		"N,In Stock,camelCase\n1.234,YES,x":    `n=1.234 in_stock=true camelCase="x"`,
		"n;m\n1.234;1,5":                       `n=1234 m=1.5`,
		"n,m\n\"1,234\",x\n\"1,234.5\",y":      `n=1234 m="x"`,
		"n;m\n-1 234,50 €;１２\nN/A;3":           `n=-1234.5 m=12`,
		"zip,phone\n01234,+4930123456\n12345,": `zip="01234" phone="+4930123456"`,
		"d,e\n01/02/2024,3/4/24\n13/02/2024,":  `d=2024-02-01 e=2024-04-03`,
		"d,e\n01/02/2024,x\n02/13/2024,x":      `d=2024-01-02 e="x"`,
		"d,e\n01/02/2024,x":                    `only standard input: line 2: "01/02/2024" in the field "d" is a date whose day and month could be either way round: set dateOrder to dmy or mdy`,
		"n;m\n1.234;x":                         `only standard input: line 2: "1.234" in the field "n" is a number whose mark could part decimals or thousands: set decimal to point or comma`,
	} {
		same(t, pipe(t, table).values("1"), want)
	}
	same(t, pipe(t, "n;d;SKU\n1.234;01/02/2024;7", "decimal=comma", "dateOrder=mdy", "fields.Sku.type=keyword").values("1"), `n=1234 d=2024-01-02 Sku='7'`)
	mentions(t, pipe(t, "date,x\n45365,y").warnings, "if it is a spreadsheet's date")
}

func TestOneOddValueMakesAFieldTextAndSaysSo(t *testing.T) {
	r := pipe(t, "{\"price\":1}\n{\"price\":2}\n{\"price\":\"cheap\"}")
	same(t, r.values("1"), `price="1"`)
	mentions(t, r.warnings, `standard input: line 3: "cheap" is not a number`)
}

func TestBrokenRecords(t *testing.T) {
	var manyKeys strings.Builder
	for i := range format.MaxFields + 1 {
		fmt.Fprintf(&manyKeys, `"k%d":1,`, i)
	}
	for line, want := range map[string]string{
		`{"a":1.2.3}`:                      "line 2: invalid JSON",
		`{"a":1} {"a":2}`:                  "line 2: invalid JSON",
		`"text"`:                           "line 2: a record must be a JSON object",
		"{\"a\":\"\xe9\"}":                 "line 2: the text is not UTF-8",
		`{"_id":["a"]}`:                    `line 2: "_id" must be a string or a number`,
		`{"n":"many"}`:                     `line 2: "many" in the field "n" is not a number`,
		`{"n":1e999}`:                      `line 2: "1e999" in the field "n" is not a number`,
		`{"at":{"lat":91,"lon":0}}`:        `line 2: "91,0" in the field "at" is not a point`,
		`{"_tokens":[1]}`:                  `line 2: "_tokens" must be a list`,
		"{" + manyKeys.String() + `"z":1}`: "more than 1000 fields",
		`{"a":` + strings.Repeat("[", 200) + strings.Repeat("]", 200) + "}": "line 2: objects and arrays are nested more than 100 deep",
		strings.Repeat("[", 1_000_000):                                      "line 2: invalid JSON",
	} {
		mentions(t, pipe(t, "{}\n"+line, "fields.n.type=number").err, want)
	}
	mentions(t, pipe(t, "").err, "standard input has no records")
}

func TestOwnTokensAndLabels(t *testing.T) {
	r := pipe(t, `{"_tokens":["a",{"text":"b","positions":[1,5]},"c"],"_labels":["x"]}`)
	same(t, r.values("1"), `_labels[0]='x' body=""`)
	same(t, r.fields["_labels"].InAll, false)
	want := []document.Token{{Text: "a"}, {Text: "b"}, {Text: "b", Gap: 3}, {Text: "c"}}
	if got := r.documents["1"].Values[1].Tokens; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestFieldSettings(t *testing.T) {
	r := pipe(t, `{"id":"a","tag":"x","photo":"y"}`, "fields.id.search=true", "fields.tag={facet: true, weight: 3, index: documents}",
		"fields.photo.index=false", "fields.tga.sort=true")
	same(t, r.fields["id"], format.Field{Name: "id", Type: format.Keyword, Detail: format.Positions, Store: true, InAll: true, Column: true, Weight: 1})
	same(t, r.fields["tag"], format.Field{Name: "tag", Detail: format.Documents, Store: true, InAll: true, Column: true, Weight: 3, Facet: true})
	same(t, r.fields["photo"], format.Field{Name: "photo", Store: true, Weight: 1})
	mentions(t, r.warnings, `a field "tga" that no document has: did you mean "tag"?`)
}

func TestMapping(t *testing.T) {
	enter(t, files{"mapping.json": `{"type_field": "kind", "default_analyzer": "en",
		"default_mapping": {"properties": {"_all": {"enabled": false}, "id": {"enabled": false}}},
		"types": {"place": {"dynamic": false, "properties": {
			"at": {"dynamic": false, "fields": [{"type": "geopoint"}]},
			"host": {"properties": {"ip": {"fields": [{"type": "IP"}, {"type": "keyword", "name": "raw"}]}}},
			"n": {"fields": [{"type": "number"}]}}}}}`})
	r := pipe(t, `{"kind":"place","at":[[2,1],"3,4","u33d",{"lat":5,"lon":6,"x":7}],"host":{"ip":"::1"},"n":"7","other":"x"}
		{"id":"b","note":"x"}`, "mapping=mapping.json")
	same(t, r.values("1"), `at[0]=(1.0 2.0) at[1]=(3.0 4.0) at[2]=(52.5 13.5) at[3]=(5.0 6.0) host.ip=::1 host.raw='::1' n=7`)
	same(t, r.values("b"), `note="x"`)
	same(t, r.fields["note"], format.Field{Name: "note", Analyzer: "en", Detail: format.Positions, Store: true, Column: true, Weight: 1})
	same(t, pipe(t, "Kind,HOST.IP,Other\nplace,10.0.0.1,x", "mapping=mapping.json").values("1"), `host.ip=10.0.0.1 host.raw='10.0.0.1'`)
}

func TestRecordsFromAProgram(t *testing.T) {
	given := func(objects ...string) result {
		return readWith(t, Options{Records: func(yield func([]byte) bool) {
			for _, object := range objects {
				if !yield([]byte(object)) {
					return
				}
			}
		}})
	}
	same(t, given("{\n\"items\":[{\"a\":1}]}").values("1"), "items.a[0]=1")
	mentions(t, given("{}", "").err, "record 2: a record must be a JSON object")
}

func TestMapperKeepsABundlesTypes(t *testing.T) {
	m := NewMapper(settings.Default(), []format.Field{{Name: "code"}, {Name: "n", Type: format.Number}, {Name: "at", Type: format.Geopoint}})
	d, err := m.Map("a", "changes: line 2", []byte(`{"id":"b","code":7,"n":"8","at":[2,1],"new":9}`))
	if err != nil {
		t.Fatal(err)
	}
	same(t, d.ID+" "+valuesOf(d), `a id='b' code="7" n=8 at=(1.0 2.0) new=9`)
	_, err = m.Map("c", "changes: line 4", []byte(`{"new":"x"}`))
	mentions(t, err, `changes: line 4: "x" in the field "new" is not a number`)
}
