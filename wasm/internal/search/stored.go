package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/store"
)

const everyField = "*"

func (s *searcher) checkStoredFields(r *query.Request) {
	for _, name := range slices.Concat(r.Fields, r.HighlightFields) {
		if name != everyField {
			s.field(name)
		}
	}
}

// storedValue is a value as a response shows it. The blocks of a page's text are one value, a line for each.
type storedValue struct {
	lines []*format.Line
	path  []int
}

func (v storedValue) text() string {
	texts := make([]string, len(v.lines))
	for i, line := range v.lines {
		texts[i] = line.Text
	}
	return strings.Join(texts, "\n")
}

// eachField visits the stored fields among those named, or among all where none are.
func (s *searcher) eachField(lines []format.Line, names []string, visit func(*store.Field, []storedValue)) {
	for _, field := range s.Fields {
		if len(names) > 0 && !slices.Contains(names, field.Name) && !slices.Contains(names, everyField) {
			continue
		}
		var values []storedValue
		for i := range lines {
			switch line, last := &lines[i], len(values)-1; {
			case line.Field != field.Name:
			case last >= 0 && field.Type == format.Text && len(line.Path)+len(values[last].path) == 0:
				values[last].lines = append(values[last].lines, line)
			default:
				values = append(values, storedValue{[]*format.Line{line}, line.Path})
			}
		}
		if len(values) > 0 {
			visit(field, values)
		}
	}
}

func (s *searcher) writeFields(w *tinyjson.Writer, lines []format.Line, names []string) {
	w.Key("fields").Raw("{")
	s.eachField(lines, names, func(field *store.Field, values []storedValue) {
		isArray := len(values) > 1 || len(values[0].path) > 0
		if w.Key(field.Name); isArray {
			w.Raw("[")
		}
		for _, value := range values {
			writeValue(w, field, value.text())
		}
		if isArray {
			w.Close("]")
		}
	})
	w.Close("}")
}

func writeValue(w *tinyjson.Writer, field *store.Field, text string) {
	lat, lon, _ := strings.Cut(text, ",")
	first, isNumber := tinyjson.ParseDecimal(lat)
	second, _ := tinyjson.ParseDecimal(lon)
	switch {
	case field.Conflict:
		w.String(text)
	case field.Type == format.Number && isNumber:
		w.Number(first)
	case field.Type == format.Boolean:
		w.Bool(text == "true")
	case field.Type == format.Geopoint:
		w.Raw("[").Number(second).Number(first).Close("]")
	default:
		w.String(text)
	}
}

// valueMarks finds the query's words in a value. Their positions run on through its lines.
func (s *searcher) valueMarks(field *store.Field, value storedValue) (marks []mark) {
	offset, position := 0, 0
	for i, line := range value.lines {
		for _, m := range s.marksIn(field, line.Text) {
			m.Start, m.End, m.position = m.Start+offset, m.End+offset, m.position+position
			marks = append(marks, m)
		}
		if offset += len(line.Text) + 1; i+1 < len(value.lines) {
			var length int
			s.tokens, length = analysis.Tokenize(s.tokens[:0], line.Text)
			position += length
		}
	}
	return marks
}

// writeFragments gives each field's best fragment. A field that was asked for by name has one even without a match.
func (s *searcher) writeFragments(w *tinyjson.Writer, lines []format.Line, names []string) {
	w.Key("fragments").Raw("{")
	s.eachField(lines, names, func(field *store.Field, values []storedValue) {
		best, bestMarks := values[0], []mark(nil)
		for _, value := range values {
			if marks := s.valueMarks(field, value); len(marks) > len(bestMarks) {
				best, bestMarks = value, marks
			}
		}
		if len(bestMarks) > 0 || slices.Contains(names, field.Name) {
			fragment := markup.Snippet(best.text(), plainMarks(nil, bestMarks, 0), len(bestMarks), excerptBytes)
			w.Key(field.Name).Strings([]string{fragment})
		}
	})
	w.Close("}")
}

func (s *searcher) writeLocations(w *tinyjson.Writer, lines []format.Line) {
	w.Key("locations").Raw("{")
	s.eachField(lines, nil, func(field *store.Field, values []storedValue) {
		var terms []string
		var places []tinyjson.Writer
		for _, value := range values {
			marks := s.valueMarks(field, value)
			for i, m := range marks {
				if i > 0 && m.Start == marks[i-1].Start && m.term == marks[i-1].term {
					continue
				}
				n := slices.Index(terms, analysis.Spelling(m.term))
				if n < 0 {
					n, terms, places = len(terms), append(terms, analysis.Spelling(m.term)), append(places, tinyjson.Writer{})
				}
				writeLocation(&places[n], m, value.path)
			}
		}
		if len(terms) > 0 {
			w.Key(field.Name).Raw("{")
			for n, term := range terms {
				w.Key(term).Raw("[").Raw(string(places[n].Bytes)).Close("]")
			}
			w.Close("}")
		}
	})
	w.Close("}")
}

func writeLocation(w *tinyjson.Writer, m mark, path []int) {
	w.Raw("{").Key("pos").Int(m.position + 1).Key("start").Int(m.Start).Key("end").Int(m.End).Key("array_positions")
	if len(path) == 0 {
		w.Raw("null").Close("}")
		return
	}
	w.Raw("[")
	for _, n := range path {
		w.Int(n)
	}
	w.Close("]}")
}
