// Package schema gives every field one type and one description, and turns pages and records into documents.
//
// A build reads its input twice. In the first pass a Survey sees every value, in any order, and a Schema infers
// the fields from it. In the second pass that Schema converts the values.
package schema

import (
	"strconv"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/builder/internal/source/mapping"
)

// Origin is the place of a page or a record in the input.
type Origin struct {
	// Order increases through the input.
	Order int64
	File  string
	// Line is 0 if the origin is a whole file.
	Line int
}

func (o Origin) String() string {
	if o.Line == 0 {
		return o.File
	}
	return o.File + ": line " + strconv.Itoa(o.Line)
}

// Draft is a document whose values have no types yet.
type Draft struct {
	Origin         Origin
	ID, URL, Title string
	// Language is a tag as locale.Tag writes it, or empty.
	Language string
	Entries  []Entry
}

// Entry is a value as its source wrote it.
type Entry struct {
	Field string
	Text  string
	Kind  Kind
	Role  Role
	// Path holds the value's place in each array that encloses it.
	Path []int

	tokens []document.Token
	// place is set if a mapping's defaults apply to the field.
	place *mapping.Place
}

// Kind says what an entry's source tells about its type.
type Kind uint8

// The kinds of entry.
const (
	// Prose is text, whatever it looks like.
	Prose Kind = iota
	// String is text, or a date.
	String
	// Cell is from a source that has no types, and may be anything.
	Cell
	// semicolonCell is from a table with semicolons, which is usual in countries that write a decimal comma.
	semicolonCell
	number
	boolean
	// point is written "lat,lon".
	point
)

// Role holds the uses that a page gives a property. An entry of a record has none.
type Role uint8

// The roles.
const (
	Meta Role = 1 << iota
	Filter
	Sort
)
