package scorer

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/index"
)

// SectionIDF is the inverse document frequency with sections as the documents. It tells words apart on a site of long
// pages, where nearly every page has "file" but few sections do.
func (t *TermSet) SectionIDF() float64 {
	r, sections, postings := t.Reader, 0, 0
	for i := range t.Lists {
		l := &t.Lists[i]
		postings += len(l.Docs)
		sections += l.sectionFreq(r)
	}
	// Lists share sections about as much as they share documents.
	matches := float64(sections) * float64(t.DocFreq()) / float64(max(postings, 1))
	return t.emphasis * idf(min(int(matches), r.Sections), r.Sections)
}

// sectionFreq is the number of sections that have the term.
func (p *Postings) sectionFreq(r *index.Reader) (count int) {
	if p.Detail != format.Positions {
		return len(p.Docs)
	}
	if formatv2.IsCommon(p.List) {
		const occurrencesInSection = 2
		return max(formatv2.PositionCount(p.List)/occurrencesInSection, len(p.Docs))
	}
	slots := r.Positions(p.Term, p.number, false).Slots
	for i := 0; i < len(p.Freqs) && len(slots) > 0; i++ {
		last := ^uint32(0)
		for _, slot := range slots[:p.Freqs[i]] {
			if slot>>formatv2.SectionBits != last {
				last = slot >> formatv2.SectionBits
				count++
			}
		}
		slots = slots[p.Freqs[i]:]
	}
	return count
}
