package record

import (
	"slices"
	"strings"
)

// Two stray quotes, such as those of "Heroes and of 12", are valid CSV: they make one cell of all the rows between them.

// unquotedLines returns the lines of a row as they would read if the quotes around its cells of several lines were text.
// It returns nil unless one of those cells has a delimiter in it, and every line then has the same number of cells.
func unquotedLines(r row, delimiter rune) (rows []row) {
	if delimitersAmongLines(r, delimiter) == 0 {
		return nil
	}
	cells := slices.Clone(r.cells)
	for i, cell := range cells {
		if strings.Contains(cell, "\n") {
			cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
	}
	for i, line := range strings.Split(strings.Join(cells, string(delimiter)), "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		rows = append(rows, row{r.line + i, strings.Split(line, string(delimiter))})
		if len(rows[len(rows)-1].cells) != len(rows[0].cells) {
			return nil
		}
	}
	return rows
}

// delimitersAmongLines counts the delimiters in the cells that have several lines.
func delimitersAmongLines(r row, delimiter rune) (n int) {
	for _, cell := range r.cells {
		if strings.Contains(cell, "\n") {
			n += strings.Count(cell, string(delimiter))
		}
	}
	return n
}

// splitAtStrayQuotes is for tabs. Text almost never has them in just the numbers that make rows, so there is no doubt.
func splitAtStrayQuotes(read func() (row, error)) func() (row, error) {
	var pending []row
	return func() (row, error) {
		if len(pending) == 0 {
			r, err := read()
			pending = unquotedLines(r, '\t')
			if pending == nil {
				return r, err
			}
		}
		first := pending[0]
		pending = pending[1:]
		return first, nil
	}
}

// mayHaveSwallowedRows reports the cases that splitAtStrayQuotes cannot be sure of: rows of unequal lengths, and other delimiters.
func mayHaveSwallowedRows(r row, delimiter rune, columns int) bool {
	n := delimitersAmongLines(r, delimiter)
	if delimiter == '\t' {
		return n >= max(columns-1, 1)
	}
	return n >= 2 && unquotedLines(r, delimiter) != nil
}
