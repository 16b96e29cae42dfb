package highlight

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/stored"
)

// Fragment is the part of a field that matches best, as HTML.
type Fragment struct{ Field, HTML string }

// FieldLocations lists where the query's terms are in one field.
type FieldLocations struct {
	Field string
	Terms []TermLocations
}

// TermLocations lists where one term is.
type TermLocations struct {
	Term      string
	Locations []Location
}

// Location is a match in a stored value. Position counts words from 0, and Start and End count bytes.
type Location struct {
	Position, Start, End int
	Path                 []int
}

// valueMarks finds the query's words in a value. Their offsets and positions run on through its lines.
func (h *highlighter) valueMarks(field *store.Field, value stored.Value) (marks []mark) {
	offset, position := 0, 0
	for i, line := range value.Lines {
		for _, m := range h.marksIn(field, line) {
			m.Start, m.End, m.position = m.Start+offset, m.End+offset, m.position+position
			marks = append(marks, m)
		}
		if i+1 < len(value.Lines) {
			_, positions := h.reader.Tokenize(line)
			offset, position = offset+len(line)+1, position+positions
		}
	}
	return marks
}

// fragments gives each field's best fragment. A field that was asked for by name has one even without a match.
func (h *highlighter) fragments(lines []format.Line, names []string) (fragments []Fragment) {
	for _, field := range stored.Fields(h.reader, lines, names) {
		best, bestMarks := field.Values[0], []mark(nil)
		for _, value := range field.Values {
			if marks := h.valueMarks(field.Field, value); len(marks) > len(bestMarks) {
				best, bestMarks = value, marks
			}
		}
		if len(bestMarks) > 0 || slices.Contains(names, field.Name) {
			html := markup.Snippet(best.Text(), appendShifted(nil, bestMarks, 0), len(bestMarks), excerptBytes)
			fragments = append(fragments, Fragment{field.Name, html})
		}
	}
	return fragments
}

func (h *highlighter) locations(lines []format.Line) (fields []FieldLocations) {
	for _, field := range stored.Fields(h.reader, lines, nil) {
		var terms []TermLocations
		for _, value := range field.Values {
			marks := h.valueMarks(field.Field, value)
			for i, m := range marks {
				if i > 0 && m.Start == marks[i-1].Start && m.term == marks[i-1].term {
					continue
				}
				term := analysis.Spelling(m.term)
				n := slices.IndexFunc(terms, func(t TermLocations) bool { return t.Term == term })
				if n < 0 {
					n, terms = len(terms), append(terms, TermLocations{Term: term})
				}
				terms[n].Locations = append(terms[n].Locations, Location{m.position, m.Start, m.End, value.Path})
			}
		}
		if len(terms) > 0 {
			fields = append(fields, FieldLocations{field.Name, terms})
		}
	}
	return fields
}
