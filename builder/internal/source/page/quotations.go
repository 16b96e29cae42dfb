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
	Title string
	// starts has the first bytes of its first paragraphs and of its description.
	starts []string
	// labels are the headings and the links' texts among those paragraphs.
	labels []string
}

// Openings gives the opening of the other page of the site that a link leads to, or nil.
type Openings func(href string) *Opening

// Opening keeps no part of the page's text alive.
func (p *Page) Opening(title string) *Opening {
	const mostStarts, mostLabels = 4, 8
	o := &Opening{Title: title}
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

// quotations marks the blocks that quote the opening of a page which is linked beside them. isTitled marks those that also stand beside its title.
func (p *Page) quotations(ownTitle string, openingOf Openings) (isQuoted, isTitled []bool) {
	isQuoted, isTitled = make([]bool, len(p.Blocks)), make([]bool, len(p.Blocks))
	followed := 0
	for _, link := range p.references {
		// A link into a page is a reference, unless it leads to where the quotation ends.
		if _, fragment, _ := bytes.Cut(link.href, []byte("#")); len(fragment) > 0 && !bytes.Contains(fragment, []byte("more")) {
			continue
		}
		at := p.blockOf(link)
		from := max(at-quotationReach, 0)
		near := p.Blocks[from:min(at+1+quotationReach, len(p.Blocks))]
		if at < 0 || p.Blocks[at].hasWithinSentence(link) || !slices.ContainsFunc(near, func(b Block) bool { return b.mayBeQuotation() }) {
			continue
		}
		followed++
		if followed > mostFollowed {
			break
		}
		o := openingOf(string(link.href))
		if o == nil || o.Title == ownTitle {
			continue
		}
		title := slices.IndexFunc(near, func(b Block) bool { return o.Title != "" && strings.HasPrefix(b.Text, o.Title) })
		// A post links to its tag's page too, and shares its text with it. The one that names the other is the one that quotes.
		if slices.Contains(o.labels, ownTitle) && (title < 0 || near[title].Section == nil) {
			continue
		}
		for i, b := range near {
			// Without the title, only a link that comes right after the text says whose it is.
			isAttributed := title >= 0 || from+i == at || from+i == at-1
			if !isAttributed || !b.mayBeQuotation() || b.Text == ownTitle || !slices.ContainsFunc(o.starts, b.quotes) {
				continue
			}
			isQuoted[from+i] = true
			if title >= 0 {
				isQuoted[from+title], isTitled[from+title], isTitled[from+i] = true, true, true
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

func (b *Block) mayBeQuotation() bool {
	const longest = 2000
	return b.Section == nil && !b.isCode && len(b.Text) >= shortestQuotation && len(b.Text) <= longest
}

func (b *Block) hasWithinSentence(link reference) bool {
	const longestMark = len(" …]")
	return link.start > b.offset+longestMark && link.end < b.offset+len(b.Text)-longestMark
}
