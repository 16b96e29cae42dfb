// Package document is what the sources hand to the indexer: a page or a record, its fields resolved.
package document

import (
	"net/netip"
	"time"

	"github.com/findling-search/findling/format"
)

// Document is one thing that a search can find.
type Document struct {
	ID string
	// URL is escaped, and either absolute or relative to the site's root ("guide/a%20b.html", "/shop/").
	// It is empty for a record that has none.
	URL string
	// Title is shown in hits. It is searched only if it is among Values too.
	Title string
	// Language is a lower-case primary tag such as "en", or empty if unknown.
	Language string
	// Locale is the whole tag in lower case, such as "pt-br" or "zh-hant". It is empty if only the language is known.
	Locale string
	// Origin names the file, and a record's line, in messages.
	Origin string
	// LinkShare is the part of the content, from 0 to 1, that is the text of links to other pages.
	// Index and contents pages come close to 1.
	LinkShare float64
	// Demotion is the share of its score, from 0 to 1, that the document loses for repeating what other pages say,
	// as a listing of source code or a tag's page does.
	Demotion float64
	// Values are in reading order.
	Values []Value
}

// Value is one value of a field. For a page, each block (a paragraph, a heading, a cell) is a value.
// A phrase never reaches from one value into the next.
type Value struct {
	Field *format.Field
	// Path holds the value's place in each array that encloses it, outermost first.
	Path []int

	// The field's type says which of these holds the value.
	Text     string
	Number   float64
	Boolean  bool
	Time     time.Time
	Lat, Lon float64
	IP       netip.Addr

	// Section marks a heading or a defined term: it titles the values up to the next one.
	Section *Section
	// Spans give parts of Text another weight. They are in order and do not overlap.
	Spans []Span
	// Tokens, where a record brings its own, are indexed in place of Text and never stored as text.
	Tokens []Token
}

// Section is the start of a part of a page.
type Section struct {
	// Anchor is the unescaped id that leads to the section, or empty.
	Anchor string
	// Level is 1 to 6 for a heading and 7 for a defined term.
	Level int
}

// Span gives the bytes of a value's text from Start up to End a weight, from 0 to 10. Other text weighs 1.
type Span struct {
	Start, End int
	Weight     float64
}

// Token is one word of a record that was tokenized by its author.
type Token struct {
	Text string
	// Gap counts the words left out between the previous token and this one.
	Gap int
}
