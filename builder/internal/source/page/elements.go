package page

import (
	"strings"

	"golang.org/x/net/html/atom"
)

// traits are what an element's name says about it.
type traits uint16

const (
	// A phrase never matches across the start or the end of a block element.
	block traits = 1 << iota
	// void elements have no end tag.
	void
	// spacing elements separate words, but a phrase may match across them.
	spacing
	// unrendered elements hold no text for a reader.
	unrendered
	// control elements hold labels and annotations, which an author's attribute can still capture.
	control
	// A tag inside a scopeBoundary element cannot close an element outside it.
	scopeBoundary
	// keepsParagraph marks the blocks whose start does not end an open <p>.
	keepsParagraph
	tablePart
	// inHead elements do not start the body.
	inHead
	// Inside a rawText element everything is text, up to the element's own end tag.
	rawText
)

var elementTraits = func() map[atom.Atom]traits {
	all := map[atom.Atom]traits{}
	for trait, names := range map[traits]string{
		block: `address article aside blockquote body caption center dd details dialog dir div dl dt fieldset figcaption
			figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p plaintext pre
			search section summary table tbody td tfoot th thead tr ul xmp`,
		void:           `area base basefont br col embed frame hr img input keygen link meta param source track wbr`,
		spacing:        `br button embed iframe img input math select svg textarea video`,
		unrendered:     `annotation annotation-xml iframe noembed noframes noscript script style template title`,
		control:        `audio button canvas datalist rp rt rtc select svg textarea video`,
		scopeBoundary:  `caption object table td template th`,
		keepsParagraph: `body html legend`,
		tablePart:      `caption table tbody td tfoot th thead tr`,
		rawText:        `iframe noembed noframes noscript plaintext script style textarea title xmp`,
		inHead:         `base basefont head html link meta noframes noscript script style template title`,
	} {
		for name := range strings.FieldsSeq(names) {
			all[atom.Lookup([]byte(name))] |= trait
		}
	}
	delete(all, 0)
	return all
}()

func headingLevel(name atom.Atom) int {
	switch name {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return int(name.String()[1] - '0')
	}
	return 0
}
