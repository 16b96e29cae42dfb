package cli

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/findling-search/findling/wasm/engine"
)

// maxColumnWidth is where a terminal truncates a cell. Elsewhere a longer cell is whole, and pushes the rest of its row along.
const maxColumnWidth = 60

func (c *console) printRowsAsTable(table *engine.Table) error {
	widths, isNumeric := make([]int, len(table.Columns)), make([]bool, len(table.Columns))
	var lines [][]string
	add := func(row []any) {
		cells := make([]string, len(row))
		for i, value := range row {
			cells[i] = printable(oneLine(tableCell(value)))
			if c.toTerminal {
				cells[i] = truncate(cells[i], maxColumnWidth)
			}
			widths[i] = max(widths[i], min(displayWidth(cells[i]), maxColumnWidth))
			switch value.(type) {
			case float64, int:
				isNumeric[i] = true
			}
		}
		lines = append(lines, cells)
	}
	add(headerOf(table))
	for row, err := range table.Rows {
		if err != nil {
			return err
		}
		add(row)
	}
	rule := make([]string, len(widths))
	for i, n := range widths {
		rule[i] = strings.Repeat("-", n)
	}
	for _, cells := range append([][]string{lines[0], rule}, lines[1:]...) {
		for i, text := range cells {
			padding := strings.Repeat(" ", max(widths[i]-displayWidth(text), 0))
			cells[i] = text + padding
			if isNumeric[i] {
				cells[i] = padding + text
			}
		}
		fmt.Fprintln(c.out, strings.TrimRight(strings.Join(cells, "  "), " "))
	}
	return nil
}

func tableCell(value any) string {
	switch value := value.(type) {
	case nil:
		return "NULL"
	case []any:
		cells := make([]string, len(value))
		for i, item := range value {
			cells[i] = tableCell(item)
		}
		return strings.Join(cells, ", ")
	}
	return scalarText(value)
}

// runeWidth is the number of a terminal's cells that a character takes.
func runeWidth(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}

func displayWidth(text string) (total int) {
	for _, r := range text {
		total += runeWidth(r)
	}
	return total
}

func truncate(text string, most int) string {
	if displayWidth(text) <= most {
		return text
	}
	used := 0
	for i, r := range text {
		used += runeWidth(r)
		if used >= most {
			return text[:i] + "…"
		}
	}
	return text
}
