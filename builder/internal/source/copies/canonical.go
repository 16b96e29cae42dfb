package copies

import (
	"cmp"
	"net/url"
	"path"
	"strings"
)

// Find returns the page that a host would serve for a path in the site, or nil. The path is not escaped.
func Find[P any](byID map[string]*P, file string) *P {
	file = strings.Trim(file, "/")
	if p := byID[file]; p != nil {
		return p
	}
	return cmp.Or(byID[path.Join(file, "index.html")], byID[file+".html"])
}

// followCanonicals sets named for each page whose canonical link leads to another page of the site, in the same language.
func followCanonicals(pages []*Page, byID map[string]*Page, base string) {
	root := siteRoot(pages, byID, base)
	for _, p := range pages {
		link, err := url.Parse(p.Canonical)
		if err != nil || p.Canonical == "" {
			continue
		}
		file, isInSite := path.Join(path.Dir(p.ID), link.Path), link.Path != ""
		if link.Host != "" || path.IsAbs(link.Path) {
			file, isInSite = strings.CutPrefix(link.Path+"/", root.Path)
			isInSite = isInSite && (link.Host == "" || root.Host == "" || link.Host == root.Host)
		}
		if named := Find(byID, file); isInSite && named != nil && named != p && named.Language == p.Language {
			p.named = named
		}
	}
}

// siteRoot works out where the site is deployed, from the canonical links that end in their own page's path.
func siteRoot(pages []*Page, byID map[string]*Page, base string) url.URL {
	best := url.URL{Path: "/"}
	if given, err := url.Parse(base); err == nil && path.IsAbs(given.Path) {
		best = url.URL{Host: given.Host, Path: given.Path}
	}
	// A link that leads to another page is weaker evidence, since a short path such as "index.html" fits anywhere.
	const ownVote, otherVote = 1000, 1
	votes := map[url.URL]int{}
	for _, p := range pages {
		link, err := url.Parse(p.Canonical)
		if err != nil || !path.IsAbs(link.Path) {
			continue
		}
		for at := range len(link.Path) {
			if link.Path[at] != '/' {
				continue
			}
			found, root := Find(byID, link.Path[at:]), url.URL{Host: link.Host, Path: link.Path[:at+1]}
			if found == nil {
				continue
			}
			votes[root] += otherVote
			if found == p {
				votes[root] += ownVote
			}
			if votes[root] > votes[best] {
				best = root
			}
			break
		}
	}
	return best
}

// finalCanonical follows a chain of canonical links to its end. It returns nil if there is no link, or no end.
func (p *Page) finalCanonical() *Page {
	const longestChain = 5
	for range longestChain {
		p = p.named
		if p == nil || p.named == nil {
			return p
		}
	}
	return nil
}
