package settings

// Detect has a switch for each thing that a build works out about a site's pages. docs/indexing.md describes them.
type Detect struct {
	// Pages that are left out.
	NotFound, Stubs, Canonical bool
	// Pages that give way to others.
	Listings, Teasers, Indexes, Versions bool
	// Text that is left out, or found.
	SiteName, RepeatedText, Furniture, Panels bool
	// What is read from a page's title and address.
	Signatures, Languages bool
}

func (d *Detect) switches() map[string]*bool {
	return map[string]*bool{
		"notFound": &d.NotFound, "stubs": &d.Stubs, "canonical": &d.Canonical,
		"listings": &d.Listings, "teasers": &d.Teasers, "indexes": &d.Indexes, "versions": &d.Versions,
		"siteName": &d.SiteName, "repeatedText": &d.RepeatedText, "furniture": &d.Furniture, "panels": &d.Panels,
		"signatures": &d.Signatures, "languages": &d.Languages,
	}
}

func detectAll() (d Detect) {
	for _, isOn := range d.switches() {
		*isOn = true
	}
	return d
}
