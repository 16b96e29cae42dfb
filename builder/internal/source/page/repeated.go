package page

import (
	"iter"
	"slices"
	"strings"
)

// edgeBlocks is how many blocks of a page's own, such as its title and date, may stand between repeated text and the page's start or end.
// Further in, what pages have in common is content, such as the label "Returns".
const edgeBlocks = 4

// MinRepeats is the fewest pages that make a text a part of their template.
const MinRepeats = 4

// headingMark starts the text of a heading among Texts. No block has a line break.
const headingMark = "\n"

// Texts lists, once each, the texts of the page that could be a part of its template. It is nil for a stub, which has no template.
func (p *Page) Texts() []string {
	const mostAtEachEnd = 200
	if p.IsStub() {
		return nil
	}
	texts := []string{}
	for i := range p.Blocks {
		if b := &p.Blocks[i]; min(i, len(p.Blocks)-1-i) < mostAtEachEnd && b.mayBeTemplate() {
			texts = append(texts, strings.Clone(b.key())) // A copy, which does not keep the page's whole text alive.
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

func (b *Block) mayBeTemplate() bool { return b.Spans == nil && !b.isCode }

func (b *Block) key() string {
	if b.Section != nil {
		return headingMark + b.Text
	}
	return b.Text
}

// Repeated finds the texts that four in five pages have, given the Texts of each.
func Repeated(pages [][]string) map[string]bool {
	counts := map[string]int{}
	for _, texts := range pages {
		for _, text := range texts {
			counts[text]++
		}
	}
	repeated := map[string]bool{}
	for text, count := range counts {
		if count >= MinRepeats && 5*count >= 4*len(pages) {
			repeated[text] = true
		}
	}
	withOwnText := 0
	for _, texts := range pages {
		if slices.ContainsFunc(texts, func(text string) bool { return !repeated[text] && !strings.HasPrefix(text, headingMark) }) {
			withOwnText++
		}
	}
	if 2*withOwnText < len(pages) {
		return nil // The pages have nothing else but headings, so this is their content.
	}
	return repeated
}

// DropRepeated removes the repeated blocks near the start and the end of the page, and returns their texts.
func (p *Page) DropRepeated(isRepeated func(text string) bool) (dropped []string) {
	for _, blocks := range []iter.Seq2[int, Block]{slices.All(p.Blocks), slices.Backward(p.Blocks)} {
		own := 0
		for i, b := range blocks {
			if b.Text != "" && b.mayBeTemplate() && isRepeated(b.key()) && (b.Section == nil || p.isMasthead(i, isRepeated)) {
				dropped, p.Blocks[i].Text = append(dropped, b.Text), ""
			} else if b.Text != "" {
				own++
			}
			if own > edgeBlocks {
				break
			}
		}
	}
	dropped = append(dropped, p.emptyBareHeadings(isRepeated)...)
	p.Blocks = slices.DeleteFunc(p.Blocks, func(b Block) bool { return b.Text == "" })
	if slices.Contains(dropped, p.Heading) {
		if at := slices.IndexFunc(p.Blocks, func(b Block) bool { return b.Section != nil }); at >= 0 {
			p.Heading = p.Blocks[at].Text
		}
	}
	return dropped
}

// isMasthead reports whether a repeated heading is the site's name. Any other, such as "Description", divides the content.
// It is an <h1> on a page that has another title.
func (p *Page) isMasthead(i int, isRepeated func(text string) bool) bool {
	b, following := &p.Blocks[i], p.Blocks[i+1:min(i+edgeBlocks, len(p.Blocks))]
	return b.Section.Level == 1 && (b.linked > 0 || p.Title != "" && p.Title != b.Text ||
		slices.ContainsFunc(following, func(next Block) bool { return next.Section != nil && !isRepeated(next.key()) }))
}

// emptyBareHeadings clears the repeated headings that have nothing left under them, and returns their texts.
func (p *Page) emptyBareHeadings(isRepeated func(text string) bool) (dropped []string) {
	// nextLevel is that of the next block that stays. Plain text is below every heading.
	nextLevel := 0
	for i, b := range slices.Backward(p.Blocks) {
		switch {
		case b.Text == "":
		case b.Section == nil:
			nextLevel = termLevel + 1
		case nextLevel <= b.Section.Level && b.Section.Level > 1 && b.Section.Level < termLevel && b.mayBeTemplate() && isRepeated(b.key()):
			dropped, p.Blocks[i].Text = append(dropped, b.Text), ""
		default:
			nextLevel = b.Section.Level
		}
	}
	return dropped
}
