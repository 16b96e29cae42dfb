package tinyjson

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Writer builds a JSON text, and puts in the commas.
type Writer struct{ Bytes []byte }

func (w *Writer) comma() {
	if n := len(w.Bytes); n > 0 {
		if last := w.Bytes[n-1]; last != '{' && last != '[' && last != ':' {
			w.Bytes = append(w.Bytes, ',')
		}
	}
}

// Raw writes a value that is JSON already, or opens an object or an array.
func (w *Writer) Raw(text string) *Writer {
	w.comma()
	w.Bytes = append(w.Bytes, text...)
	return w
}

// Close writes closing brackets.
func (w *Writer) Close(brackets string) *Writer {
	w.Bytes = append(w.Bytes, brackets...)
	return w
}

// Key starts an object's member.
func (w *Writer) Key(key string) *Writer { return w.String(key).Close(":") }

// String writes a string. It escapes every control character, so that the text is safe in a terminal.
func (w *Writer) String(s string) *Writer {
	const hex = "0123456789abcdef"
	w.comma()
	out := append(w.Bytes, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, '\\', 'n')
		case r < ' ' || r >= 0x7f && r < 0xa0:
			out = append(out, '\\', 'u', '0', '0', hex[r>>4], hex[r&15])
		case r < utf8.RuneSelf:
			out = append(out, byte(r))
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	w.Bytes = append(out, '"')
	return w
}

// Strings writes an array of strings.
func (w *Writer) Strings(all []string) *Writer {
	w.Raw("[")
	for _, s := range all {
		w.String(s)
	}
	return w.Close("]")
}

// Int writes a whole number.
func (w *Writer) Int(n int) *Writer { return w.Raw(strconv.Itoa(n)) }

// Bool writes true or false.
func (w *Writer) Bool(b bool) *Writer { return w.Raw(strconv.FormatBool(b)) }

// Number writes a number.
func (w *Writer) Number(n float64) *Writer { return w.Raw(Decimal(n)) }

// Decimal is the shortest text that reads back as n, or as the nearest number that JSON has.
func Decimal(n float64) string {
	if math.IsNaN(n) {
		return "0"
	}
	style := byte('f')
	if size := math.Abs(n); size >= 1e21 || size > 0 && size < 1e-6 {
		style = 'e'
	}
	return strconv.FormatFloat(min(max(n, -math.MaxFloat64), math.MaxFloat64), style, -1, 64)
}

// ParseDecimal reads a finite number in the usual notation.
func ParseDecimal(text string) (float64, bool) {
	// ParseFloat also takes "nan", "inf" and hexadecimal.
	if strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil
}
