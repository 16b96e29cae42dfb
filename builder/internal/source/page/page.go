// Package page finds the content and the metadata of an HTML page, in one pass over its tokens.
package page

import (
	"github.com/findling-search/findling/builder/internal/index/document"
)

// maxDepth bounds the nesting of elements.
const maxDepth = 4096

// The reasons for which a page asks to be left out.
const (
	Redirect = "it redirects to another page"
	NoIndex  = "it is marked noindex"
)

// Page is what a page says.
type Page struct {
	// Title is the text of <title>, which may include the site's name. Heading is the first <h1>.
	Title, Heading string
	// Language is a tag as locale.Tag writes it, or empty.
	Language string
	// LeftOut is Redirect, NoIndex or empty.
	LeftOut string
	// Marked reports whether the author has marked the content with a body attribute.
	Marked bool
	Blocks []Block
	// LinkShare is the part of the blocks' text that is in links to other pages.
	LinkShare float64
	// Properties are in the order of their keys.
	Properties []Property
	// Warnings are about attributes that could not be followed.
	Warnings []string
}

// Block is a paragraph, a heading, a cell or the like, with its white space collapsed.
type Block struct {
	Text    string
	Section *document.Section
	Spans   []document.Span
}

// Property is a piece of metadata, from a meta tag or from an author's attribute.
type Property struct {
	Key    string
	Values []string
	// Meta, Filter and Sort say which attributes named the key. A meta tag counts as Meta.
	Meta, Filter, Sort bool
	// Authored is false if meta tags alone gave the values.
	Authored bool
}

// Value is the first value of a property, or empty.
func (p *Page) Value(key string) string {
	for _, property := range p.Properties {
		if property.Key == key {
			return property.Values[0]
		}
	}
	return ""
}

// Parser reads pages, one at a time, and reuses its memory.
type Parser struct {
	// Selectors may be nil.
	Selectors *Selectors
	reader    reader
}

// Parse reads a page that is in UTF-8.
func (p *Parser) Parse(source []byte) (*Page, error) {
	source, err := p.Selectors.mark(source)
	if err != nil {
		return nil, err
	}
	return p.reader.read(source, false)
}

// Skim is Parse for a caller that does not need the page's text. It stops at the end of the head,
// unless the body may mark content or add a property.
func (p *Parser) Skim(source []byte) (*Page, error) {
	if p.Selectors.choosesContent() || mayHaveSiteWideDirective(source) {
		return p.Parse(source)
	}
	return p.reader.read(source, true)
}
