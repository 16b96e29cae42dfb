package record

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

// listing has a line for each record, warning and error.
func listing(source io.ReadSeeker, o Options) string {
	var lines []string
	o.Warn = func(message string) { lines = append(lines, "warning: "+message) }
	err := Read(source, o, func(r Record) error {
		line := fmt.Sprintf("%d %s%s", r.Line, r.Key, r.JSON)
		for i, cell := range r.Cells {
			line += r.Table.Header[i] + "=" + cell + ";"
		}
		if r.Alone {
			line += " alone"
		}
		lines = append(lines, line)
		return nil
	})
	if err != nil {
		lines = append(lines, "error: "+err.Error())
	}
	return strings.Join(lines, "\n")
}

// A want that ends in "…" gives only the start.
var files = []struct {
	name, source string
	options      Options
	want         string
}{
	{"lines", "{\"a\":1}\r\n\r\n\ufeff{\"a\":2}", Options{}, "1 {\"a\":1}\n3 {\"a\":2}"},
	{"lines under the name of JSON", "{}\nbroken\n", Options{Format: JSON}, "1 {}\n2 broken"},
	{"an array", "[\n{\"a\":\n1},\n\n {}]", Options{Format: JSONLines}, "2 {\"a\":\n1}\n5 {}"},
	{"one after another", "{\n}\n{\n}", Options{}, "1 {\n}\n3 {\n}"},
	{"one record", `{"id":1,"items":[{}]}`, Options{}, `1 {"id":1,"items":[{}]} alone`},
	{"a wrapper", "{\"count\":1,\n\"books\":[\n{}]}", Options{}, "3 {}"},
	{"a feed", `{"title":"t","authors":[{"a":1}],"items":[{}]}`, Options{}, "1 {}"},
	{"a record or a wrapper", `{"title":"t","books":[{}]}`, Options{}, `warning: read as one record, though "books"…`},
	{"two lists", `{"a":[{}],"b":[{}]}`, Options{}, `error: both "a" and "b" could hold the records…`},
	{"a named list", `{"a":[{}],"b":{"c":[{"x":1}]}}`, Options{RecordsKey: "b.c"}, `1 {"x":1}`},
	{"a misnamed list", `{"books":[]}`, Options{RecordsKey: "book"}, `error: there is no key "book", which the setting records names: did you mean "books"?`},
	{"a list after others", "{\"n\":[1,[2]],\"o\":{\"items\":1},\"items\"\n:\n[{\"a\":1}],\"z\":[]}", Options{}, `3 {"a":1}`},
	{"an id after the list", `{"items":[{}],"id":1}`, Options{}, `1 {"items":[{}],"id":1} alone`},
	{"a fault in a wrapper", "{\"items\":[{},\n{\"a\":}]}", Options{}, "error: line 2: invalid JSON…"},
	{"a fault among a wrapper's keys", "{\"a\":1,\n\nb:2}", Options{}, "error: line 3: invalid JSON…"},
	{"records by key", "{\"a\":{},\n\"b\":{}}", Options{}, "1 a{}\n2 b{}"},
	{"a fault within a record", "[{},\n{\"a\":1,\n\"b\":}]", Options{}, "1 {}\nerror: line 3: invalid JSON…"},
	{"a missing comma", "[{}\n{}]", Options{}, "1 {}\nerror: line 2: …"},
	{"cut short", "[{},\n{}", Options{}, "1 {}\n2 {}\nerror: line 2: the JSON is cut short…"},
	{"something after the end", "[{}]\n]", Options{}, "1 {}\nerror: line 2: invalid JSON…"},
	{"a page", "<html>", Options{}, "error: this looks like HTML…"},
	{"a workbook", "PK\x03\x04\x14\x00\x00\x00", Options{}, "error: this is not a text file…"},

	{"commas", "a,b\n1,\"x,\n\"\"y\"\"\"\n,\n\n2, z \n", Options{}, "2 a=1;b=x,\n\"y\";\n6 a=2;b=z;"},
	{"semicolons and decimal commas", "a;b\n1,5;2,5\n3,5;4,5\n", Options{Format: CSV}, "2 a=1,5;b=2,5;\n3 a=3,5;b=4,5;"},
	{"Excel's separator line", "sep=;\na;b\nx,y,z;2\n", Options{}, "3 a=x,y,z;b=2;"},
	{"tabs without quoting", "a\tb\n\"Hi\" there\t5\"\nx\ty\n", Options{Format: TSV}, "2 a=\"Hi\" there;b=5\";\n3 a=x;b=y;"},
	{"two stray quotes among tabs", "a\tb\tc\n1\t\"Heroes\t3\n2\tPot\t4\n\n3\t12\"\t5\n", Options{}, "2 a=1;b=\"Heroes;c=3;\n3 a=2;b=Pot;c=4;\n5 a=3;b=12\";c=5;"},
	{"stray quotes in two columns", "a\tb\r\n\"x\t1\r\ny\t2\"\r\n", Options{}, "2 a=\"x;b=1;\n3 a=y;b=2\";"},
	{"stray quotes around a short row", "a\tb\tc\n1\t\"x\t3\n2\ty\n3\tz\"\t5\n", Options{}, "warning: line 2: a cell in quotes seems to have other rows in it…"},
	{"two stray quotes among commas", "a,b,c\n1,\"x,3\n3,z\",5\n", Options{}, "warning: line 2: a cell in quotes seems to have other rows in it…"},
	{"lines in a cell among tabs", "a\tb\tc\n1\t\"x\n\ty\"\t3\n", Options{}, "2 a=1;b=x\n\ty;c=3;"},
	{"a bare quote", "a,b\n5\" disk,\"x,y\"\n", Options{}, "2 a=5\" disk;b=x,y;"},
	{"a bare quote, then an unclosed one", "a,b\n5\" disk,x\ny,\"z\nv,w\n", Options{}, "2 a=5\" disk;b=x;\nerror: line 3: a quote is stray or not closed…"},
	{"a title", "Stock,,\n\na,b,c\n1,2,3\n", Options{}, "warning: line 1 is skipped as a title, since the header seems to be line 3\n4 a=1;b=2;c=3;"},
	{"a title with a comma", "Stock, May\n\na,b,c\n1,2,3\n", Options{}, "warning: line 1 is skipped as a title, since the header seems to be line 3\n4 a=1;b=2;c=3;"},
	{"a code fence", "```csv\na,b\nx,y\n```\n", Options{}, "3 a=x;b=y;"},
	{"one column", "a\nx\ny\n", Options{}, "2 a=x;\n3 a=y;"},
	{"an unnamed column", ",a,\n0,x,\n", Options{}, "2 column1=0;a=x;"},
	{"a repeated header", "a,b\nx,y\na,b\n", Options{}, "2 a=x;b=y;"},
	{"no header", "x,12\ny,13\n", Options{}, `warning: line 1 is read as the header, though "12" looks like a value…`},
	{"a short row", "a,b\nx,y\nz\n", Options{}, "2 a=x;b=y;\nwarning: line 3: the row has 1 of the header's 2 cells…"},
	{"totals", "a,b\nx,1\nTotal,1\n", Options{}, "2 a=x;b=1;\n3 a=Total;b=1;\nwarning: line 3 is indexed as a record, though it looks like a row of totals…"},
	{"long rows", "a,b\nx,y,z\nx,y,z\n", Options{}, "error: line 2: the row has 3 cells, but the header on line 1 names 2…"},
	{"an unclosed quote", "a,b\nx,\"y\nz,w\n", Options{}, "error: line 2: a quote is stray or not closed…"},
	{"a code page", "a,b\nx,\xe9\n", Options{}, "error: line 2: the text is not UTF-8…"},
	{"a named code page", "a,b\nx,\xe9\n", Options{Encoding: "latin1"}, "2 a=x;b=é;"},
	{"UTF-16", "\xff\xfea\x00\t\x00b\x00\r\x00\n\x00x\x00\t\x00\xe9\x00", Options{}, "2 a=x;b=é;"},
}

func TestRead(t *testing.T) {
	for _, c := range files {
		got := listing(strings.NewReader(c.source), c.options)
		if start, isStart := strings.CutSuffix(c.want, "…"); got != c.want && (!isStart || !strings.HasPrefix(got, start)) {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestLinesInsideCellsDoNotChooseTheDelimiter(t *testing.T) {
	for _, lines := range []int{5, 4000, 20_000} {
		cell := strings.Repeat("a; b | c\td\n", lines) + "end"
		want := fmt.Sprintf("2 id=1;body=%s;\n%d id=2;body=%[1]s;", cell, lines+3)
		if got := listing(strings.NewReader("id,body\n1,\""+cell+"\"\n2,\""+cell+"\"\n"), Options{Format: CSV}); got != want {
			t.Errorf("with %d lines: %.200s", lines, got)
		}
	}
}

func TestLinesAreCountedAcrossReads(t *testing.T) {
	const records = 20_000
	source, count := "[\n"+strings.Repeat("  {\"a\": \"b\"},\n", records)+"{}]", 0
	err := Read(fromTheTop{iotest.HalfReader(strings.NewReader(source))}, Options{}, func(r Record) error {
		count++
		if r.Line != count+1 {
			return fmt.Errorf("record %d is said to be on line %d", count, r.Line)
		}
		return nil
	})
	if err != nil || count != records+1 {
		t.Errorf("got %d records, %v", count, err)
	}
}

// fromTheTop is for files that are read once.
type fromTheTop struct{ io.Reader }

func (fromTheTop) Seek(int64, int) (int64, error) { return 0, nil }

func TestAWrappersListIsFoundWhereverAReadEnds(t *testing.T) {
	for padding := range 1100 {
		source := `{"note":"` + strings.Repeat("x", padding) + `","items": [{"a":1}]}`
		if got := listing(strings.NewReader(source), Options{}); got != `1 {"a":1}` {
			t.Fatalf("after %d bytes: %.100s", padding, got)
		}
	}
}

// repeated is a file of a head, many times an item, and a tail, which takes no memory.
type repeated struct {
	io.Reader
	head, item, tail string
	times            int
}

func (r *repeated) Seek(int64, int) (int64, error) {
	parts := []io.Reader{strings.NewReader(r.head)}
	for range r.times {
		parts = append(parts, strings.NewReader(r.item))
	}
	r.Reader = io.MultiReader(append(parts, strings.NewReader(r.tail))...)
	return 0, nil
}

func TestTheLimitIsOnARecordAndNotOnItsWrapper(t *testing.T) {
	file := &repeated{head: `{"items":[`, item: `{"t":"` + strings.Repeat("x", 1<<20) + `"},`, tail: `{}]}`, times: maxBytes>>20 + 5}
	count := 0
	err := Read(file, Options{}, func(Record) error { count++; return nil })
	if err != nil || count != file.times+1 {
		t.Errorf("got %d records, %v", count, err)
	}
	file.head, file.tail = `[{"items":[`, `{}]}]`
	if err := Read(file, Options{}, func(Record) error { return nil }); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("x", len(p))), nil }

func TestAnEndlessRecordIsRefused(t *testing.T) {
	err := Read(fromTheTop{io.MultiReader(strings.NewReader("{}\n{\"a\":\""), endless{})}, Options{}, func(Record) error { return nil })
	if !errors.Is(err, errTooLarge) || !strings.HasPrefix(err.Error(), "line 2:") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range files {
		f.Add(c.source, uint8(c.options.Format), c.options.RecordsKey)
	}
	f.Fuzz(func(t *testing.T, source string, format uint8, key string) {
		last := 1
		_ = Read(strings.NewReader(source), Options{Format: Format(format) % (GivenLines + 1), RecordsKey: key}, func(r Record) error {
			if r.Line < last || (r.Table == nil) == (len(r.JSON) == 0) || r.Table != nil && len(r.Cells) > len(r.Table.Header) {
				t.Errorf("after line %d: %+v", last, r)
			}
			last = r.Line
			return nil
		})
	})
}
