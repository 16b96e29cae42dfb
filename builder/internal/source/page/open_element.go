package page

import "golang.org/x/net/html/atom"

// element is an open element.
type element struct {
	name   atom.Atom
	custom string
	traits traits
	context
	id, class, role []byte
	hint            hint
	hasBadgeClass   bool
	// fragment is where a link within the page leads.
	fragment []byte
	// start, firstBlock and headings are the numbers of bytes, blocks and headings that came before the start tag.
	start, firstBlock, headings int
	isSection                   bool
	// nameBlocks is the number of blocks in a row's first cell that has text.
	nameBlocks int
	lastChild  sibling
	// hasOwnText is true once the element has text outside its children, and heldContents once it has lost a table of contents.
	hasOwnText, heldContents, hasToggle bool
	// hasTabs is true once a row of tabs has been among its children.
	hasTabs bool
	// isKeywords is true if the element is hidden, and indexed all the same because of an attribute.
	isKeywords bool
	// captures is the number of the metadata's captures that were open before the element's own.
	captures int
}

// context is what an element passes on to those inside it.
type context struct {
	region   region
	excluded exclusion
	weight   float64
	// link is the address of an enclosing link to another page.
	link                []byte
	linkWithin, anyLink bool
	pre, code, inMath   bool
	// language is the innermost lang inside the body.
	language []byte
	// ignored counts the enclosing elements that the author has excluded.
	ignored   int
	inSVG     bool
	inSection bool
	// inParagraph is true if the start of a block would end a <p>.
	inParagraph bool
}

// exclusion is a set of flags: the reasons why text is not indexed.
type exclusion uint8

const (
	excludedAsNavigation exclusion = 1 << iota
	excludedAsHidden
	excludedByAuthor
	excludedWithMetadata
	excludedAsUnrendered
)
