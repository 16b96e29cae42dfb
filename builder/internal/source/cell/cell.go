// Package cell holds the two conventions by which a CSV cell carries more than plain text, writer and reader side by side.
package cell

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"
)

var (
	// changeable is text that a spreadsheet runs as a formula or reads as a number, a date or a boolean, or that looks like a list.
	changeable = regexp.MustCompile(`^(?:\s*[-=+@－＝＋＠]|[\t\r\n]|\["|(?i:true|false)$|[ $€£(.]*\d[-+\d.,/: %)$€£]*(?:[eE][-+]?\d+)?$)`)
	// shortInteger is shown as it is written, even though it is read as a number.
	shortInteger = regexp.MustCompile(`^(?:0|[1-9]\d{0,10})$`)
)

func needsMark(text string) bool {
	text = strings.TrimLeft(text, "'")
	return changeable.MatchString(text) && !shortInteger.MatchString(text)
}

// Mark puts an apostrophe, the spreadsheets' sign for text, before text that would not stay as it is.
func Mark(text string) string {
	if needsMark(text) {
		return "'" + text
	}
	return text
}

// Unmark undoes Mark. Any other apostrophe, as in 'tis, is part of the text.
func Unmark(cell string) (text string, wasMarked bool) {
	if strings.HasPrefix(cell, "'") && needsMark(cell) {
		return cell[1:], true
	}
	return cell, false
}

// Join writes several cells as one: a JSON array of strings.
func Join(cells []string) string {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(cells) // Strings always encode.
	return strings.TrimSpace(out.String())
}

// Split undoes Join. It gives nil for any other cell.
func Split(cell string) []string {
	if !strings.HasPrefix(cell, `["`) {
		return nil
	}
	var cells []string
	if json.Unmarshal([]byte(cell), &cells) != nil {
		return nil
	}
	return cells
}
