package page

import (
	"bytes"
	"slices"
	"strings"
)

// This file finds the text that a page quotes from the pages that it links to, whatever the markup around it.

const (
	// A quotation is recognised by its first bytes, since it is often cut short.
	shortestQuotation, quotationStart = 20, 120
	// quotationReach is how many blocks may lie between a quotation and its link.
	quotationReach = 4
	// mostFollowed bounds the links of one page that are followed, since each may cost the reading of a page.
	mostFollowed = 60
)

// Opening is how a page begins.
type Opening struct {
	// starts has the first bytes of its first paragraphs and of its description.
	starts []string
	// labels are the headings and the links' texts among those paragraphs.
	labels []string
}

// Openings gives the opening of the other page of the site that a link leads to, or nil.
type Openings func(href string) *Opening

// Opening takes the page's own title. The result keeps no part of the page's text alive.
func (p *Page) Opening(title string) *Opening {
	const mostStarts, mostLabels = 4, 8
	o := &Opening{}
	add := func(text string) {
		if len(text) >= shortestQuotation && text != title {
			o.starts = append(o.starts, strings.Clone(text[:min(len(text), quotationStart)]))
		}
	}
	add(p.Value("description"))
	for i := 0; i < len(p.Blocks) && len(o.starts) < mostStarts && len(o.labels) < mostLabels; i++ {
		switch b := &p.Blocks[i]; {
		case b.Section != nil:
			o.labels = append(o.labels, strings.Clone(b.Text))
		case b.opensWithLink():
			o.labels = append(o.labels, strings.Clone(strings.TrimSpace(b.Text[b.link.start:b.link.end])))
		case !b.isCode:
			add(b.Text)
		}
	}
	return o
}

// suspect is a link with the blocks beside it that may quote its page, and the one that has that page's title, or -1.
type suspect struct {
	href   string
	blocks []int
	title  int
}

// suspects lists the links that are worth following.
func (p *Page) suspects(ownTitle string, titleOf Titles) (found []suspect) {
	size := 0
	for i := 0; i < len(p.references) && len(found) < mostFollowed; i++ {
		s := p.suspectAt(p.references[i], ownTitle, titleOf)
		for _, at := range s.blocks {
			size += len(p.Blocks[at].Text)
		}
		if len(s.blocks) > 0 {
			found = append(found, s)
		}
	}
	// Quotations without titles count only where they are most of the page.
	return slices.DeleteFunc(found, func(s suspect) bool { return s.title < 0 && 2*size < p.Size() })
}

func (p *Page) suspectAt(link reference, ownTitle string, titleOf Titles) (s suspect) {
	file, fragment, _ := bytes.Cut(link.href, []byte("#"))
	// A link into a page is a reference, unless it leads to where the quotation ends.
	if len(fragment) > 0 && !bytes.Contains(fragment, []byte("more")) {
		return s
	}
	at := p.blockOf(link)
	if at < 0 || p.Blocks[at].hasWithinSentence(link) {
		return s
	}
	s.href, s.title = string(file), -1
	title := titleOf(s.href)
	if title == "" || title == ownTitle {
		return s
	}
	for i := max(at-quotationReach, 0); i <= min(at+quotationReach, len(p.Blocks)-1); i++ {
		b := &p.Blocks[i]
		if s.title < 0 && strings.HasPrefix(b.Text, title) {
			s.title = i
		}
		if b.Text != title && b.Text != ownTitle && b.mayQuote(link) {
			s.blocks = append(s.blocks, i)
		}
	}
	// Without the title, only a link that comes right after the text says whose it is.
	s.blocks = slices.DeleteFunc(s.blocks, func(i int) bool { return s.title < 0 && i != at && i != at-1 })
	return s
}

// quotations marks the blocks that quote the opening of a page which is linked beside them. isTitled marks those that also stand beside its title.
func (p *Page) quotations(ownTitle string, titleOf Titles, openingOf Openings) (isQuoted, isTitled []bool) {
	isQuoted, isTitled = make([]bool, len(p.Blocks)), make([]bool, len(p.Blocks))
	for _, s := range p.suspects(ownTitle, titleOf) {
		o := openingOf(s.href)
		// A post links to its tag's page too, and shares its text with it. The one that names the other is the one that quotes.
		if o == nil || slices.Contains(o.labels, ownTitle) && (s.title < 0 || p.Blocks[s.title].Section == nil) {
			continue
		}
		for _, i := range s.blocks {
			if !slices.ContainsFunc(o.starts, p.Blocks[i].quotes) {
				continue
			}
			isQuoted[i] = true
			if s.title >= 0 {
				isQuoted[s.title], isTitled[s.title], isTitled[i] = true, true, true
			}
		}
	}
	return isQuoted, isTitled
}

// quotes reports whether the block has a paragraph's start, up to the end of either.
func (b *Block) quotes(start string) bool {
	at := strings.Index(b.Text, start[:shortestQuotation])
	if at < 0 {
		return false
	}
	const longestEnding = len(" [...] Continue reading")
	rest := b.Text[at:]
	return strings.HasPrefix(rest, start[:max(min(len(start), len(rest)-longestEnding), shortestQuotation)])
}

// mayQuote is false for the text of another link, as in a table of contents.
func (b *Block) mayQuote(link reference) bool {
	const longest = 2000
	isOtherLink := 2*b.linked > len(b.Text) && !bytes.Equal(b.link.href, link.href)
	return !isOtherLink && b.Section == nil && !b.isCode && len(b.Text) >= shortestQuotation && len(b.Text) <= longest
}

func (b *Block) hasWithinSentence(link reference) bool {
	const longestMark = len(" …]")
	return link.start > b.offset+longestMark && link.end < b.offset+len(b.Text)-longestMark
}
