package input

import (
	"net/url"
	"path"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/copies"
	"github.com/findling-search/findling/builder/internal/source/page"
)

// linkCache remembers where the links in one folder lead. Pages come folder by folder, and share most of their links.
type linkCache struct {
	folder  string
	targets map[string]*head
}

// linkTarget gives the other page that a link on a page leads to, or nil.
func (c *converter) linkTarget(from *head, href string) *head {
	const mostTargets = 1 << 14
	folder, _ := path.Split(from.ID)
	if c.links.targets == nil || folder != c.links.folder || len(c.links.targets) == mostTargets {
		c.links = linkCache{folder, map[string]*head{}}
	}
	target, isKnown := c.links.targets[href]
	if !isKnown {
		target = c.site.resolve(folder, href)
		c.links.targets[href] = target
	}
	// A link to a home page is no quotation, and any other site's address would lead there too.
	if target == nil || target.ID == from.ID || target.ID == "index.html" {
		return nil
	}
	return target
}

// resolve gives the page that a link in a folder leads to, or nil.
func (s *site) resolve(folder, href string) *head {
	link, err := url.Parse(href)
	if err != nil || link.Opaque != "" {
		return nil
	}
	var target *head
	if link.Host == "" && !path.IsAbs(link.Path) {
		target = copies.Find(s.heads, path.Join(".", folder, link.Path))
	} else {
		// The site may be deployed in a folder, whose name is then in front.
		target = copies.Find(s.heads, link.Path)
		for rest := strings.Trim(link.Path, "/"); target == nil && strings.Contains(rest, "/"); {
			_, rest, _ = strings.Cut(rest, "/")
			target = copies.Find(s.heads, rest)
		}
	}
	return target
}

// titlesFrom gives the titles of the pages that a page links to.
func (c *converter) titlesFrom(from *head) page.Titles {
	return func(href string) string {
		target := c.linkTarget(from, href)
		if target == nil {
			return ""
		}
		return target.ownTitle
	}
}

// openingsFrom gives the openings of the pages that a page links to. Each is read once, by the first worker that needs it.
func (c *converter) openingsFrom(from *head) page.Openings {
	return func(href string) *page.Opening {
		target := c.linkTarget(from, href)
		if target == nil {
			return nil
		}
		target.readOpening.Do(func() {
			// An error is reported when the page's own turn comes.
			if _, p, err := c.linked.readHTML(job{source: target.source}, c.linked.parser.ParseOpening); err == nil {
				c.site.dropRepeatedText(target, p)
				target.opening = p.Opening(target.ownTitle)
			}
		})
		return target.opening
	}
}
