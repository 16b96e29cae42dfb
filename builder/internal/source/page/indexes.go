package page

import (
	"bytes"
	"regexp"
	"strings"
)

// This file recognises the index of a book or of an API.

const fewestEntries = 8

// indexTitle matches the title of a book's index in the commoner languages.
var indexTitle = regexp.MustCompile(`(?i)(?:^|[ -])(?:index|[ií]ndice|indeks|register|stichwortverzeichnis|указатель)(?:$| [^\pL])|索引$|색인$`)

// IsIndex reports whether the page is a long list of entries that each point to another page, as a book's index is.
// A table of contents is not: its entries are whole links, and it lists the sections of a page one after the other.
func (p *Page) IsIndex(title string) bool {
	if len(p.references) >= fewestEntries && indexTitle.MatchString(title) && p.isListOfLinks() {
		return true
	}
	const longestEntry, introduction = 200, 2
	size, listed, entries, jumps, sentences := 0, 0, 0, 0, 0
	var previous []byte
	for i := range p.Blocks {
		b := &p.Blocks[i]
		size += len(b.Text)
		if strings.HasSuffix(b.Text, ".") && b.linked < len(b.Text)-len(".") {
			sentences++
			continue
		}
		if b.link.href == nil || b.Section != nil || len(b.Text)-b.linked > longestEntry {
			continue
		}
		// The entry's term may have a cell of its own, before the link.
		term := 0
		if i > 0 && b.linked == len(b.Text) && p.Blocks[i-1].isTerm() {
			term = len(p.Blocks[i-1].Text)
		}
		listed, entries = listed+term+len(b.Text), entries+1
		target, fragment, _ := bytes.Cut(b.link.href, []byte("#"))
		if !bytes.Equal(target, previous) && (len(fragment) > 0 || b.linked < term+len(b.Text)) {
			jumps++
		}
		previous = target
	}
	return entries >= fewestEntries && 4*listed >= 3*size && 2*jumps >= entries && sentences <= introduction+entries/100
}

func (b *Block) isTerm() bool {
	const longest = 60
	return b.linked == 0 && len(b.Text) <= longest && (b.Section == nil || b.Section.Level == termLevel)
}

// isListOfLinks reports whether the page has many links into its site, and no more than a few words for each.
func (p *Page) isListOfLinks() bool {
	const mostBytesEach = 60
	entries, unlinked := 0, 0
	for _, link := range p.references {
		if link.start < link.end && p.blockOf(link) >= 0 && !bytes.Contains(link.href, []byte("//")) {
			entries++
		}
	}
	for i := range p.Blocks {
		unlinked += len(p.Blocks[i].Text) - p.Blocks[i].linked
	}
	return entries >= fewestEntries && unlinked <= mostBytesEach*entries
}
