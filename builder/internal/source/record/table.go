package record

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// Table is what the rows of a file share.
type Table struct {
	// Header names each column. No row is longer.
	Header    []string
	Delimiter rune
}

var totalLabel = regexp.MustCompile(`^(?i:(?:grand )?totals?|sum):?$`)

// codeFence stands around a table that was copied from Markdown.
var codeFence = regexp.MustCompile("^```[a-z]*$")

// row has its cells trimmed, and at least one that is not empty.
type row struct {
	line  int
	cells []string
}

// dialect is a way of writing a table.
type dialect struct {
	delimiter rune
	// lazy allows a quote inside a cell that does not start with one, and unquoted gives quotes no meaning.
	lazy, unquoted bool
}

// rows returns a function that gives the next row, or io.EOF.
func (d dialect) rows(source io.Reader) func() (row, error) {
	read := d.quotedRows(source)
	if d.unquoted {
		read = d.plainRows(source)
	} else if d.delimiter == '\t' {
		read = splitAtStrayQuotes(read)
	}
	return func() (row, error) {
		for {
			r, err := read()
			for i, cell := range r.cells {
				r.cells[i] = strings.TrimSpace(strings.TrimRight(cell, "\x00")) // Fixed-width exports pad with NUL.
			}
			if err != nil || r.filled() > 0 && (len(r.cells) > 1 || !codeFence.MatchString(r.cells[0])) {
				return r, err
			}
		}
	}
}

func (d dialect) quotedRows(source io.Reader) func() (row, error) {
	r := csv.NewReader(source)
	r.Comma, r.LazyQuotes, r.FieldsPerRecord = d.delimiter, d.lazy, -1
	r.TrimLeadingSpace = d.delimiter != '\t' && d.delimiter != ' '
	return func() (row, error) {
		cells, err := r.Read()
		if err != nil {
			return row{}, err
		}
		line, _ := r.FieldPos(0)
		// A lazy reader takes all that follows an unclosed quote for one cell.
		if d.lazy && slices.ContainsFunc(cells, func(cell string) bool { return containsOtherRows(cell, d.delimiter, len(cells)) }) {
			return row{}, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		return row{line, cells}, nil
	}
}

func containsOtherRows(cell string, delimiter rune, cells int) bool {
	return strings.Contains(cell, "\n") && (strings.HasSuffix(cell, "\n") || strings.Count(cell, string(delimiter)) >= max(cells-1, 1))
}

func (d dialect) plainRows(source io.Reader) func() (row, error) {
	r, number := bufio.NewReader(source), 0
	return func() (row, error) {
		line, err := r.ReadString('\n')
		number++
		if line != "" && errors.Is(err, io.EOF) {
			err = nil
		}
		return row{number, strings.Split(line, string(d.delimiter))}, err
	}
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// width is the number of cells, not counting empty ones at the end.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

func readTable(source io.Reader, head []byte, o Options, visit func(Record) error) error {
	layout := findLayout(string(head), o)
	next := layout.rows(source)
	var table *Table
	var header row
	warned, warnedOfQuotes := false, false
	for last := (row{}); ; {
		r, err := next()
		switch {
		case errors.Is(err, io.EOF):
			if last.line > header.line && totalLabel.MatchString(last.cells[0]) {
				o.Warn(fmt.Sprintf("line %d is indexed as a record, though it looks like a row of totals: remove it if it is", last.line))
			}
			return nil
		case err != nil:
			return explainRow(err, last.line+1)
		case slices.ContainsFunc(r.cells, func(cell string) bool { return !utf8.ValidString(cell) }):
			return atLine(r.line, textfile.ErrEncoding)
		case r.line < layout.headerLine:
			if !separatorLine.MatchString(strings.Join(r.cells, string(layout.delimiter))) {
				o.Warn(fmt.Sprintf("line %d is skipped as a title, since the header seems to be line %d", r.line, layout.headerLine))
			}
		case table == nil:
			header, table = r, newTable(r, layout.delimiter, o.Warn)
		case r.width() > header.width():
			return atLine(r.line, fmt.Errorf("the row has %d cells, but the header on line %d names %d: put quotes around a cell that contains %q, or name the right delimiter with -C delimiter=",
				r.width(), header.line, header.width(), layout.delimiter))
		case slices.Equal(r.cells[:r.width()], header.cells[:header.width()]) && len(table.Header) > 1:
			// Files that were joined repeat their header.
		default:
			if len(r.cells) < len(table.Header) && !warned {
				o.Warn(fmt.Sprintf("line %d: the row has %d of the header's %d cells, and the rest are taken as empty", r.line, len(r.cells), len(table.Header)))
				warned = true
			}
			if !warnedOfQuotes && mayHaveSwallowedRows(r, layout.delimiter, len(table.Header)) {
				o.Warn(fmt.Sprintf(`line %d: a cell in quotes seems to have other rows in it: if its quotes are part of the text, write each as "" and put the cell in quotes`, r.line))
				warnedOfQuotes = true
			}
			if err := visit(Record{Line: r.line, Table: table, Cells: r.cells[:r.width()]}); err != nil {
				return err
			}
		}
		last = r
	}
}

func explainRow(err error, line int) error {
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return atLine(parse.StartLine, errors.New(`a quote is stray or not closed: put the whole cell in quotes, and write each quote inside it as ""`))
	}
	return atLine(line, err)
}

func newTable(header row, delimiter rune, warn func(string)) *Table {
	t := &Table{Delimiter: delimiter}
	for i, name := range header.cells[:header.width()] {
		name = strings.Join(strings.Fields(name), " ")
		if name == "" {
			name = "column" + strconv.Itoa(i+1)
		}
		t.Header = append(t.Header, name)
	}
	if i := slices.IndexFunc(t.Header, looksLikeValue); i >= 0 {
		warn(fmt.Sprintf("line %d is read as the header, though %q looks like a value: the first row must name the columns", header.line, t.Header[i]))
	}
	return t
}

func looksLikeValue(cell string) bool {
	_, err := dateparse.Parse(cell, dateparse.Unknown)
	return !errors.Is(err, dateparse.ErrNotDate) || cell != "" && strings.Trim(cell, "0123456789.,") == ""
}
