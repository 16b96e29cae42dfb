package cli

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// printable escapes the characters with which a page's text could control the terminal or reorder a line.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			out.WriteByte(' ')
		case unicode.IsControl(r) || r >= '\u202a' && r <= '\u202e' || r >= '\u2066' && r <= '\u2069':
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// withCommas writes a count with commas.
func withCommas(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", withCommas(count/1000), count%1000)
}

func pluralize(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return withCommas(count) + " " + noun
}

func byteSize(size int) string {
	switch {
	case size < 1e3:
		return fmt.Sprintf("%d B", size)
	case size < 1e6:
		return fmt.Sprintf("%.1f KB", float64(size)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(size)/1e6)
}
