package page

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// A text counts as the site's name only if at least this many pages of the site, or of one language, have it.
// A folder needs more, because a few pages in one folder may simply share a topic.
const (
	minPagesInSite   = 2
	minPagesInFolder = 5
)

// Site finds the text that nearly all pages of a site, a language or a folder repeat in their titles and descriptions.
// Such text distinguishes no page, so it is not indexed.
type Site struct {
	counts map[repeated]int
}

// Place is where a page stands in its site.
type Place struct {
	File, Language string
}

// scope is a set of pages: those of a language, or those of a folder, with or without its subfolders.
type scope struct {
	folder, language string
	isShallow        bool
}

var wholeSite = scope{folder: "."}

// repeated is a key of Site.counts: a text in one part of the pages of a scope.
type repeated struct {
	scope
	part part
	text string
}

type part uint8

const (
	anyPage part = iota
	wholeTitle
	titleStart
	titleEnd
	description
)

// Add counts a page. It is not safe for concurrent use.
func (s *Site) Add(at Place, title, text string) {
	if title == "" {
		return
	}
	if s.counts == nil {
		s.counts = map[repeated]int{}
	}
	separators := separatorsIn(title)
	for _, in := range at.scopes() {
		s.counts[repeated{scope: in}]++
		s.counts[repeated{in, wholeTitle, title}]++
		if !in.isFolder() {
			s.counts[repeated{in, description, text}]++
		}
		for _, bounds := range separators {
			s.counts[repeated{in, titleEnd, title[bounds[1]:]}]++
			if in.sharesStart() {
				s.counts[repeated{in, titleStart, title[:bounds[0]]}]++
			}
		}
	}
}

func (at Place) scopes() []scope {
	all := append(make([]scope, 0, 3+strings.Count(at.File, "/")), wholeSite, scope{language: at.Language})
	folder := path.Dir(at.File)
	if folder == "." {
		return append(all, scope{folder: ".", isShallow: true})
	}
	for ; folder != "" && folder != "/"; folder = folder[:max(strings.LastIndexByte(folder, '/'), 0)] {
		all = append(all, scope{folder: folder})
	}
	return all
}

func (in scope) isFolder() bool { return in.folder != "" && in != wholeSite }

// sharesStart reports whether the start of the scope's titles can be a name. Deep in a site it is a topic, as in "Lesson 3: Knots".
func (in scope) sharesStart() bool { return !strings.Contains(in.folder, "/") }

// isRepeated reports whether nearly all pages of a scope have the text. A few may lack it, such as a home page with its own template.
func (s *Site) isRepeated(r repeated, minPages int) bool {
	if r.isFolder() {
		minPages = minPagesInFolder
	}
	count := s.counts[r]
	if count == 0 {
		return false
	}
	pages := s.counts[repeated{scope: r.scope}]
	if r.part == titleStart || r.part == titleEnd {
		count += s.counts[repeated{r.scope, wholeTitle, r.text}] // Add the pages whose title is just the name.
	}
	return count >= minPages && (5*count >= 4*pages || count == pages-1)
}

func (s *Site) isRepeatedIn(scopes []scope, p part, text string) bool {
	return slices.ContainsFunc(scopes, func(in scope) bool { return s.isRepeated(repeated{in, p, text}, minPagesInSite) })
}

// Title is a page's title without the site's name, or its heading if the title is no more than that name.
func (s *Site) Title(at Place, title, heading string) string {
	scopes := at.scopes()
	broad := scopes[:2]
	if title == "" || s.isRepeatedIn(broad, wholeTitle, title) || s.isRepeatedIn(broad, titleStart, title) || s.isRepeatedIn(broad, titleEnd, title) {
		return cmp.Or(heading, title)
	}
	// If the heading repeats the whole title, all of it belongs to the page.
	if strings.HasSuffix(heading, title) {
		return title
	}
	return s.withoutStart(scopes, s.withoutEnd(scopes, title))
}

func (s *Site) withoutEnd(scopes []scope, title string) string {
	for _, bounds := range separatorsIn(title) {
		if bounds[0] > 0 && (isBalanced(title[:bounds[0]]) || !isBalanced(title)) && s.isRepeatedIn(scopes, titleEnd, title[bounds[1]:]) {
			return title[:bounds[0]]
		}
	}
	return title
}

func (s *Site) withoutStart(scopes []scope, title string) string {
	for _, bounds := range slices.Backward(separatorsIn(title)) {
		if rest := title[bounds[1]:]; rest != "" && (isBalanced(rest) || !isBalanced(title)) && s.isRepeatedIn(scopes, titleStart, title[:bounds[0]]) {
			return rest
		}
	}
	return title
}

// isBalanced is false for a part of a title that was cut within brackets.
func isBalanced(text string) bool {
	count := func(marks ...string) (n int) {
		for _, mark := range marks {
			n += strings.Count(text, mark)
		}
		return n
	}
	return count("(", "[", "（") == count(")", "]", "）") && count("<") <= count(">")
}

// IsSiteDescription reports whether nearly all pages of the site or of a language share a description.
// Indexing it would make its words match every page.
func (s *Site) IsSiteDescription(at Place, text string) bool {
	const minPages = 3
	return s.isRepeated(repeated{wholeSite, description, text}, minPages) ||
		s.isRepeated(repeated{scope{language: at.Language}, description, text}, minPages)
}
