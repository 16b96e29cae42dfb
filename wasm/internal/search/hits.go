package search

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/store"
)

// hit is a document on the page.
type hit struct {
	doc    uint32
	bundle *store.Bundle
	// named is set where the title has all the words. The page's first lines then say more than a later heading.
	named bool
	// passages are those that its excerpts come from, the best first.
	passages []excerptSource
	// values are all its stored values, if the request needs them.
	values []format.Line
}

func (s *searcher) writeHits(w *tinyjson.Writer, r *results, page []int32) {
	docs := make([]uint32, len(page))
	for n, i := range page {
		docs[n] = r.docs[i]
	}
	slices.Sort(docs)
	hits := s.locateHits(docs)
	if s.Blocked() {
		return
	}
	for i := range hits {
		h := &hits[i]
		for p := range h.passages {
			h.passages[p].Passage = s.Passage(h.doc, h.passages[p].number)
		}
		if len(r.Fields) > 0 || r.Highlight || r.Locations {
			h.values = s.Values(h.doc)
		}
	}
	if s.Blocked() {
		return
	}
	w.Raw("[")
	for _, i := range page {
		n, _ := indexOf(docs, r.docs[i])
		s.writeHit(w, r, i, &hits[n])
	}
	w.Close("]")
}

func (s *searcher) writeHit(w *tinyjson.Writer, r *results, i int32, h *hit) {
	page := h.passages[0].Passage
	w.Raw("{")
	url := s.writeIdentity(w, h.doc, page)
	w.Key("score").Number(r.score(i))
	excerpt, sections, words := s.excerpts(h)
	w.Key("excerpt").String(excerpt).Key("sections").Raw("[")
	for _, section := range sections {
		w.Raw("{").Key("title").String(section.title).Key("url").String(markup.WithAnchor(url, section.anchor))
		w.Key("excerpt").String(section.excerpt).Close("}")
	}
	w.Close("]").Key("words").Strings(words).Key("sort").Strings(s.sortValues(r, i, page.ID))
	if len(r.Fields) > 0 {
		s.writeFields(w, h.values, r.Fields)
	}
	if r.Highlight {
		s.writeFragments(w, h.values, r.HighlightFields)
	}
	if r.Locations {
		s.writeLocations(w, h.values)
	}
	if r.Explain {
		e := r.root.explain(h.doc).scaled(h.bundle.Source.Weight, "the bundle's weight")
		if r.factors != nil {
			e = e.scaled(r.factors[i], "the rank's multipliers")
		}
		writeExplanation(w.Key("explanation"), e)
	}
	w.Close("}")
}

// writeIdentity writes the members that say which document this is, and gives its URL.
func (s *searcher) writeIdentity(w *tinyjson.Writer, doc uint32, page *format.Passage) (url string) {
	b := s.BundleOf(doc)
	base := b.Source.BaseURL
	if base == "" {
		base = b.Settings.BaseURL
	}
	url = markup.Resolve(b.Source.Root, base, page.URL)
	w.Key("id").String(page.ID).Key("url").String(url).Key("title").String(page.Title)
	if language := b.Language(doc); language != "" {
		w.Key("language").String(language)
	}
	if len(s.Bundles) > 1 {
		w.Key("bundle").Int(b.Number)
	}
	return url
}

func writeExplanation(w *tinyjson.Writer, e explanation) {
	w.Raw("{").Key("value").Number(e.value).Key("message").String(e.message)
	if len(e.children) > 0 {
		w.Key("children").Raw("[")
		for _, child := range e.children {
			writeExplanation(w, child)
		}
		w.Close("]")
	}
	w.Close("}")
}
