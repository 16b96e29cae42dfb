package page

import (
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
	linked  int
	region  region
	section *document.Section
	spans   []document.Span
	lead
	endsInLink, hasPermalink bool
}

func (b *textBlock) size() int { return b.end - b.start }

func (b *textBlock) isTitle() bool { return b.section != nil && b.section.Level == 1 }

// gap is the white space since the last character.
type gap uint8

const (
	noGap gap = iota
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
		for end < len(data) && data[end] > ' ' && data[end] < 0x7f {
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
	if c.link {
		t.current.linked += len(t.bytes) - from
	}
	if c.weight != 1 && len(t.bytes) > from {
		t.addWeightedSpan(from, c.weight)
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
	t.gap = noGap
	if !joined {
		t.bytes = append(t.bytes, ' ')
	}
}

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

// truncate removes the text from byte length on, which must lie in the current block.
func (t *text) truncate(length int) {
	b := &t.current
	if t.bytes[length] == ' ' {
		t.gap = hardGap
	}
	t.bytes = t.bytes[:length]
	b.linked = min(b.linked, length-b.start)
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
	t.current = textBlock{start: len(t.bytes)}
	return &t.blocks[len(t.blocks)-1]
}

// collapse trims a text and collapses its white space, as in a block.
func collapse(s string) string {
	var t text
	t.write([]byte(s), &context{weight: 1})
	return string(t.bytes)
}
