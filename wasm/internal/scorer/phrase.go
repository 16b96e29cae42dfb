package scorer

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Phrase is term sets at fixed distances. To the highlighter, a single word is a phrase of one set.
type Phrase struct {
	Reader *index.Reader
	Label  string
	Field  *store.Field
	Boost  float64
	Sets   []*TermSet
	// Offsets are the sets' positions. Length is the number of positions that the phrase takes.
	Offsets      []int
	Length, Slop int
	// Lenient lets a field without positions match if it has all the terms.
	Lenient bool

	// The matches are found when they are first needed.
	searched    bool
	docs        []uint32
	frequencies []float64
}

// NewPhrase makes a phrase of no words.
func NewPhrase(r *index.Reader, label string, field *store.Field, boost float64) *Phrase {
	return &Phrase{Reader: r, Label: label, Field: field, Boost: boost}
}

// AsPhrase makes a phrase of just this set.
func (t *TermSet) AsPhrase() *Phrase {
	p := NewPhrase(t.Reader, t.Label, t.Field, t.Boost)
	p.Add(t, 0, 1)
	return p
}

// Add appends a set that takes so many positions from an offset on.
func (p *Phrase) Add(set *TermSet, offset, length int) {
	p.Sets, p.Offsets = append(p.Sets, set), append(p.Offsets, offset)
	p.Length = offset + length - p.Offsets[0]
}

// Rewrite gives the simplest scorer for the phrase. A single set needs no positions.
func (p *Phrase) Rewrite() Scorer {
	switch len(p.Sets) {
	case 0:
		return MatchNone
	case 1:
		p.Sets[0].Boost = p.Boost
		return p.Sets[0]
	}
	return p
}

// IDF is the sum of the words'.
func (p *Phrase) IDF() (idf float64) {
	for _, set := range p.Sets {
		idf += set.IDF()
	}
	return idf
}

func (p *Phrase) Cost() int {
	cost := p.Reader.Documents
	for _, set := range p.Sets {
		cost = min(cost, set.Cost())
	}
	return cost
}

func (p *Phrase) Docs(within []uint32) []uint32 {
	p.search()
	return docset.Intersect(p.docs, within)
}

func (p *Phrase) Score(docs []uint32, scores []float64) {
	p.search()
	frequencies := p.Reader.Scores(len(docs))
	for _, pair := range p.Reader.Align(docs, p.docs, 0) {
		frequencies[pair.Left] = p.frequencies[pair.Right]
	}
	AddBM25(p.Reader, scores, frequencies, p.Boost*p.IDF())
}

func (p *Phrase) Explain(doc uint32) Explanation {
	i, _ := docset.IndexOf(p.docs, doc)
	return explainBM25(p.Reader, `"`+p.Label+`"`, p.Field, p.Boost, p.IDF(), p.frequencies[i])
}

// PositionBatch bounds the documents whose positions are in memory at once.
const PositionBatch = 1024

func (p *Phrase) search() {
	if p.searched {
		return
	}
	p.searched = true
	sets := make([]Scorer, len(p.Sets))
	for i, set := range p.Sets {
		sets[i] = set
	}
	for candidates := Conjunction(p.Reader, sets...).Docs(nil); len(candidates) > 0; {
		batch := candidates[:min(len(candidates), PositionBatch)]
		candidates = candidates[len(batch):]
		for i, spans := range p.Spans(batch, AllPositions) {
			doc, frequency := batch[i], 0.0
			for _, span := range spans {
				frequency += p.Sets[0].Lists[span.List].OneOccurrence(doc) / float64(1+span.Moves)
			}
			if len(spans) == 0 {
				if !p.Lenient || !p.matchesWithoutPositions(doc) {
					continue
				}
				frequency = 1
			}
			p.docs, p.frequencies = append(p.docs, doc), append(p.frequencies, frequency)
		}
	}
}

func (p *Phrase) matchesWithoutPositions(doc uint32) bool {
	for _, set := range p.Sets {
		found := false
		for i := range set.Lists {
			l := &set.Lists[i]
			found = found || l.Detail < format.Positions && len(l.Align(p.Reader, []uint32{doc})) > 0
		}
		if !found {
			return false
		}
	}
	return true
}

// QueryTerms are a query's words, for highlighting and for ordering by proximity.
type QueryTerms struct {
	// Ordered are the words and phrases in the query's order.
	Ordered []*Phrase
	// Extra have no place among them: identifiers as a whole, and synonyms.
	Extra []*Phrase
}

// Append adds the terms of the query's next clause.
func (q *QueryTerms) Append(next QueryTerms) {
	q.Ordered, q.Extra = append(q.Ordered, next.Ordered...), append(q.Extra, next.Extra...)
}
