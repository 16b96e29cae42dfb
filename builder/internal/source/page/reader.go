package page

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/findling-search/findling/builder/internal/source/locale"
)

// reader follows a page's tokens. It keeps the open elements, and no tree.
type reader struct {
	page    *Page
	source  []byte
	scanner scanner
	tag     tag
	classes classCache
	// open starts with an element that stands for the document.
	open     []element
	text     text
	sections sections
	metadata metadata
	inBody   bool
	// targets are the ids that controls and links have named so far.
	targets    [][]byte
	references []reference
	// languages counts the bytes of text under each lang inside the body.
	languages map[string]int
	// isNumberedLine is true from a line's number to the end of the block that follows it.
	isNumberedLine bool
	lineNumbers    lineNumbers

	dropsFurniture, readsPanels bool
	path                        string
	// tree, if set, is given every element and text.
	tree *tree
}

// extent is how much of a page to read.
type extent uint8

const (
	wholePage extent = iota
	headOnly
	openingOnly
)

// hasOpening reports whether enough text has been read to hold the first paragraphs, even after a menu.
func (r *reader) hasOpening() bool {
	const inContentBytes, anywhereBytes = 1500, 6000
	size := len(r.text.bytes)
	return size > anywhereBytes || size > inContentBytes && r.top().region&inContent != 0
}

func (r *reader) top() *element { return &r.open[len(r.open)-1] }

func (r *reader) read(source []byte, wanted extent) (*Page, error) {
	r.page, r.inBody = &Page{}, false
	if r.classes == nil {
		r.classes = classCache{}
	}
	r.open = append(r.open[:0], element{traits: scopeBoundary | block, context: context{weight: 1}})
	r.text.reset()
	r.references = r.references[:0]
	r.sections, r.metadata = sections{}, metadata{}
	r.targets, r.languages, r.isNumberedLine = r.targets[:0], nil, false
	r.scanner.reset(source)
	r.source, r.lineNumbers = source, lineNumbers{}
	for wanted != openingOnly || !r.hasOpening() {
		if wanted == headOnly && r.inBody {
			wanted = wholePage
			if !hasMetaTag(source[r.scanner.end():]) {
				break
			}
		}
		kind, text := r.scanner.next(&r.tag)
		if kind == html.ErrorToken {
			break // Reading from memory fails only at the end.
		}
		switch kind {
		case html.TextToken:
			r.addText(text)
		case html.StartTagToken, html.SelfClosingTagToken:
			r.startTag(kind == html.SelfClosingTagToken)
		case html.EndTagToken:
			r.endTag()
		}
		if len(r.open) > maxDepth {
			line := 1 + bytes.Count(source[:r.scanner.end()], []byte("\n"))
			return nil, fmt.Errorf("line %d: elements are nested more than %d deep", line, maxDepth)
		}
	}
	r.closeFrom(1)
	r.endBlock()
	if r.dropsFurniture {
		r.dropGutters()
		r.dropContentsHeadings()
	}
	r.chooseContent()
	r.metadata.finish(r.page)
	r.page.references = append(r.page.references, r.references...)
	return r.page, nil
}

func (r *reader) addText(data []byte) {
	e := r.top()
	if len(r.metadata.captures) > 0 && (e.excluded&excludedAsUnrendered == 0 || e.name == atom.Title && !e.inSVG) {
		r.metadata.addCaptured(data, e.ignored)
	}
	r.tree.addText(data)
	if e.excluded != 0 {
		return
	}
	if e.pre {
		r.page.codeLines += bytes.Count(data, []byte("\n"))
	} else if r.dropsFurniture && !e.code && !r.isNumberedLine {
		data = withoutTeX(data, e.inMath)
	}
	before := len(r.text.bytes)
	r.write(data, &e.context)
	if e.pre && r.dropsFurniture {
		r.lineNumbers.addText(data, len(r.text.bytes))
	}
	e.hasOwnText = e.hasOwnText || len(r.text.bytes) > before
}

func (r *reader) write(data []byte, c *context) {
	before := len(r.text.bytes)
	r.text.write(data, c)
	if len(r.text.bytes) == before {
		return
	}
	b := &r.text.current
	if before == b.start {
		b.lead = lead{anchor: r.sections.opening, isLink: c.link != nil, isProse: c.inParagraph || r.top().name != atom.Div && r.top().traits&block != 0}
		b.isCode, b.isListing = true, c.pre
	}
	b.isCode = b.isCode && (c.code || r.isNumberedLine)
	if c.language != nil {
		r.countLanguage(c.language, len(r.text.bytes)-before)
	}
	b.endsInLink = c.anyLink
	r.sections.before, r.sections.opening = nil, nil
}

func (r *reader) countLanguage(language []byte, size int) {
	if r.languages == nil {
		r.languages = map[string]int{}
	}
	r.languages[string(language)] += size
}

func (r *reader) startTag(selfClosing bool) {
	t := &r.tag
	t.readAttributes()
	if t.traits&inHead == 0 && r.top().excluded&excludedAsUnrendered == 0 {
		r.inBody = true
	}
	if t.name == atom.Head {
		return // <head> is not tracked: its end tag is optional, and nothing depends on it.
	}
	r.closeImplied()
	r.separateText(t.name, t.traits)
	r.push()
	// Past browserDepth, inline elements are closed at once, so that unclosed ones never reach maxDepth.
	if t.traits&void != 0 || selfClosing || len(r.open) > browserDepth && t.traits&(block|unrendered) == 0 {
		r.closeFrom(len(r.open) - 1)
	} else if r.top().excluded != 0 {
		r.skipMenu()
	}
}

// separateText ends the word or the block at a tag, if its element calls for that.
func (r *reader) separateText(name atom.Atom, traits traits) {
	if traits&(block|spacing) == 0 {
		return
	}
	if len(r.metadata.captures) > 0 {
		r.metadata.addCaptured([]byte(" "), 0)
	}
	switch {
	case r.top().excluded != 0:
	case traits&block == 0, name == atom.Div && r.sections.level > 0:
		r.text.gap = hardGap
	default:
		r.endBlock()
	}
}

func (r *reader) push() {
	// The element is large, so it is made in its place, and joins the stack at the end.
	depth := len(r.open)
	r.open = slices.Grow(r.open, 1)
	t, parent, e := &r.tag, r.top(), &r.open[:depth+1][depth]
	classes := r.classes.traitsOf(t.class)
	*e = element{}
	e.name, e.custom, e.traits, e.context = t.name, t.custom, t.traits, parent.context
	e.id, e.class, e.role, e.hint, e.hasBadgeClass = t.id, t.class, t.role, t.hint(classes), classes.isBadge
	e.headings, e.captures = r.sections.count, len(r.metadata.captures)
	r.classify(e)
	if len(t.directives) > 0 {
		r.applyDirectives(e)
	}
	if e.region != parent.region {
		r.endBlock()
	}
	if t.lang != nil && t.name != atom.Html && t.name != atom.Body && !e.code {
		e.language = t.lang
	}
	if e.excluded == 0 && e.traits&block == 0 && r.standsApart(e) {
		r.text.gap = max(r.text.gap, wordGap)
	}
	if e.excluded&^excludedAsHidden == 0 && len(t.attributes) > 0 {
		e.hasToggle = t.mayToggle()
		r.noteToggle(e)
	}
	e.hasToggle = e.hasToggle || t.name == atom.Button && r.sections.level > 0
	e.start, e.firstBlock = len(r.text.bytes), len(r.text.blocks)
	// An element that is not rendered itself, such as an <iframe>, can still carry metadata in its attributes.
	if parent.excluded&excludedAsUnrendered == 0 && e.excluded&excludedWithMetadata == 0 && t.name != atom.Title || t.name == atom.Title && !e.inSVG {
		r.readMetadata(e)
	}
	if e.excluded == 0 {
		r.enterSection(e)
		r.noteAnchor(e)
	}
	// The attributes of a hidden or an ignored element are indexed all the same, as in Pagefind.
	if e.excluded&^excludedAsHidden == 0 || parent.excluded == 0 && e.excluded&excludedWithMetadata == 0 {
		r.indexAttributes(e)
	}
	r.page.isShell = r.page.isShell || t.name == atom.Script || t.name == atom.Title
	r.tree.push(t)
	r.open = r.open[:depth+1]
}

func (r *reader) readMetadata(e *element) {
	t := &r.tag
	switch t.name {
	case atom.Html, atom.Body:
		for _, key := range []string{"xml:lang", "lang"} {
			if language := locale.Tag(t.get(key)); language != "" {
				r.page.Language = language
			}
		}
	case atom.Title:
		r.metadata.capture(titleElement, "", e.ignored)
	case atom.Link:
		if r.page.Canonical == "" && strings.EqualFold(strings.TrimSpace(t.get("rel")), "canonical") {
			r.page.Canonical = strings.TrimSpace(string(t.href))
		}
	case atom.Meta:
		r.metadata.readMetaTag(t, r.page)
	}
	if len(t.directives) > 0 && e.excluded&excludedWithMetadata == 0 {
		r.readMetadataDirectives(e)
	}
}

// pop ends the innermost element.
func (r *reader) pop() {
	e := r.top()
	if e.captures < len(r.metadata.captures) {
		r.metadata.endCaptures(e.captures)
	}
	if e.name == atom.A {
		r.noteReference(e)
	}
	if e.excluded == 0 {
		r.leaveInline(e)
		r.leaveSection(e)
	}
	r.open = r.open[:len(r.open)-1]
	r.tree.pop()
	parent := r.top()
	last := &parent.lastChild
	last.name, last.class, last.start, last.end = e.name, e.class, e.start, len(r.text.bytes)
	last.isShown, last.hasToggle = e.excluded == 0, e.hasToggle
	parent.hasTabs = parent.hasTabs || e.name == atom.Ul && panelClass.Match(e.class) || string(e.role) == "tablist"
	parent.hasToggle = parent.hasToggle || e.hasToggle && e.traits&block == 0
	if e.region != r.top().region {
		r.endBlockIn(e.region)
	}
	r.separateText(e.name, e.traits)
	if e.excluded == 0 {
		if e.traits&block != 0 {
			r.leaveBlock(e)
		} else {
			r.findTerms(e)
		}
		r.joinIfCrowded(e)
	}
	if e.name == atom.Tr {
		r.isNumberedLine = false
	}
}

// leaveBlock looks at the blocks of text in an element that has just ended.
func (r *reader) leaveBlock(e *element) {
	r.dropIfBoilerplate(e)
	if r.dropsFurniture {
		r.dropFurnitureBlocks(e)
	}
	r.findTerms(e)
	r.closeItem(e)
}

// leaveInline looks at the text that an element, which is about to end, has added to the current block.
func (r *reader) leaveInline(e *element) {
	if e.name == atom.Button {
		r.dropShortToggle(e)
	}
	if r.dropsFurniture && (e.hint != noHint || e.name == atom.A) {
		r.dropInlineFurniture(e)
	}
	if e.name == atom.Pre {
		r.lineNumbers.endListing(r.text.bytes)
	}
	r.separateBadge(e)
}

func (r *reader) endBlock() { r.endBlockIn(r.top().region) }

func (r *reader) endBlockIn(region region) {
	b := r.text.endBlock(region)
	if b == nil {
		return
	}
	b.section = r.sections.take(r.text.of(b))
	if b.isCode && !b.isListing {
		r.page.codeLines++
	}
	r.isNumberedLine = false
	if r.sections.isTitled {
		r.sections.isTitled = false
		r.dropRepeatedTitle()
	}
}
