package page

import (
	"bytes"
	"fmt"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/findling-search/findling/builder/internal/source/locale"
)

// reader follows a page's tokens. It keeps the open elements, and no tree.
type reader struct {
	page    *Page
	scanner scanner
	tag     tag
	// open starts with an element that stands for the document.
	open     []element
	text     text
	sections sections
	metadata metadata
	inBody   bool
}

// element is an open element.
type element struct {
	name   atom.Atom
	custom string
	traits traits
	context
	id   []byte
	hint hint
	// fragment is where a link within the page leads.
	fragment []byte
	// start is the length of the text, and firstBlock and headings the numbers of those, at the start tag.
	start, firstBlock, headings int
	isSection                   bool
	// captures is the number of the metadata's captures that were open before the element's own.
	captures int
}

// context is what an element passes on to those inside it.
type context struct {
	region   region
	muted    muting
	weight   float64
	link     bool
	pre      bool
	inSVG    bool
	sectored bool
	// inParagraph is true if the start of a block would end a <p>.
	inParagraph bool
}

// muting holds the reasons for which text is not content.
type muting uint8

const (
	mutedAsNavigation muting = 1 << iota
	mutedAsHidden
	mutedByAuthor
	mutedWithMetadata
	mutedAsUnread
)

func (r *reader) top() *element { return &r.open[len(r.open)-1] }

func (r *reader) read(source []byte, headOnly bool) (*Page, error) {
	r.page, r.inBody = &Page{}, false
	r.open = append(r.open[:0], element{traits: barrier | block, context: context{weight: 1}})
	r.text.reset()
	r.sections, r.metadata = sections{}, metadata{}
	r.scanner.reset(source)
	for {
		if headOnly && r.inBody {
			headOnly = false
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
	r.chooseContent()
	r.metadata.finish(r.page)
	return r.page, nil
}

func (r *reader) addText(data []byte) {
	e := r.top()
	if len(r.metadata.captures) > 0 && (e.muted&mutedAsUnread == 0 || e.name == atom.Title && !e.inSVG) {
		r.metadata.captured = append(r.metadata.captured, data...)
	}
	if e.muted == 0 {
		r.write(data, &e.context)
	}
}

func (r *reader) write(data []byte, c *context) {
	before := len(r.text.bytes)
	r.text.write(data, c)
	if len(r.text.bytes) > before {
		r.sections.before = nil
	}
}

func (r *reader) startTag(selfClosing bool) {
	t := &r.tag
	t.readAttributes()
	if t.traits&inHead == 0 && r.top().muted&mutedAsUnread == 0 {
		r.inBody = true
	}
	if t.name == atom.Head {
		return // Its end tag is optional, and it decides nothing.
	}
	r.closeImplied()
	r.part(t.name, t.traits)
	r.push()
	// Inline tags that are never closed must not add up to an error.
	if t.traits&void != 0 || selfClosing || len(r.open) > browserDepth && t.traits&(block|unread) == 0 {
		r.closeFrom(len(r.open) - 1)
	}
}

// part separates the text on the two sides of a tag, if the element does.
func (r *reader) part(name atom.Atom, traits traits) {
	if traits&(block|spacing) == 0 {
		return
	}
	if len(r.metadata.captures) > 0 {
		r.metadata.captured = append(r.metadata.captured, ' ')
	}
	switch {
	case r.top().muted != 0:
	case traits&block == 0, name == atom.Div && r.sections.level > 0:
		r.text.gap = hardGap
	default:
		r.endBlock()
	}
}

func (r *reader) push() {
	t, parent := &r.tag, r.top()
	e := element{
		name: t.name, custom: t.custom, traits: t.traits, context: parent.context, id: t.id, hint: t.hint(),
		headings: r.sections.count, captures: len(r.metadata.captures),
	}
	r.classify(&e)
	r.steer(&e)
	if e.region != parent.region {
		r.endBlock()
	}
	e.start, e.firstBlock = len(r.text.bytes), len(r.text.blocks)
	if e.muted&(mutedAsUnread|mutedWithMetadata) == 0 || t.name == atom.Title && !e.inSVG {
		r.readMetadata(&e)
	}
	if e.muted == 0 {
		r.enterSection(&e)
		r.indexAttributes(&e)
	}
	r.open = append(r.open, e)
}

func (r *reader) readMetadata(e *element) {
	t := &r.tag
	switch t.name {
	case atom.Html, atom.Body:
		for _, key := range []string{"xml:lang", "lang"} {
			if language := locale.Language(t.get(key)); language != "" {
				r.page.Language = language
			}
		}
	case atom.Title:
		r.metadata.capture(titleElement, "")
	case atom.Meta:
		r.metadata.readMetaTag(t, r.page)
	}
	if e.muted&mutedWithMetadata == 0 {
		r.declare()
	}
}

// pop ends the innermost element.
func (r *reader) pop() {
	e := r.top()
	r.metadata.endCaptures(e.captures)
	if e.muted == 0 {
		r.leaveSection(e)
	}
	r.open = r.open[:len(r.open)-1]
	if e.region != r.top().region {
		r.endBlockIn(e.region)
	}
	r.part(e.name, e.traits)
	if e.muted == 0 {
		r.reconsider(e)
	}
}

func (r *reader) endBlock() { r.endBlockIn(r.top().region) }

func (r *reader) endBlockIn(region region) {
	if b := r.text.endBlock(region); b != nil {
		b.section = r.sections.take()
	}
}
