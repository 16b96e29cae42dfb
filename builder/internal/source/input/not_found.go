package input

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
)

// This file recognises the page that a host serves in place of a missing one. Its name is not enough: 404.html may be issue 404.

var (
	// errorCodes are those for which sites have pages of their own.
	errorCodes   = strings.Fields("400 401 403 404 410 422 429 500 502 503 504")
	notFoundName = regexp.MustCompile(`^_?(?:(?:error|page)[-_]?)?(?:404|not[-_]?found)(?:[-_]?page)?$`)
	number       = regexp.MustCompile(`^\d+$`)
)

// nameOf splits "de/404.html", "de/404.de.html" and "de/404/index.html" into "de" and "404".
func nameOf(id string) (folder, name string) {
	id = strings.TrimSuffix(id, "/index.html")
	name, _, _ = strings.Cut(path.Base(id), ".")
	return path.Dir(id), strings.ToLower(name)
}

func mayBeNotFoundPage(id string) bool {
	_, name := nameOf(id)
	return notFoundName.MatchString(name)
}

// numberedFolders finds the folders of issues, episodes or status codes.
func numberedFolders(sources []*source) map[string]bool {
	folders := map[string]bool{}
	for _, s := range sources {
		if folder, name := nameOf(s.id); s.kind == htmlFile && number.MatchString(name) && !slices.Contains(errorCodes, name) {
			folders[folder] = true
		}
	}
	return folders
}

func (s *site) isNotFoundPage(id string, p *page.Page) bool {
	if !mayBeNotFoundPage(id) {
		return false
	}
	const longestApology, shortestArticle = 300, 1000
	start := p.Title
	for _, block := range p.Blocks[:min(len(p.Blocks), 3)] {
		start += " " + block.Text
	}
	saysSo := strings.Contains(strings.ToLower(start), "not found")
	prose := len(p.Prose(shortestArticle))
	folder, name := nameOf(id)
	_, languageFolder := locale.OfFolder(id)
	switch {
	case s.numberedFolders[folder] && name == "404":
		return folder == "." && saysSo
	case folder == "." || folder == languageFolder: // This is where hosts look for it.
		return saysSo || prose < shortestArticle
	}
	// Deeper in the site, it belongs to a part that was built on its own. An article has a title that says more than the number.
	isUntitled := page.FirstPart(p.Title) == "404" || p.Heading == "404" || len(p.Blocks) == 0
	return prose < longestApology && (saysSo || isUntitled || name == "404" && !strings.Contains(p.Title+p.Heading, "404"))
}
