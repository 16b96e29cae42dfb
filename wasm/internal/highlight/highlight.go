// Package highlight shows why each hit matched. It chooses passages, loads them, and marks the query's words in them.
package highlight

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/stored"
)

// Hit is the text that a response shows of a document.
type Hit struct {
	stored.Identity
	// Excerpt is HTML whose only tags are <mark>. Words are the matches, as the page spells them.
	Excerpt  string
	Sections []Section
	Words    []string
	// These are set only if the request asks for them.
	Fields    []stored.Field
	Fragments []Fragment
	Locations []FieldLocations
}

// Section is a part of a page that matched.
type Section struct{ Title, Anchor, Excerpt string }

type highlighter struct {
	reader *index.Reader
	// terms are the query's words in order, and after the first so many its extra terms.
	terms   []*scorer.Phrase
	ordered int
}

// source is what is loaded of a hit.
type source struct {
	doc uint32
	// titleMatches is set where the title has all the words. The page's first lines then say more than a later heading.
	titleMatches bool
	// passages are those that the excerpts come from, the best first.
	passages []passage
	// lines are all the stored values, if the request needs them.
	lines []format.Line
}

type passage struct {
	*format.Passage
	number int
	// bestSlots are those of the lines worth reading, if the dictionary has told which. Otherwise all lines are.
	bestSlots []uint32
}

// Run gives the text of each of docs, which are in the order of the hits.
func Run(r *index.Reader, request *query.Request, terms scorer.QueryTerms, docs []uint32) (hits []Hit) {
	h := &highlighter{r, slices.Concat(terms.Ordered, terms.Extra), len(terms.Ordered)}
	sorted := slices.Clone(docs)
	slices.Sort(sorted)
	var sources []source
	r.Run(
		func() {
			sources = h.choosePassages(sorted, docs[:min(max(ranking.HitsWithSecondPassage-request.From, 0), len(docs))])
		},
		func() {
			for i := range sources {
				sources[i].load(r, len(request.Fields) > 0 || request.Highlight || request.Locations)
			}
		},
		func() {
			for _, doc := range docs {
				i, _ := docset.IndexOf(sorted, doc)
				hits = append(hits, h.hit(request, &sources[i]))
			}
		},
	)
	return hits
}

func (s *source) load(r *index.Reader, allValues bool) {
	for i := range s.passages {
		s.passages[i].Passage = r.Passage(s.doc, s.passages[i].number)
	}
	if allValues {
		s.lines = r.Values(s.doc)
	}
}

func (h *highlighter) hit(request *query.Request, s *source) Hit {
	hit := Hit{Identity: stored.Identify(h.reader, s.doc, s.passages[0].Passage)}
	hit.Excerpt, hit.Sections, hit.Words = h.excerpts(s)
	if len(request.Fields) > 0 {
		hit.Fields = stored.Fields(h.reader, s.lines, request.Fields)
	}
	if request.Highlight {
		hit.Fragments = h.fragments(s.lines, request.HighlightFields)
	}
	if request.Locations {
		hit.Locations = h.locations(s.lines)
	}
	return hit
}
