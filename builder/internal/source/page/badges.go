package page

import (
	"unicode/utf8"

	"golang.org/x/net/html/atom"
)

// standsApart reports whether a style sheet is likely to set an inline element off from the text before it,
// as it does with tags and badges, though no white space does.
func (r *reader) standsApart(e *element) bool {
	if e.isKeywords || e.code {
		return e.isKeywords
	}
	if e.isBadge() {
		return true
	}
	parent := r.top()
	last := &parent.lastChild
	if last.end != len(r.text.bytes) || last.start >= last.end || !isWrapper(last.name) || !isWrapper(e.name) {
		return false
	}
	if last.name == atom.A && e.name == atom.A {
		return true
	}
	// Editors cut the words of a sentence into spans, and effects cut them into letters.
	_, size := utf8.DecodeRune(r.text.bytes[last.start:])
	inSentence := parent.hasOwnText || r.tag.style != nil || (parent.inParagraph || r.sections.level > 0) && (e.class == nil || last.class == nil)
	return !inSentence && last.end-last.start > size+len(" ")
}

func (e *element) isBadge() bool {
	return e.hint == badgeHint || e.name == atom.Time || e.name == atom.Label
}

// isWrapper reports whether an element is a link, a span or a custom one, whose name says nothing of its looks.
func isWrapper(name atom.Atom) bool { return name == atom.A || name == atom.Span || name == 0 }
