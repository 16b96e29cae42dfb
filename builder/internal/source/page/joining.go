package page

import (
	"slices"

	"golang.org/x/net/html/atom"
)

// A block costs about a kilobyte on its way into the index, however short its text, so a table of a million cells
// would take a gigabyte. Past crowdedBlocks, which only dumps of data reach, short blocks are joined into longer ones.
const (
	crowdedBlocks = 50_000
	// joinedBytes is about what an excerpt shows, so that one still leads to the row.
	joinedBytes = 400
)

const crowdedWarning = "the page has more than 50,000 paragraphs and cells: the rest are indexed in runs, so a phrase may match across two of them"

// leaveRoomToJoin writes the space that will stand between the last block and the next, if they are joined.
func (t *text) leaveRoomToJoin() {
	if len(t.blocks) >= crowdedBlocks {
		t.bytes = append(t.bytes, ' ')
	}
}

// joinIfCrowded joins the blocks of an element that has just ended, with each other and with that of an earlier sibling.
// A cell waits for its row, which may find a term in it.
func (r *reader) joinIfCrowded(e *element) {
	first := max(e.firstBlock-1, r.top().firstBlock, crowdedBlocks)
	if first+1 >= len(r.text.blocks) || e.name == atom.Td || e.name == atom.Th {
		return
	}
	kept := r.text.blocks[:first+1]
	for _, b := range r.text.blocks[first+1:] {
		if !kept[len(kept)-1].absorb(&b) {
			kept = append(kept, b)
		}
	}
	if len(kept) < len(r.text.blocks) && !slices.Contains(r.page.Warnings, crowdedWarning) {
		r.page.Warnings = append(r.page.Warnings, crowdedWarning)
	}
	r.text.blocks = kept
}

// absorb extends a block over the next one, unless that would lose a section or a weight, or take in text that was dropped.
func (b *textBlock) absorb(next *textBlock) bool {
	if next.start != b.end+1 || next.end-b.start > joinedBytes || next.region != b.region ||
		b.section != nil || next.section != nil || len(next.spans) > 0 {
		return false
	}
	b.end, b.endsInLink = next.end, next.endsInLink
	b.linked, b.linkedWithin = b.linked+next.linked, b.linkedWithin+next.linkedWithin
	b.isCode, b.isListing = b.isCode && next.isCode, b.isListing && next.isListing
	return true
}
