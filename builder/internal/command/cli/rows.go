package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/findling-search/findling/builder/internal/source/cell"
	"github.com/findling-search/findling/internal/isodate"
	"github.com/findling-search/findling/wasm/engine"
)

// scalarText writes a value of a row that is neither NULL nor a list.
func scalarText(value any) string {
	switch value := value.(type) {
	case float64:
		if math.Abs(value) >= 1e15 { // So many digits would be read back as a code.
			return strconv.FormatFloat(value, 'e', -1, 64)
		}
		return strconv.FormatFloat(value, 'f', -1, 64)
	case time.Time:
		return isodate.Format(value)
	case map[string]any:
		return scalarText(value["lat"]) + ", " + scalarText(value["lon"])
	}
	return fmt.Sprint(value)
}

func (c *console) printRowsAsJSON(table *engine.Table) error {
	for row, err := range table.Rows {
		if err == nil {
			err = c.printJSON(orderedObject{table.Columns, row})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// orderedObject keeps its keys in their order, where a map would sort them.
type orderedObject struct {
	keys   []string
	values []any
}

func (o orderedObject) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	separator := "{"
	for i, key := range o.keys {
		out.WriteString(separator)
		_ = encoder.Encode(key) // Strings always encode.
		out.WriteString(":")
		if err := encoder.Encode(withDatesAsText(o.values[i])); err != nil {
			return nil, err
		}
		separator = ","
	}
	return append(out.Bytes(), '}'), nil
}

func withDatesAsText(value any) any {
	switch value := value.(type) {
	case time.Time:
		return isodate.Format(value)
	case []any:
		for i, item := range value {
			value[i] = withDatesAsText(item)
		}
	}
	return value
}

func (c *console) printRowsAsCSV(table *engine.Table) error {
	var out bytes.Buffer
	writeRow := func(row []any) {
		cells := make([]string, len(row))
		for i, value := range row {
			cells[i] = csvCell(value)
			if c.toTerminal {
				cells[i] = printable(cells[i])
			}
			// encoding/csv would leave the other delimiters bare, and a spreadsheet that is set to one would split the cell there.
			if strings.ContainsAny(cells[i], "\",;|\t\r\n") || len(row) == 1 && cells[i] == "" {
				cells[i] = `"` + strings.ReplaceAll(cells[i], `"`, `""`) + `"`
			}
		}
		out.WriteString(strings.Join(cells, ",") + "\r\n")
	}
	writeRow(headerOf(table))
	for row, err := range table.Rows {
		if err != nil {
			return err
		}
		writeRow(row)
	}
	// Excel takes a file without a byte order mark for one in the system's code page.
	if !c.toTerminal && bytes.ContainsFunc(out.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		fmt.Fprint(c.out, "\ufeff")
	}
	_, err := out.WriteTo(c.out)
	return err
}

func headerOf(table *engine.Table) (row []any) {
	for _, name := range table.Columns {
		row = append(row, name)
	}
	return row
}

func csvCell(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return cell.Mark(value)
	case []any:
		cells := make([]string, len(value))
		for i, item := range value {
			cells[i] = csvCell(item)
		}
		return cell.Join(cells)
	}
	return scalarText(value)
}
