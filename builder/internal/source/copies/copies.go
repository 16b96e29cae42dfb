// Package copies finds the pages of a site that are copies of others: versions, and those that name a canonical page.
//
// Addresses and meta tags only suggest a copy, and are often wrong, so the pages' texts must bear it out.
// That takes two steps: Suspect reads addresses, and the caller then sketches the few pages that it names.
package copies

// Page is what is known of a page.
type Page struct {
	// ID is its path in the site, and Language a primary tag or "".
	ID, Language string
	// Canonical and Version are what the page declares, if anything.
	Canonical, Version string
	// IsSuspect is set by Suspect. The caller must then set Name and Sketch.
	IsSuspect bool
	// Name is the page's title, without the site's name.
	Name   string
	Sketch Sketch

	// Original is set by Confirm if the page only repeats its canonical page, and Edition if it is in one of several versions.
	Original *Page
	Edition  *Edition

	// named is the page that Canonical leads to, if that is another.
	named *Page
}

// Suspects are the pages that may be copies.
type Suspects struct {
	pages []*Page
	// groups has, for each address without its version, the pages that have it.
	groups []group
}

// Suspect marks the pages whose text has to be compared. They must be in the order of their ids. base is the site's URL, if known.
func Suspect(pages []*Page, base string, byCanonical, byVersion bool) *Suspects {
	s := &Suspects{pages: pages}
	byID := make(map[string]*Page, len(pages))
	for _, p := range pages {
		byID[p.ID] = p
	}
	if byCanonical {
		followCanonicals(pages, byID, base)
	}
	if byVersion {
		s.groups = groupByAddress(pages, byID)
	}
	for _, p := range pages {
		if p.named != nil {
			p.IsSuspect, p.named.IsSuspect = true, true
		}
	}
	for _, g := range s.groups {
		for _, m := range g {
			m.IsSuspect = m.IsSuspect || len(g) > 1
		}
	}
	return s
}

// Confirm compares the suspects' sketches, and sets Edition and Original.
func (s *Suspects) Confirm() {
	confirmVersions(s.groups)
	for _, p := range s.pages {
		// Old versions often name the newest as canonical. They stay, for the readers who are in them.
		if original := p.finalCanonical(); original != nil && !p.isVersionOf(original) && p.Sketch.Resemblance(original.Sketch) >= similar {
			p.Original = original
		}
	}
}
