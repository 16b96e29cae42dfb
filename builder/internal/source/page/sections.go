package page

import (
	"bytes"
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"unicode"

	"golang.org/x/net/html/atom"

	"github.com/findling-search/findling/builder/internal/index/document"
)

const termLevel = 7

// sections finds the anchor of each heading and defined term.
type sections struct {
	// level is that of the heading or term whose text is being written, or 0.
	level int
	// The candidates for its anchor, best first: its own id, its permalink's target, an id inside it, and one around or before it.
	own, permalink, inside, outside []byte
	// opensSection is true if outside is the id of a <section>.
	opensSection bool
	// before is the id of an empty element that no text has followed yet.
	before []byte
	// opening is the last id of any element that no text has followed yet.
	opening []byte
	// isTitled is true if the last block came from data-pagefind-title.
	isTitled bool
	// count is the number of headings so far.
	count int
}

func (r *reader) enterSection(e *element) {
	s, t := &r.sections, &r.tag
	if r.enterTitledSection(e) {
		return
	}
	level := headingLevel(t.name)
	switch {
	case t.name == atom.Dt:
		level = termLevel
	case level == 0 && string(t.role) == "heading":
		level = 2
		if given, err := strconv.Atoi(t.get("aria-level")); err == nil {
			level = min(max(given, 1), termLevel-1)
		}
	}
	if level == 0 {
		if s.level > 0 && len(s.inside) == 0 {
			s.inside = e.id
		}
		return
	}
	r.endBlock()
	e.isSection, e.firstBlock = true, len(r.text.blocks)
	*s = sections{level: level, own: e.id, before: s.before, isTitled: s.isTitled, count: s.count}
	if level != termLevel {
		s.outside, s.opensSection = r.anchorOutside()
		s.count++
	}
}

// enterTitledSection follows data-pagefind-title, which makes a section of an element with an id.
// The attribute's value becomes the heading, and any heading that the element is becomes plain text.
func (r *reader) enterTitledSection(e *element) bool {
	at := slices.IndexFunc(r.tag.directives, func(d directive) bool { return d.prefix == pagefindPrefix && d.name == "title" && d.value != "" })
	if at < 0 || len(e.id) == 0 || e.name == atom.H1 || r.sections.level > 0 {
		return false
	}
	r.endBlock()
	r.sections = sections{level: cmp.Or(headingLevel(e.name), 2), own: e.id, count: r.sections.count + 1}
	r.write([]byte(r.tag.directives[at].value), &e.context)
	before := len(r.text.blocks)
	r.endBlockIn(e.region)
	r.sections.level, r.sections.isTitled = 0, len(r.text.blocks) > before
	return true
}

// dropRepeatedTitle removes the block that has just ended, if it only repeats the data-pagefind-title before it.
func (r *reader) dropRepeatedTitle() {
	t := &r.text
	if last := len(t.blocks) - 1; last > 0 && bytes.Equal(t.of(&t.blocks[last]), t.of(&t.blocks[last-1])) && !t.blocks[last].isTitle() {
		t.blocks = t.blocks[:last]
	}
}

// anchorOutside is the id of the element that a heading opens, or else of an empty one just before it.
func (r *reader) anchorOutside() (anchor []byte, isSection bool) {
	// A wrapper may start with a label, such as a version or a date.
	const longestLabel = 100
	before := r.sections.before
	for i := len(r.open) - 1; i > 0 && r.open[i].headings == r.sections.count; i-- {
		e := &r.open[i]
		switch {
		case len(e.id) == 0, e.name == atom.Body, e.name == atom.Html, e.name == atom.Main:
		case e.name == atom.Section, before == nil && len(r.text.bytes)-e.start <= longestLabel:
			return e.id, e.name == atom.Section
		default:
			return before, false
		}
	}
	return before, false
}

func (r *reader) leaveSection(e *element) {
	s, t := &r.sections, &r.text
	if e.name == atom.A && e.start >= t.current.start && e.start < len(t.bytes) && r.isPermalink(e) {
		t.drop(e)
		t.current.hasPermalink = s.level > 0
		if s.level > 0 && e.link == nil {
			s.permalink = e.fragment
		}
	}
	if e.isSection {
		r.endBlock()
		s.level = 0
	} else if len(e.id) > 0 && len(t.bytes) == e.start && s.level == 0 {
		s.before = e.id
	}
}

// isPermalink reports whether the link that ends the current block is a permalink, such as "¶", whose text should not be indexed.
func (r *reader) isPermalink(e *element) bool {
	if e.hint == permalinkHint && r.sections.level > 0 && e.start > r.text.current.start && e.fragment != nil {
		return true
	}
	return (e.fragment != nil || r.sections.level > 0) && len(bytes.TrimLeftFunc(r.text.bytes[e.start:], isPermalinkSymbol)) == 0
}

// isPermalinkSymbol reports whether a character is one of those that stand for a permalink or a way back from a footnote.
func isPermalinkSymbol(r rune) bool {
	switch r {
	case ' ', '#', '¶', '§', '↩', '\ufe0e', '\ufe0f', '\u200b':
		return true
	}
	return r > unicode.MaxLatin1 && unicode.In(r, unicode.So, unicode.Co) // Icon fonts use private code points.
}

// take returns the section that starts with the block that has just ended, or nil if that block is no heading.
func (s *sections) take(text []byte) *document.Section {
	if s.level == 0 {
		return nil
	}
	section := &document.Section{Level: s.level}
	s.level = 0
	if unescaped, err := url.PathUnescape(string(s.permalink)); err == nil {
		s.permalink = []byte(unescaped)
	}
	// The id around a page's title is mostly the layout's, such as "content".
	if section.Level == 1 && !s.opensSection && s.count == 1 && !spellsName(s.outside, text) {
		s.outside = nil
	}
	for _, anchor := range [][]byte{s.own, s.permalink, s.inside, s.outside} {
		if len(anchor) > 0 {
			section.Anchor = string(anchor)
			return section
		}
	}
	if section.Level == termLevel {
		return nil
	}
	return section
}
