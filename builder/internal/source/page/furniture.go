package page

import (
	"bytes"
	"regexp"
	"slices"
	"unicode"

	"golang.org/x/net/html/atom"
)

// This file recognises furniture: what a template puts among the content, and its shape gives away.

const maxLabelBytes = 40

var (
	// bracketedLabel is the text of a link such as "[source]" or "[edit]". In a paragraph, one with a capital is a citation.
	bracketedLabel = regexp.MustCompile(`^ ?\[\pL[\pL ]*\]$`)
	// ligature is the name that an icon font draws as a picture.
	ligature = regexp.MustCompile(`^ ?[a-z][a-z0-9_]+$`)
	// codeLabel is the name of a language, or a word such as "Copy". A file's name says more, and is kept.
	codeLabel = regexp.MustCompile(`^[\pL\d+#-]+(?: [\pL\d+#-]+)?$`)
	editURL   = regexp.MustCompile(`^https://[^/]+/.+/(?:edit|_edit)/.+\.(?:mdx?|rst|adoc|html|qmd|ipynb)$`)
)

// dropInlineFurniture removes the text of an element that is about to end, if that is a label, an icon or a line's number.
func (r *reader) dropInlineFurniture(e *element) {
	t := &r.text
	if e.start < t.current.start || e.start >= len(t.bytes) {
		return
	}
	text := t.bytes[e.start:]
	switch {
	case e.hint == lineNumberHint && !bytes.ContainsFunc(text, unicode.IsLetter):
		t.drop(e)
		r.isNumberedLine = true
	case e.hint == iconHint && ligature.Match(text),
		e.hint == codeLabelHint && e.pre && len(text) <= maxLabelBytes && e.start == t.current.start,
		e.name == atom.A && text[len(text)-1] == ']' && len(text) <= maxLabelBytes && bracketedLabel.Match(text) && (r.sections.level > 0 || e.pre || !bytes.ContainsFunc(text, unicode.IsUpper)),
		e.name == atom.A && e.start == t.current.start && len(text) <= maxLabelBytes && bytes.Contains(e.link, []byte("edit/")) && editURL.Match(e.link):
		t.drop(e)
	}
}

// dropFurnitureBlocks removes the furniture among the blocks of an element that has just ended.
func (r *reader) dropFurnitureBlocks(e *element) {
	if e.firstBlock > len(r.text.blocks) {
		return
	}
	blocks := r.text.blocks[e.firstBlock:]
	switch {
	case len(blocks) == 0:
	case r.areLineNumbers(e, blocks):
		r.text.blocks, r.isNumberedLine = r.text.blocks[:e.firstBlock], true
	case isContents(e, blocks):
		r.text.blocks = r.text.blocks[:e.firstBlock]
		e.heldContents = true
		if e.firstBlock > 0 {
			r.text.blocks[e.firstBlock-1].precedesContents = true
		}
	case e.name == atom.Div, e.name == atom.Figure:
		r.dropCodeLabels(e.firstBlock)
	}
	if e.heldContents && len(r.text.blocks) <= e.firstBlock+1 {
		r.top().heldContents = true
	}
}

// isContents recognises a table of contents, and then the label that it leaves behind.
// It is a list of links, some of which stay within the page, or any links in an element that is named for it.
// A list of names in code, each linked to its definition, is content.
func isContents(e *element, blocks []textBlock) bool {
	if e.hint == contentsHint && e.name != atom.Body && e.name != atom.Main && !isHeading(e) && areMostlyLinks(blocks) {
		return true
	}
	switch e.name {
	case atom.Ul, atom.Ol, atom.Dl:
		const longestNumber = len("10.10.10. ")
		staysWithin := e.heldContents || len(blocks) > 1 && slices.ContainsFunc(blocks, func(b textBlock) bool { return b.hasPlainLinkWithin })
		return staysWithin && !slices.ContainsFunc(blocks, func(b textBlock) bool {
			linked := b.linked + b.linkedWithin
			return b.section != nil || !b.endsInLink || b.size()-linked > min(longestNumber, linked)
		})
	case atom.Div, atom.Aside, atom.Details:
		b := &blocks[0]
		return e.heldContents && len(blocks) == 1 && b.size() <= maxLabelBytes && !b.isTitle() && b.linked == 0 && b.region == e.region
	}
	return false
}

func areMostlyLinks(blocks []textBlock) bool {
	size, linked := 0, 0
	for i := range blocks {
		if blocks[i].isTitle() {
			return false
		}
		size, linked = size+blocks[i].size(), linked+blocks[i].linked+blocks[i].linkedWithin
	}
	return 3*linked >= 2*size
}

// dropContentsHeadings removes the headings that had nothing under them but a table of contents.
func (r *reader) dropContentsHeadings() {
	blocks, kept := r.text.blocks, r.text.blocks[:0]
	for i, b := range blocks {
		isBare := b.precedesContents && b.section != nil && !b.isTitle() && b.section.Level < termLevel &&
			(i+1 == len(blocks) || blocks[i+1].section != nil && blocks[i+1].section.Level <= b.section.Level)
		if !isBare {
			kept = append(kept, b)
		}
	}
	r.text.blocks = kept
}

// dropCodeLabels removes the labels from a wrapper that holds nothing but them and one block of code.
func (r *reader) dropCodeLabels(first int) {
	const mostLabels = 2
	blocks := r.text.blocks[first:]
	code := slices.IndexFunc(blocks[:min(len(blocks), mostLabels+1)], func(b textBlock) bool { return b.isListing })
	if code < 0 || len(blocks) > mostLabels+1 {
		return
	}
	for i := range blocks {
		b := &blocks[i]
		if i != code && (b.isProse || b.isCode || b.section != nil || b.size() > maxLabelBytes || !codeLabel.Match(r.text.of(b))) {
			return
		}
	}
	blocks[0] = blocks[code]
	r.text.blocks = r.text.blocks[:first+1]
}
