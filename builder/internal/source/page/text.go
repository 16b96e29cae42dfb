package page

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/index/document"
)

// text collects a page's blocks in one buffer.
type text struct {
	bytes  []byte
	blocks []textBlock
	// current is the block that is being written. Its end is not set yet.
	current textBlock
	gap     gap
}

type textBlock struct {
	start, end int
	// linked counts the bytes in links to other pages.
	linked int
	// linkedWithin counts those in links within the page.
	linkedWithin int
	// hasPlainLinkWithin is true if some of those are not code.
	hasPlainLinkWithin bool
	link               link
	// itemEnd is where the list item or the card ends that the block opens, or 0.
	itemEnd int
	// isCode is true if all the text is code, and isListing if it is also set apart in lines.
	isCode, isListing bool
	region            region
	section           *document.Section
	spans             []document.Span
	lead
	endsInLink, hasPermalink, precedesContents bool
}

func (b *textBlock) size() int { return b.end - b.start }

func (b *textBlock) isTitle() bool { return b.section != nil && b.section.Level == 1 }

// gap is the white space since the last character.
type gap uint8

const (
	noGap gap = iota
	// wordGap becomes a space only between two letters or digits.
	wordGap
	spaceGap
	// lineGap contains a line break. Between Chinese or Japanese characters, that does not become a space.
	lineGap
	hardGap
)

func (t *text) reset() { *t = text{bytes: t.bytes[:0], blocks: t.blocks[:0]} }

func (t *text) of(b *textBlock) []byte { return t.bytes[b.start:b.end] }

// write adds text, with white space collapsed and without what is invisible.
func (t *text) write(data []byte, c *context) {
	from := len(t.bytes)
	for i := 0; i < len(data); {
		end := i
		// A single space between visible characters stays as it is, so a run takes it in.
		for end < len(data) && (isVisibleASCII(data[end]) || data[end] == ' ' && end > i && end+1 < len(data) && isVisibleASCII(data[end+1])) {
			end++
		}
		r := rune(data[i])
		if end == i {
			var size int
			r, size = utf8.DecodeRune(data[i:])
			end += size
			if t.skip(r, c.pre) {
				i = end
				continue
			}
		}
		if t.gap != noGap {
			t.closeGap(r)
		}
		t.bytes, i = append(t.bytes, data[i:end]...), end
	}
	if len(t.bytes) > from {
		t.current.countLinked(from, len(t.bytes), c)
	}
	if c.weight != 1 && len(t.bytes) > from {
		t.addWeightedSpan(from, c.weight)
	}
}

func isVisibleASCII(c byte) bool { return c > ' ' && c < 0x7f }

func (b *textBlock) countLinked(from, to int, c *context) {
	switch {
	case c.link != nil:
		b.linked += to - from
		if b.link.href == nil {
			b.link = link{href: c.link, start: from - b.start, end: from - b.start}
		}
		if b.link.end == from-b.start && bytes.Equal(b.link.href, c.link) {
			b.link.end = to - b.start
		}
	case c.linkWithin:
		b.linkedWithin += to - from
		b.hasPlainLinkWithin = b.hasPlainLinkWithin || !c.code
	}
}

// skip reports whether a character is left out, and notes the gap that it makes.
func (t *text) skip(r rune, pre bool) bool {
	const softHyphen, byteOrderMark = 0xad, 0xfeff
	switch {
	case r == '\n' && !pre:
		t.gap = max(t.gap, lineGap)
	case r == ' ', r == '\t':
		t.gap = max(t.gap, spaceGap)
	case unicode.IsSpace(r):
		t.gap = hardGap
	default:
		return r == softHyphen || r == byteOrderMark || unicode.IsControl(r)
	}
	return true
}

func (t *text) closeGap(next rune) {
	joined := len(t.bytes) == t.current.start
	if !joined && t.gap == lineGap && isUnspaced(next) {
		last, _ := utf8.DecodeLastRune(t.bytes)
		joined = isUnspaced(last)
	}
	if !joined && t.gap == wordGap {
		last, _ := utf8.DecodeLastRune(t.bytes)
		joined = !isAlphanumeric(last) || !isAlphanumeric(next)
	}
	t.gap = noGap
	if !joined {
		t.bytes = append(t.bytes, ' ')
	}
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isUnspaced(r rune) bool {
	const firstRadical = 0x2e80
	return r >= firstRadical && (r >= '、' && r <= 'ヿ' || r >= '！' && r <= '～' || unicode.Is(unicode.Han, r))
}

func (t *text) addWeightedSpan(from int, weight float64) {
	b := &t.current
	span := document.Span{Start: from - b.start, End: len(t.bytes) - b.start, Weight: weight}
	if last := len(b.spans) - 1; last >= 0 && b.spans[last].End == span.Start && b.spans[last].Weight == weight {
		b.spans[last].End = span.End
	} else {
		b.spans = append(b.spans, span)
	}
}

// drop removes the text of an element that is about to end, and that started in the current block.
func (t *text) drop(e *element) {
	b, length := &t.current, e.start
	if e.link != nil {
		b.linked -= min(b.linked, len(t.bytes)-length)
	}
	b.endsInLink = false
	t.gap = max(t.gap, wordGap)
	if t.bytes[length] == ' ' {
		t.gap = hardGap
	}
	t.bytes = t.bytes[:length]
	b.linked, b.linkedWithin = min(b.linked, length-b.start), min(b.linkedWithin, length-b.start)
	b.link.end = min(b.link.end, length-b.start)
	if b.link.start >= b.link.end {
		b.link, b.linked = link{}, 0
	}
	for len(b.spans) > 0 && b.spans[len(b.spans)-1].Start >= length-b.start {
		b.spans = b.spans[:len(b.spans)-1]
	}
	if last := len(b.spans) - 1; last >= 0 {
		b.spans[last].End = min(b.spans[last].End, length-b.start)
	}
}

// endBlock returns the block that it ends, or nil if that has no text.
func (t *text) endBlock(region region) *textBlock {
	if len(t.bytes) == t.current.start {
		return nil
	}
	t.current.end, t.current.region = len(t.bytes), region
	t.blocks = append(t.blocks, t.current)
	t.leaveRoomToJoin()
	t.current = textBlock{start: len(t.bytes)}
	return &t.blocks[len(t.blocks)-1]
}

// collapse trims a text and collapses its white space, as in a block.
func collapse(s string) string {
	t := text{bytes: make([]byte, 0, len(s))}
	t.write([]byte(s), &context{weight: 1})
	return string(t.bytes)
}
