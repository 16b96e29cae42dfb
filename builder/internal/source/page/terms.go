package page

import (
	"bytes"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html/atom"

	"github.com/findling-search/findling/builder/internal/index/document"
)

// This file finds the defined terms that are no <dt>, and the <dt> that define nothing.

const (
	maxSignatureBytes = 300
	// maxNameWords bounds a name that no markup sets off, and the words that an index puts before a link.
	maxNameWords = 6
)

// lead is how a block starts.
type lead struct {
	// anchor is the id just before the block's text, or else the first within it.
	anchor []byte
	// nameEnd is where the code or bold text that opens the block ends, or 0.
	nameEnd            int
	isCodeName, isLink bool
	// isProse is true in a paragraph, a list or a table.
	isProse bool
}

// notes matches the names that generators give to footnotes and bibliographies, in a role, a class or an id.
var notes = regexp.MustCompile(`(?i)footnote|endnote|biblio|citation|^(?:fn|ftn|cite|bib|ref)(?:[-_:.\d]|def|note)|^references$`)

// noteAnchor remembers an element's id for the block that it opens.
func (r *reader) noteAnchor(e *element) {
	if e.name == atom.Tr || e.name == atom.Li {
		r.sections.opening = nil // The id of a table or a list does not belong to its first entry.
	}
	if len(e.id) == 0 {
		return
	}
	r.sections.opening = e.id
	if b := &r.text.current; b.anchor == nil && len(r.text.bytes) > b.start {
		b.anchor = e.id
	}
}

// findTerms looks at an element that has just ended.
func (r *reader) findTerms(e *element) {
	blocks := r.text.blocks[min(e.firstBlock, len(r.text.blocks)):]
	switch e.name {
	case atom.Code, atom.Tt, atom.Kbd, atom.Samp, atom.Var, atom.B, atom.Strong, atom.Dfn:
		if b := &r.text.current; e.start == b.start && len(r.text.bytes) > b.start {
			b.nameEnd, b.isCodeName = len(r.text.bytes), b.isCodeName || e.name != atom.B && e.name != atom.Strong
		}
	case atom.Td, atom.Th:
		if row := r.top(); row.name == atom.Tr && row.nameBlocks == 0 {
			row.nameBlocks = len(blocks)
		}
	case atom.Tr:
		if r.top().name != atom.Thead {
			r.defineEntry(e, min(e.nameBlocks, len(blocks)))
		}
	case atom.Li:
		r.defineEntry(e, min(1, len(blocks)))
	case atom.P:
		if len(blocks) == 1 && r.mayDefine(e, &blocks[0]) && r.isCaption(&blocks[0]) {
			blocks[0].define()
		}
	case atom.Dt:
		if len(blocks) > 0 && blocks[0].isTerm() && (blocks[0].linked == blocks[0].size() || r.isNote(e, &blocks[0])) {
			blocks[0].section = nil
		}
	case atom.Dl:
		r.undefinePointers(blocks)
	}
}

// defineEntry makes terms of the names that open a row or a list item, which are among its first blocks.
// A row can have several signatures. Something must follow that describes them.
func (r *reader) defineEntry(e *element, nameBlocks int) {
	for i := e.firstBlock; i < e.firstBlock+nameBlocks; i++ {
		b := &r.text.blocks[i]
		if !r.mayDefine(e, b) {
			return
		}
		text, isDescribed := r.text.of(b), i+1 < len(r.text.blocks)
		isName := b.isCodeName || spellsName(b.anchor, text) || e.name == atom.Tr && i == e.firstBlock
		switch {
		case !isName:
			return
		case isDescribed && (b.nameEnd > 0 && isSignature(text) || isShortName(text)):
			b.define()
		default:
			r.splitOffName(i)
			return
		}
	}
}

func (r *reader) mayDefine(e *element, b *textBlock) bool {
	return b.section == nil && b.anchor != nil && !b.isLink && (b.isCodeName || 2*b.linked < b.size()) && !e.pre &&
		bytes.ContainsFunc(r.text.of(b), unicode.IsLetter) && !r.isNote(e, b)
}

// isNote recognises a footnote or an entry of a bibliography.
func (r *reader) isNote(e *element, b *textBlock) bool {
	text := r.text.of(b)
	if text[0] == '[' && text[len(text)-1] == ']' && !b.isCodeName && !b.hasPermalink {
		return true
	}
	if e.name == atom.Dt && (b.hasPermalink || b.isCodeName) {
		return false
	}
	const ancestors = 3
	isNamed := func(e element) bool { return notes.Match(e.class) || notes.Match(e.role) }
	return isNamed(*e) || !spellsName(b.anchor, text) && notes.Match(b.anchor) ||
		slices.ContainsFunc(r.open[max(len(r.open)-ancestors, 0):], isNamed)
}

// isCaption recognises a paragraph that is only a name or a signature, set off by markup and anchored under that name.
func (r *reader) isCaption(b *textBlock) bool {
	text := r.text.of(b)
	return b.nameEnd > 0 && isSignature(text) && !continuesSentence(r.text.bytes[b.nameEnd:b.end]) && spellsName(b.anchor, text)
}

// splitOffName makes a term of the name in a block such as "<code>timeout</code>: seconds to wait".
func (r *reader) splitOffName(i int) {
	b := &r.text.blocks[i]
	if b.nameEnd == 0 || b.nameEnd >= b.end || b.spans != nil || b.nameEnd-b.start > maxSignatureBytes {
		return
	}
	rest := r.text.bytes[b.nameEnd:b.end]
	description := bytes.TrimLeft(rest, " :-–—")
	// A sentence stays whole, so that its phrases match.
	if len(description) == 0 || len(description) == len(rest) || continuesSentence(rest) {
		return
	}
	after := *b
	after.start, after.lead, after.link = b.end-len(description), lead{isProse: true}, link{}
	after.linked = min(b.linked, len(description))
	b.end, b.linked, b.link = b.nameEnd, 0, link{}
	b.define()
	r.text.blocks = slices.Insert(r.text.blocks, i+1, after)
}

func continuesSentence(rest []byte) bool {
	next, _ := utf8.DecodeRune(bytes.TrimPrefix(rest, []byte(" ")))
	return unicode.IsLower(next) && bytes.HasPrefix(rest, []byte(" "))
}

func isSignature(text []byte) bool { return len(text) <= maxSignatureBytes && !endsSentence(text) }

func isShortName(text []byte) bool {
	return isSignature(text) && bytes.Count(text, []byte(" ")) < maxNameWords
}

func endsSentence(text []byte) bool {
	last, _ := utf8.DecodeLastRune(text)
	return last == '。' || last == '.' && !bytes.HasSuffix(text, []byte("..."))
}

// spellsName reports whether an anchor contains one of the first words of a text, as "opt-timeout" does.
func spellsName(anchor, text []byte) bool {
	const firstWords, minLetters = 3, 3
	anchor = bytes.ToLower(anchor)
	words := bytes.FieldsFunc(bytes.ToLower(text[:min(len(text), maxSignatureBytes)]), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words[:min(len(words), firstWords)], func(word []byte) bool {
		return len(word) >= minLetters && bytes.Contains(anchor, word)
	})
}

// undefinePointers makes plain text of the terms of a list that describes nothing and only links, as a book's index does.
func (r *reader) undefinePointers(blocks []textBlock) {
	pointers, descriptions := 0, 0
	for i := range blocks {
		switch b := &blocks[i]; {
		case b.hasPermalink:
			return
		case b.endsInLink:
			pointers++
		case !b.isTerm() && !isShortName(r.text.of(b)):
			descriptions++
		}
	}
	if 2*pointers < len(blocks) || 10*descriptions > pointers {
		return
	}
	for i := range blocks {
		if blocks[i].isTerm() {
			blocks[i].section = nil
		}
	}
}

func (b *textBlock) define() {
	b.section = &document.Section{Anchor: string(b.anchor), Level: termLevel}
}

func (b *textBlock) isTerm() bool { return b.section != nil && b.section.Level == termLevel }
