package page

import (
	"bytes"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html/atom"
)

// This file separates the words that a style sheet sets apart, as it does with tags and badges, though no white space does.

var badgeClass = regexp.MustCompile(`(?i)badge|(?:^|[ _-])(?:tag|label|chip|pill|category)(?:$|[ _-])`)

// standsApart reports whether an inline element that is about to start is set off from the text before it.
func (r *reader) standsApart(e *element) bool {
	parent := r.top()
	if e.isKeywords || parent.code || r.text.gap != noGap {
		return e.isKeywords
	}
	if e.isBadge() {
		return true
	}
	last := &parent.lastChild
	if last.end != len(r.text.bytes) || last.start >= last.end {
		return false
	}
	// Links and pieces of code are whole words.
	if isWhole(last.name) && (isWhole(e.name) || e.class != nil) {
		return true
	}
	if last.name != e.name && (!isWrapper(last.name) || !isWrapper(e.name)) {
		return false
	}
	// Editors cut the words of a sentence into spans, and effects cut them into letters.
	_, size := utf8.DecodeRune(r.text.bytes[last.start:])
	inSentence := parent.hasOwnText || r.tag.style != nil || (parent.inParagraph || r.sections.level > 0) && (e.class == nil || last.class == nil)
	return !inSentence && last.end-last.start > size+len(" ")
}

// separateBadge sets an element that is about to end off from the text after it, and a heading's suffix off from the text before it.
func (r *reader) separateBadge(e *element) {
	t := &r.text
	switch {
	case e.traits&block != 0, e.start < t.current.start, e.start >= len(t.bytes):
	case e.isKeywords, !e.pre && t.gap == noGap && e.isBadge():
		t.gap = max(t.gap, wordGap)
	case r.sections.level > 0 && !e.code && e.link == nil && t.current.spans == nil && t.current.link.end <= e.start-t.current.start && r.isGluedSuffix(e):
		t.bytes = slices.Insert(t.bytes, e.start, ' ')
	}
}

// isGluedSuffix recognises a word of its own that is joined to a heading's, as in timeout<sup>beta</sup>. Git<span>Hub</span> is one name.
func (r *reader) isGluedSuffix(e *element) bool {
	const fewestBytes = 3
	t := &r.text
	before, text := t.bytes[t.current.start:e.start], t.bytes[e.start:]
	if len(text) < fewestBytes || len(before)-bytes.LastIndexByte(before, ' ') <= fewestBytes {
		return false
	}
	last, _ := utf8.DecodeLastRune(before)
	first, size := utf8.DecodeRune(text)
	second, _ := utf8.DecodeRune(text[size:])
	isCapitalized := unicode.IsUpper(first) && unicode.IsLower(second)
	isSetApart := e.name == atom.Sup || e.name == atom.Small || e.name == atom.Span && e.class != nil && !isCapitalized
	return isSetApart && isAlphanumeric(last) && unicode.IsLetter(first) && !isUnspaced(first)
}

func (e *element) isBadge() bool {
	return e.name == atom.Time || e.name == atom.Label || !e.code && e.hasBadgeClass
}

// mayBeBadge spares most classes the regular expression.
func mayBeBadge(class []byte) bool {
	for _, part := range [...]string{"adge", "tag", "label", "chip", "pill", "category"} {
		if bytes.Contains(class, []byte(part)) {
			return true
		}
	}
	return false
}

func isWhole(name atom.Atom) bool { return name == atom.A || name == atom.Code || name == atom.Kbd }

// isWrapper reports whether an element is a link, a span or a custom one, whose name says nothing of its looks.
func isWrapper(name atom.Atom) bool { return name == atom.A || name == atom.Span || name == 0 }
