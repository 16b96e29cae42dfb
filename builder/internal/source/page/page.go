// Package page finds the content and the metadata of an HTML page, in one pass over its tokens.
package page

import (
	"slices"
	"strings"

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
	// InnerLanguage is that of an element inside the body that holds most of the content.
	InnerLanguage string
	// Canonical is the address that the page names as its original. Version is from a meta tag.
	Canonical, Version string
	// LeftOut is Redirect, NoIndex or empty.
	LeftOut string
	// Marked reports whether the author has marked the content with a body attribute.
	Marked bool
	Blocks []Block
	// Properties are in the order of their keys.
	Properties []Property
	// Warnings are about attributes that could not be followed.
	Warnings []string

	codeLines  int
	references []reference
	// isShell is true if the page has an empty <title> or a script.
	isShell bool
}

// Block is a paragraph, a heading, a cell or the like, with its white space collapsed.
type Block struct {
	Text    string
	Section *document.Section
	Spans   []document.Span

	// linked counts the bytes in links to other pages, of which link is the first.
	linked int
	link   link
	// offset is the block's place in the page's text. itemEnd is where the list item or the card ends that the block opens, or 0.
	offset, itemEnd int
	isCode, isProse bool
}

// link is a link to another page. start and end bound its text within the block, and href is a part of the page's source.
type link struct {
	href       []byte
	start, end int
}

// IsStub reports whether the page is only a frame for a script to fill: no title, heading or paragraph, and a few words.
func (p *Page) IsStub() bool {
	const mostBytes = 100
	return p.isShell && p.Title == "" && len(p.Properties) == 0 && !p.Marked && p.Size() < mostBytes &&
		!slices.ContainsFunc(p.Blocks, func(b Block) bool { return b.Section != nil || b.isProse })
}

// Size is the number of bytes in the blocks.
func (p *Page) Size() (size int) {
	for i := range p.Blocks {
		size += len(p.Blocks[i].Text)
	}
	return size
}

// BlockTexts yields the text of each block.
func (p *Page) BlockTexts(yield func(string) bool) {
	for i := range p.Blocks {
		if !yield(p.Blocks[i].Text) {
			return
		}
	}
}

// Prose returns about limit bytes of the page's sentences, without code and links.
func (p *Page) Prose(limit int) string {
	const shortestSentence = 30
	var prose []byte
	for i := 0; i < len(p.Blocks) && len(prose) < limit; i++ {
		if b := &p.Blocks[i]; !b.isCode && len(b.Text)-b.linked >= shortestSentence {
			prose = append(append(prose, b.Text[:min(len(b.Text), limit)]...), ' ')
		}
	}
	return strings.ToValidUTF8(string(prose), "")
}

// Property is a piece of metadata, from a meta tag or from an author's attribute.
type Property struct {
	Key string
	// Values are those to filter by, or else the one to sort by, or else the metadata.
	Values []string
	// Meta, Filter and Sort say which attributes named the key. A meta tag counts as Meta.
	Meta, Filter, Sort bool
	// Authored is false if meta tags alone gave the values.
	Authored bool
	// SortKey is the value to sort by, if Sort. Shown has the metadata, if Values differ from it.
	SortKey string
	Shown   []string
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
	// KeepFurniture turns off the rules that know labels, icons, TeX and tables of contents by their shape.
	KeepFurniture bool
	// SkipPanels takes the closed panels of accordions and tabs for hidden text, unless they have the role tabpanel.
	SkipPanels bool
	// Path is that of the page to be read, within its site. The page may link to itself by it.
	Path   string
	reader reader
}

// Parse reads a page that is in UTF-8.
func (p *Parser) Parse(source []byte) (*Page, error) {
	source, err := p.Selectors.mark(source)
	if err != nil {
		return nil, err
	}
	return p.read(source, wholePage)
}

// ParseOpening is Parse for a caller that needs only the first paragraphs.
func (p *Parser) ParseOpening(source []byte) (*Page, error) {
	if p.Selectors != nil {
		return p.Parse(source)
	}
	return p.read(source, openingOnly)
}

func (p *Parser) read(source []byte, wanted extent) (*Page, error) {
	p.reader.dropsFurniture, p.reader.readsPanels, p.reader.path = !p.KeepFurniture, !p.SkipPanels, p.Path
	return p.reader.read(source, wanted)
}

// Skim is Parse for a caller that does not need the page's text. It stops at the end of the head,
// unless the body may mark content or add a property.
func (p *Parser) Skim(source []byte) (*Page, error) {
	if p.Selectors.choosesContent() || mayHaveSiteWideDirective(source) {
		return p.Parse(source)
	}
	return p.read(source, headOnly)
}
