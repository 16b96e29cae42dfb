package page

import (
	"bytes"
	"sort"
	"strings"
)

// reference is a link from the content to another page, with or without text. start and end bound that in the page's text.
type reference struct {
	href       []byte
	start, end int
}

// maxReferences bounds the links that are kept of one page.
const maxReferences = 20_000

func (r *reader) classifyLink(e *element) {
	href := r.tag.href
	if len(href) == 0 {
		return
	}
	e.anyLink = true
	if file, fragment, hasFragment := bytes.Cut(href, []byte("#")); hasFragment && r.isOwnAddress(file) {
		// After "#/" or "#!", a script loads another page.
		e.fragment, e.linkWithin = fragment, len(fragment) > 0 && fragment[0] != '/' && fragment[0] != '!'
	} else {
		e.link = href
	}
}

// isOwnAddress reports whether a link, without its fragment, leads to the page that it is on.
func (r *reader) isOwnAddress(file []byte) bool {
	if len(file) == 0 || string(file) == r.path[strings.LastIndexByte(r.path, '/')+1:] {
		return true
	}
	own := strings.TrimSuffix(r.path, "index.html")
	folder := len(file) - len(own) - len("/")
	return own != "" && file[0] == '/' && folder >= 0 && file[folder] == '/' && string(file[folder+1:]) == own
}

// noteReference keeps a link that is about to end. A card's link may be hidden, or stand in the card's footer.
func (r *reader) noteReference(e *element) {
	isInContent := e.excluded == 0 || e.region&inArticle != 0 || e.region&inContent != 0 && e.excluded == excludedAsHidden
	if e.link != nil && isInContent && !e.pre && len(r.references) < maxReferences {
		r.references = append(r.references, reference{e.link, e.start, len(r.text.bytes)})
	}
}

// blockOf gives the index of the block that a link is in or, if the link has no text, that it follows or opens.
// It gives -1 if the link's text has turned out not to be content.
func (p *Page) blockOf(link reference) int {
	at := sort.Search(len(p.Blocks), func(i int) bool { return p.Blocks[i].offset > link.start }) - 1
	if at >= 0 && link.start < link.end && link.start >= p.Blocks[at].offset+len(p.Blocks[at].Text) {
		return -1
	}
	return at
}

// LinkShare is the part of the blocks' text that is in links to other pages.
func (p *Page) LinkShare() float64 {
	linked := 0
	for i := range p.Blocks {
		linked += p.Blocks[i].linked
	}
	return min(float64(linked)/float64(max(p.Size(), 1)), 1)
}
