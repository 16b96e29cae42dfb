package page

import (
	"cmp"
	"iter"
	"path"
	"regexp"
	"slices"
	"strings"
)

// separator matches what stands between a page's title and the site's name.
var separator = regexp.MustCompile(` (?:[-–—|·•»«/~›:]|--|::) |: | ?｜ ?|\|`)

// maxTitleParts bounds the work for a title that is mostly separators.
const maxTitleParts = 8

// A text counts as the site's name only if at least this many pages have it.
// A folder needs more, because a few pages in one folder may simply share a topic.
const (
	minPagesInSite   = 2
	minPagesInFolder = 5
)

// Site finds the text that nearly all pages of a site or a folder repeat in their titles and descriptions.
// Such text distinguishes no page, so it is not indexed.
type Site struct {
	counts map[repeated]int
}

// repeated is a key of Site.counts: a text at one place in the pages of a folder and its subfolders.
type repeated struct {
	folder string
	place  place
	text   string
}

type place uint8

const (
	anyPage place = iota
	wholeTitle
	titleStart
	titleEnd
	description
)

// Add counts a page, given its path. It is not safe for concurrent use.
func (s *Site) Add(file, title, text string) {
	if title == "" {
		return
	}
	if s.counts == nil {
		s.counts = map[repeated]int{}
	}
	s.counts[repeated{".", description, text}]++
	separators := separator.FindAllStringIndex(title, maxTitleParts)
	for _, bounds := range separators {
		s.counts[repeated{".", titleStart, title[:bounds[0]]}]++
	}
	for folder := range folders(file) {
		s.counts[repeated{folder: folder}]++
		s.counts[repeated{folder, wholeTitle, title}]++
		for _, bounds := range separators {
			s.counts[repeated{folder, titleEnd, title[bounds[1]:]}]++
		}
	}
}

// folders yields the folders above a file, ending with ".".
func folders(file string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for file != "." && file != "/" {
			file = path.Dir(file)
			if !yield(file) {
				return
			}
		}
	}
}

// isRepeated reports whether nearly all pages have the text. A few may lack it, such as a home page with its own template.
func (s *Site) isRepeated(r repeated, minPages int) bool {
	count, pages := s.counts[r], s.counts[repeated{folder: r.folder}]
	if count > 0 && (r.place == titleStart || r.place == titleEnd) {
		count += s.counts[repeated{r.folder, wholeTitle, r.text}] // Add the pages whose title is just the name.
	}
	return count >= minPages && (5*count >= 4*pages || count == pages-1)
}

func (s *Site) isName(title string) bool {
	return slices.ContainsFunc([]place{wholeTitle, titleStart, titleEnd}, func(p place) bool {
		return s.isRepeated(repeated{".", p, title}, minPagesInSite)
	})
}

// Title is a page's title without the site's name, or its heading if the title is no more than that name.
func (s *Site) Title(file string, p *Page) string {
	title := p.Title
	if title == "" || s.isName(title) {
		return cmp.Or(p.Heading, title)
	}
	separators := separator.FindAllStringIndex(title, maxTitleParts)
	for _, bounds := range separators {
		for folder := range folders(file) {
			minPages := minPagesInFolder
			if folder == "." {
				minPages = minPagesInSite
			}
			// If the heading repeats the whole title, all of it belongs to the page.
			name := title[bounds[1]:]
			if bounds[0] > 0 && s.isRepeated(repeated{folder, titleEnd, name}, minPages) && !strings.HasSuffix(p.Heading, title) {
				return title[:bounds[0]]
			}
		}
	}
	for i := range separators {
		bounds := separators[len(separators)-1-i]
		if bounds[1] < len(title) && p.Heading != title && s.isRepeated(repeated{".", titleStart, title[:bounds[0]]}, minPagesInSite) {
			return title[bounds[1]:]
		}
	}
	return title
}

// IsSiteDescription reports whether nearly all pages share a description. Indexing it would make its words match every page.
func (s *Site) IsSiteDescription(text string) bool {
	const minPages = 3
	return s.isRepeated(repeated{".", description, text}, minPages)
}
