package page

import (
	"bytes"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/document"
)

// teaserWeight lets a quotation be found, after the page that it is from.
const teaserWeight = 0.2

// Titles gives the title of the other page of the site that a link leads to, or "".
type Titles func(href string) string

// WeighTeasersDown finds the text that stands for another page and leads there, as on a blog's front page.
// It gives that text less weight, and reports whether it is most of the page.
func (p *Page) WeighTeasersDown(ownTitle string, titleOf Titles, openingOf Openings) (isMost bool) {
	isTeaser, isSure := p.quotations(ownTitle, titleOf, openingOf)
	for i := 0; i < len(p.Blocks); {
		end := p.teaserEnd(i, ownTitle)
		if end == i || !p.namesOtherPage(i, end, titleOf) {
			i++
			continue
		}
		// Among a page's own text, a section that links to its namesake may say something new. Only a linked title is sure.
		first := &p.Blocks[i]
		hasLinkedTitle := first.Section != nil && first.linked == len(first.Text) && isTitle(first.Text, first.link.title(titleOf))
		for ; i < end; i++ {
			isTeaser[i], isSure[i] = true, isSure[i] || hasLinkedTitle
		}
	}
	quoted := 0
	for i := range p.Blocks {
		if isTeaser[i] {
			quoted += len(p.Blocks[i].Text)
		}
	}
	isMost = 2*quoted > p.Size()
	for i := range p.Blocks {
		if isSure[i] || isMost && isTeaser[i] {
			p.Blocks[i].weighDown()
		}
	}
	return isMost
}

// weighDown makes a block that stands for another page plain text of little weight, unless its author has weighed it.
func (b *Block) weighDown() {
	b.Section = nil
	if b.Spans == nil {
		b.Spans = []document.Span{{End: len(b.Text), Weight: teaserWeight}}
	}
}

// teaserEnd returns the end of the teaser that block i would open, or i if it cannot open one.
func (p *Page) teaserEnd(i int, ownTitle string) int {
	const longestWithoutHeading = 5
	first := &p.Blocks[i]
	if first.Text == ownTitle || first.Section == nil && (first.itemEnd == 0 || !first.opensWithLink()) {
		return i
	}
	end, hasText := i+1, first.Section != nil || 2*first.linked < len(first.Text)
	for ; end < len(p.Blocks); end++ {
		b := &p.Blocks[end]
		var isPast bool
		switch {
		case first.Section == nil:
			isPast = b.offset >= first.itemEnd || b.Section != nil || end-i == longestWithoutHeading
		case first.itemEnd > 0 && first.link.href != nil:
			isPast = b.offset >= first.itemEnd
		default:
			isPast = b.Section != nil && (first.link.href == nil || b.Section.Level <= first.Section.Level)
		}
		if isPast {
			break
		}
		if b.Text == ownTitle && b.Section != nil {
			return i // The link is to the series or the site that this page is a part of.
		}
		hasText = hasText || 2*b.linked < len(b.Text)
	}
	if !hasText {
		return i
	}
	return end
}

func (b *Block) opensWithLink() bool {
	if b.link.href == nil || b.link.end > len(b.Text) {
		return false
	}
	return 2*(b.link.end-b.link.start) >= len(b.Text) || b.link.start == 0 && !continuesSentence([]byte(b.Text[b.link.end:min(len(b.Text), b.link.end+5)]))
}

// namesOtherPage reports whether the first of these blocks is the title of a page that they link to.
func (p *Page) namesOtherPage(first, end int, titleOf Titles) bool {
	b := &p.Blocks[first]
	if b.opensWithLink() {
		title := b.link.title(titleOf)
		isLinkedHeading := b.Section != nil && b.linked == len(b.Text)
		return title != "" && (isLinkedHeading || isTitle(b.Text[b.link.start:b.link.end], title))
	}
	const furthestLink = 5 // "Read more" follows a date and a paragraph or two.
	for i := first + 1; i < min(end, first+1+furthestLink) && end-first <= 1+furthestLink; i++ {
		if isTitle(b.Text, p.Blocks[i].link.title(titleOf)) {
			return true
		}
	}
	return false
}

// title is empty for a link into a page, which is a reference rather than a teaser.
func (l link) title(titleOf Titles) string {
	if l.href == nil || bytes.IndexByte(l.href, '#') >= 0 {
		return ""
	}
	return titleOf(string(l.href))
}

func isTitle(text, title string) bool {
	text = strings.TrimSpace(text)
	return title != "" && (strings.EqualFold(text, title) || strings.HasPrefix(title, text) && text == FirstPart(title))
}
