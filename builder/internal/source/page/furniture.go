package page

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"unicode"

	"golang.org/x/net/html/atom"
)

// This file recognises furniture: what a template puts among the content, and its shape gives away.

const maxLabelBytes = 40

var (
	// bracketedLabel is the text of a link such as "[source]" or "[edit]".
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
		e.name == atom.A && (r.sections.level > 0 || e.pre) && len(text) <= maxLabelBytes && bracketedLabel.Match(text),
		e.name == atom.A && e.start == t.current.start && len(text) <= maxLabelBytes && bytes.Contains(e.link, []byte("edit/")) && editURL.Match(e.link):
		t.drop(e)
	}
}

// dropFurnitureBlocks removes the furniture among the blocks of an element that has just ended.
func (r *reader) dropFurnitureBlocks(e *element) {
	if e.traits&block == 0 || e.firstBlock > len(r.text.blocks) {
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
	case e.name == atom.Div, e.name == atom.Figure:
		r.dropCodeLabels(e.firstBlock)
	}
	if e.heldContents && len(r.text.blocks) <= e.firstBlock+1 {
		r.top().heldContents = true
	}
}

func (r *reader) areLineNumbers(e *element, blocks []textBlock) bool {
	text := r.text.bytes[blocks[0].start:blocks[len(blocks)-1].end]
	if e.hint == lineNumberHint {
		return !bytes.ContainsFunc(text, unicode.IsLetter)
	}
	isGutter := e.name == atom.Pre || e.name == atom.Td && blocks[0].isCode
	return isGutter && len(blocks) == 1 && isCounting(text)
}

// isCounting reports whether text is three or more numbers, each one more than the last.
func isCounting(text []byte) bool {
	count, last := 0, 0
	for word := range bytes.FieldsSeq(text) {
		if word[0] < '0' || word[0] > '9' {
			return false
		}
		n, err := strconv.Atoi(string(word))
		if err != nil || count > 0 && n != last+1 {
			return false
		}
		count, last = count+1, n
	}
	return count >= 3
}

// isContents recognises a table of contents, which is a list of links within the page, and then the label that it leaves behind.
func isContents(e *element, blocks []textBlock) bool {
	switch e.name {
	case atom.Ul, atom.Ol, atom.Dl:
		const longestNumber = len("10.10.10. ")
		return (len(blocks) > 1 || e.heldContents) && !slices.ContainsFunc(blocks, func(b textBlock) bool {
			return b.section != nil || b.linkedWithin == 0 || b.size()-b.linkedWithin > min(longestNumber, b.linkedWithin)
		})
	case atom.Div, atom.Aside, atom.Details:
		b := &blocks[0]
		return e.heldContents && len(blocks) == 1 && b.size() <= maxLabelBytes && !b.isTitle() && b.linked == 0 && b.region == e.region
	}
	return false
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
