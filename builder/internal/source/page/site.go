package page

import (
	"cmp"
	"iter"
	"path"
	"regexp"
	"slices"
	"strings"
)

// separator parts a page's title from the site's name.
var separator = regexp.MustCompile(` (?:[-–—|·•»«/~›:]|--|::) |: | ?｜ ?|\|`)

// maxTitleParts bounds the work for a title that is mostly separators.
const maxTitleParts = 8

// A name must be on so many pages. A folder needs more, as its few pages may share a topic.
const (
	leastInSite   = 2
	leastInFolder = 5
)

// Site finds what nearly all pages of a site, or of one of its folders, repeat, and which thus tells none apart.
type Site struct {
	counts map[repeated]int
}

// repeated is a text in some place of the pages in and below a folder.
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
func (s *Site) Add(file, title, about string) {
	if title == "" {
		return
	}
	if s.counts == nil {
		s.counts = map[repeated]int{}
	}
	s.counts[repeated{".", description, about}]++
	cuts := separator.FindAllStringIndex(title, maxTitleParts)
	for _, cut := range cuts {
		s.counts[repeated{".", titleStart, title[:cut[0]]}]++
	}
	for folder := range folders(file) {
		s.counts[repeated{folder: folder}]++
		s.counts[repeated{folder, wholeTitle, title}]++
		for _, cut := range cuts {
			s.counts[repeated{folder, titleEnd, title[cut[1]:]}]++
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

// isRepeated allows for the few pages of any site that come from another template, such as its home page.
func (s *Site) isRepeated(r repeated, least int) bool {
	count, pages := s.counts[r], s.counts[repeated{folder: r.folder}]
	if count > 0 && (r.place == titleStart || r.place == titleEnd) {
		count += s.counts[repeated{r.folder, wholeTitle, r.text}] // The name alone.
	}
	return count >= least && (5*count >= 4*pages || count == pages-1)
}

func (s *Site) isName(title string) bool {
	return slices.ContainsFunc([]place{wholeTitle, titleStart, titleEnd}, func(p place) bool {
		return s.isRepeated(repeated{".", p, title}, leastInSite)
	})
}

// Title is a page's title without the site's name, or its heading if the title is no more than that name.
func (s *Site) Title(file string, p *Page) string {
	title := p.Title
	if title == "" || s.isName(title) {
		return cmp.Or(p.Heading, title)
	}
	cuts := separator.FindAllStringIndex(title, maxTitleParts)
	for _, cut := range cuts {
		for folder := range folders(file) {
			least := leastInFolder
			if folder == "." {
				least = leastInSite
			}
			// What the heading says too is the page's own.
			name := title[cut[1]:]
			if cut[0] > 0 && s.isRepeated(repeated{folder, titleEnd, name}, least) && !strings.HasSuffix(p.Heading, title) {
				return title[:cut[0]]
			}
		}
	}
	for i := range cuts {
		cut := cuts[len(cuts)-1-i]
		if cut[1] < len(title) && p.Heading != title && s.isRepeated(repeated{".", titleStart, title[:cut[0]]}, leastInSite) {
			return title[cut[1]:]
		}
	}
	return title
}

// IsMotto reports whether a description is the whole site's, with which any of its words would find every page.
func (s *Site) IsMotto(about string) bool {
	const least = 3
	return s.isRepeated(repeated{".", description, about}, least)
}
