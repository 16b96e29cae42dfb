package page

import (
	"cmp"
	"slices"

	"golang.org/x/net/html/atom"

	"github.com/findling-search/findling/builder/internal/source/locale"
)

// region is a set of flags for the parts of the page that contain a block.
type region uint8

const (
	inMarked region = 1 << iota
	inMain
	inArticle
	// inBanner is the header of the whole page, not that of an article or a section.
	inBanner
	inContent = inMarked | inMain | inArticle
)

// classify sets, from the current tag, an element's region and the reasons for excluding its text.
func (r *reader) classify(e *element) {
	t := &r.tag
	e.inParagraph = t.name == atom.P || e.inParagraph && t.traits&(scopeBoundary|control) == 0
	e.inMath = e.inMath || e.hint == mathHint
	switch t.name {
	case atom.A:
		r.classifyLink(e)
	case atom.Pre:
		e.pre, e.code = true, true
	case atom.Code, atom.Tt, atom.Samp, atom.Kbd:
		e.code = true
	case atom.Svg:
		e.inSVG = true
	case atom.Section:
		e.inSection = true
	}
	switch role := string(t.role); {
	case t.name == atom.Main, role == "main":
		// <main> is never navigation, so an enclosing <nav> or <header> must have been left unclosed.
		e.region, e.excluded = e.region&^inBanner|inMain, e.excluded&^excludedAsNavigation
	case t.name == atom.Article, role == "article":
		e.region |= inArticle
	case t.name == atom.Nav, t.name == atom.Footer, t.name == atom.Search, isNavigationRole(role):
		e.excluded |= excludedAsNavigation
	case e.region&inContent != 0, e.inSection:
	case t.name == atom.Aside && role == "", role == "complementary":
		e.excluded |= excludedAsNavigation
	case t.name == atom.Header, role == "banner":
		e.region |= inBanner
	}
	switch {
	case t.traits&unrendered != 0:
		e.excluded |= excludedAsUnrendered
	case t.name == atom.Button && !t.isHidden() && r.isPanelHeading(e):
		// This button is the heading of an accordion's panel, so its text is content.
	case t.traits&control != 0, t.isHidden() && !r.isPanel(), e.hint == unseenHint, string(t.role) == "tooltip", r.isNoteReference(e),
		e.pre && t.name != atom.Pre && t.hasStyle("user-select:none"):
		e.excluded |= excludedAsHidden
	}
}

// isNoteReference recognises a footnote's number, which would otherwise be joined to the word before it.
func (r *reader) isNoteReference(e *element) bool {
	parent := r.top()
	return string(r.tag.role) == "doc-noteref" || e.fragment != nil && parent.name == atom.Sup ||
		e.name == atom.Sup && parent.fragment != nil && r.sections.level == 0
}

func isNavigationRole(role string) bool {
	switch role {
	case "navigation", "contentinfo", "search", "menu", "menubar", "toolbar", "doc-toc", "doc-backlink":
		return true
	}
	return false
}

// dropIfBoilerplate removes the blocks of an element that has just ended, if they turn out to be navigation.
func (r *reader) dropIfBoilerplate(e *element) {
	if e.firstBlock >= len(r.text.blocks) {
		return
	}
	blocks := r.text.blocks[e.firstBlock:]
	switch {
	case e.hint == noHint, e.hint > breadcrumbHint, e.name == atom.Body, e.name == atom.Html, isHeading(e):
	case looksLikeNavigation(blocks, e.hint):
		kept := slices.DeleteFunc(blocks, func(b textBlock) bool {
			return b.region&inContent == 0 || e.hint == breadcrumbHint && b.region == e.region
		})
		r.text.blocks = r.text.blocks[:e.firstBlock+len(kept)]
	}
}

// looksLikeNavigation confirms a hint from the text, since a class such as "footer" or "menu" may also name a topic.
func looksLikeNavigation(blocks []textBlock, h hint) bool {
	const longestFooter = 300
	size, linked, hasHeading := 0, 0, false
	for _, b := range blocks {
		size, linked, hasHeading = size+b.end-b.start, linked+b.linked, hasHeading || b.section != nil
	}
	return 3*linked >= 2*size || h != sidebarHint && !hasHeading && size <= longestFooter
}

// closeItem notes, on the first blocks of a list item or a card that has just ended, where it ends.
func (r *reader) closeItem(e *element) {
	const titleAmong = 3 // A picture or a date may come before the title.
	blocks := r.text.blocks[min(e.firstBlock, len(r.text.blocks)):]
	isItem := e.name == atom.Li || e.name == atom.Tr || e.name == atom.Article
	if !isItem && (e.name != atom.Div && e.name != atom.Section || len(blocks) < 2) {
		return
	}
	for i := range blocks[:min(len(blocks), titleAmong)] {
		b := &blocks[i]
		if b.itemEnd == 0 && (isItem || b.section == nil) {
			b.itemEnd = len(r.text.bytes)
		}
		if b.section != nil {
			return
		}
	}
}

// chooseContent keeps the blocks of the narrowest kind of region that has any.
func (r *reader) chooseContent() {
	blocks := r.text.blocks
	var present region
	titledBanner := false
	for _, b := range blocks {
		present |= b.region
		titledBanner = titledBanner || b.region == inBanner && b.isTitle() && b.linked == 0
	}
	// A banner with the page's own <h1> introduces the page, and is kept. Any other banner belongs to the site.
	keep := func(b *textBlock) bool { return b.region != inBanner || titledBanner && b.linked < b.end-b.start }
	for _, wanted := range []region{inArticle, inMain, inMarked} {
		if present&wanted != 0 || wanted == inMarked && r.page.Marked {
			keep = func(b *textBlock) bool { return b.region&wanted != 0 }
		}
	}
	all := string(r.text.bytes)
	r.page.Blocks = make([]Block, 0, len(blocks))
	headingIsKept, anchor := false, ""
	for i := range blocks {
		b := &blocks[i]
		kept := keep(b)
		if b.isTitle() && (r.page.Heading == "" || kept && !headingIsKept) {
			r.page.Heading, headingIsKept = all[b.start:b.end], kept
		}
		if !kept {
			continue
		}
		if b.section != nil {
			// A heading without an anchor is reached through the one above it.
			anchor = cmp.Or(b.section.Anchor, anchor)
			b.section.Anchor = anchor
		}
		text := r.lineNumbers.without(all, b)
		if text == "" {
			continue
		}
		r.page.Blocks = append(r.page.Blocks, Block{
			Text: text, Section: b.section, Spans: b.spans,
			linked: b.linked, link: b.link, offset: b.start, itemEnd: b.itemEnd, isCode: b.isCode, isProse: b.isProse,
		})
	}
	for language, size := range r.languages {
		if 2*size > len(all) {
			r.page.InnerLanguage = locale.Tag(language)
		}
	}
}
