// Package stored reads what a bundle stores of a document: its identity and its fields.
package stored

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/companion"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/versions"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Identity says which document a hit is.
type Identity struct {
	ID, URL, Title, Language string
	// Bundle is the number of the document's bundle, or OnlyBundle.
	Bundle int
}

// OnlyBundle stands for a bundle that is searched alone.
const OnlyBundle = -1

// Identify reads a document's identity from any of its passages.
func Identify(r *index.Reader, doc uint32, passage *format.Passage) Identity {
	b := r.BundleOf(doc)
	identity := Identity{passage.ID, Resolve(b, passage.URL), passage.Title, b.Language(doc), b.Number}
	if len(r.Bundles) == 1 {
		identity.Bundle = OnlyBundle
	}
	return identity
}

// Resolve makes the URL of a page in a bundle ready to follow.
func Resolve(b *store.Bundle, url string) string {
	base := b.Source.BaseURL
	if base == "" {
		base = b.Settings.BaseURL
	}
	return markup.Resolve(b.Source.Root, base, url)
}

// Field is a document's values in one field.
type Field struct {
	*store.Field
	Values []Value
}

// Value is a value as a response shows it. The blocks of a page's text are one value, with a line for each.
type Value struct {
	Lines []string
	// Path is the value's place in each array around it.
	Path []int
}

// Text joins the value's lines.
func (v Value) Text() string { return strings.Join(v.Lines, "\n") }

const everyField = "*"

// CheckNames fails a request that asks for a field which does not exist.
func CheckNames(r *index.Reader, request *query.Request) {
	for _, name := range slices.Concat(request.Fields, request.HighlightFields) {
		if name != everyField {
			r.RequireField(name)
		}
	}
}

// Fields groups a document's lines by field. It gives the named fields, or all if there are no names.
func Fields(r *index.Reader, lines []format.Line, names []string) (fields []Field) {
	for _, field := range r.Fields {
		isInternal := companion.Is(field.Name) || versions.IsField(field.Name)
		if isInternal || len(names) > 0 && !slices.Contains(names, field.Name) && !slices.Contains(names, everyField) {
			continue
		}
		source := shownField(lines, field.Name)
		var values []Value
		for i := range lines {
			switch line, last := &lines[i], len(values)-1; {
			case line.Field != source:
			case last >= 0 && field.Type == format.Text && len(line.Path)+len(values[last].Path) == 0:
				values[last].Lines = append(values[last].Lines, line.Text)
			default:
				values = append(values, Value{[]string{line.Text}, line.Path})
			}
		}
		if len(values) > 0 {
			fields = append(fields, Field{field, values})
		}
	}
	return fields
}

// shownField gives the field that has a document's values to show for another, which is mostly that field itself.
func shownField(lines []format.Line, name string) string {
	shown := companion.ShownPrefix + name
	for i := range lines {
		if lines[i].Field == shown {
			return shown
		}
	}
	return name
}
