package page

import (
	"bytes"
	"regexp"
	"strings"
)

// This file recognises two kinds of page that repeat what others say: listings of source code, and indexes.

// LinkShare is the part of the blocks' text that is in links to other pages.
func (p *Page) LinkShare() float64 {
	linked := 0
	for i := range p.Blocks {
		linked += p.Blocks[i].linked
	}
	return min(float64(linked)/float64(max(p.Size(), 1)), 1)
}

// sourceTitle matches the title of a file or a module, such as "io.py", "Source for Matrix" or "throttle".
var sourceTitle = regexp.MustCompile(`(?i)\bsource\b|\w[./]\w|^[\w:-]+$`)

// NamesSource reports whether the page is titled like a file of source code, rather than like an example or a recipe.
func (p *Page) NamesSource(title string) bool {
	return sourceTitle.MatchString(title) || sourceTitle.MatchString(p.Heading)
}

// IsCode reports whether the page is code with next to no word about it.
func (p *Page) IsCode() bool {
	const fewestLines, shortCaption, longCaption, mostSections = 5, 20, 300, 2
	code, linkedCode, prose, sections := 0, 0, 0, 0
	for i := range p.Blocks {
		switch b := &p.Blocks[i]; {
		case b.Section != nil:
			sections++
		case b.isCode:
			code, linkedCode = code+len(b.Text), linkedCode+b.linked
		case !strings.Contains(p.Title, b.Text):
			prose += len(b.Text) - b.linked
		}
	}
	if p.codeLines < fewestLines || sections > mostSections || 2*linkedCode > code || prose > min(max(shortCaption, code/30), longCaption) {
		return false
	}
	// A mail or a plain-text manual is in <pre> too, but has few of these signs.
	signs := 0
	for _, sign := range []string{"(", "{", "[", ";", "=", "_", "#"} {
		for i := range p.Blocks {
			signs += strings.Count(p.Blocks[i].Text, sign)
		}
	}
	return 100*signs >= code
}

// IsIndex reports whether the page is a long list of entries that each point to another page, as a book's index is.
// A table of contents is not: its entries are whole links, and it lists the sections of a page one after the other.
func (p *Page) IsIndex() bool {
	const fewestEntries, longestEntry, introduction = 8, 200, 2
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
		listed, entries = listed+len(b.Text), entries+1
		target, fragment, _ := bytes.Cut(b.link.href, []byte("#"))
		if !bytes.Equal(target, previous) && (len(fragment) > 0 || b.linked < len(b.Text)) {
			jumps++
		}
		previous = target
	}
	return entries >= fewestEntries && 4*listed >= 3*size && 2*jumps >= entries && sentences <= introduction+entries/100
}
