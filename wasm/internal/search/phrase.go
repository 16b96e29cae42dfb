package search

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/store"
)

// phrase is term sets at fixed distances. One with a single set stands for that set wherever matches are shown.
type phrase struct {
	s     *searcher
	label string
	field *store.Field
	boost float64
	sets  []*termSet
	// offsets are the sets' positions, and length those that the phrase takes.
	offsets      []int
	length, slop int
	// loose lets a field without positions match where it has all the terms.
	loose bool

	// The matches, once they have been found.
	found       []uint32
	frequencies []float64
	searched    bool
}

func (s *searcher) newPhrase(label string, field *store.Field, boost float64) *phrase {
	return &phrase{s: s, label: label, field: field, boost: boost}
}

func (t *termSet) alone() *phrase { return t.s.newPhrase(t.label, t.field, t.boost).then(t, 0, 1) }

// then adds a set that takes so many positions from an offset.
func (p *phrase) then(set *termSet, offset, length int) *phrase {
	p.sets, p.offsets = append(p.sets, set), append(p.offsets, offset)
	p.length = offset + length - p.offsets[0]
	return p
}

// node is the phrase as a query. A single set needs no positions.
func (p *phrase) node() node {
	switch len(p.sets) {
	case 0:
		return nothing
	case 1:
		p.sets[0].boost = p.boost
		return p.sets[0]
	}
	return p
}

func (p *phrase) cost() int {
	cost := p.s.Documents
	for _, set := range p.sets {
		cost = min(cost, set.cost())
	}
	return cost
}

func (p *phrase) idf() (idf float64) {
	for _, set := range p.sets {
		idf += set.idf()
	}
	return idf
}

// phraseBatch bounds the documents whose positions are in memory at once.
const phraseBatch = 1024

func (p *phrase) search() {
	if p.searched {
		return
	}
	p.searched = true
	sets := make([]node, len(p.sets))
	for i, set := range p.sets {
		sets[i] = set
	}
	for candidates := p.s.allOf(sets...).docs(nil); len(candidates) > 0; {
		batch := candidates[:min(len(candidates), phraseBatch)]
		candidates = candidates[len(batch):]
		for i, spans := range p.spans(batch, true) {
			doc, frequency := batch[i], 0.0
			for _, span := range spans {
				frequency += p.sets[0].lists[span.list].worth(doc) / float64(1+span.moves)
			}
			if len(spans) == 0 && p.loose && p.withoutPositions(doc) {
				frequency = 1
			} else if len(spans) == 0 {
				continue
			}
			p.found, p.frequencies = append(p.found, doc), append(p.frequencies, frequency)
		}
	}
}

func (p *phrase) withoutPositions(doc uint32) bool {
	for _, set := range p.sets {
		found := false
		for i := range set.lists {
			found = found || set.lists[i].Detail < format.Positions && len(set.align(&set.lists[i], []uint32{doc})) > 0
		}
		if !found {
			return false
		}
	}
	return true
}

func (p *phrase) docs(within []uint32) []uint32 {
	p.search()
	return intersect(p.found, within)
}

func (p *phrase) score(docs []uint32, scores []float64) {
	p.search()
	frequencies := make([]float64, len(docs))
	for _, match := range align(nil, docs, p.found, 0) {
		frequencies[match.left] = p.frequencies[match.right]
	}
	p.s.addSaturated(scores, frequencies, p.boost*p.idf())
}

func (p *phrase) explain(doc uint32) explanation {
	i, _ := indexOf(p.found, doc)
	return p.s.explainBM25(`"`+p.label+`"`, p.field, p.boost, p.idf(), p.frequencies[i])
}

// span is one match of a phrase. Its occurrence is that of the first set.
type span struct {
	occurrence
	last  uint32
	moves int32
}

// spans gives the matches in each of docs. all is as for occurrences, and holds for every real phrase.
func (p *phrase) spans(docs []uint32, all bool) [][]span {
	each := make([][][]occurrence, len(p.sets))
	for i, set := range p.sets {
		each[i] = set.occurrences(docs, all || len(p.sets) > 1)
	}
	spans, inDoc := make([][]span, len(docs)), make([][]occurrence, len(p.sets))
	for d := range docs {
		for i := range each {
			inDoc[i] = each[i][d]
		}
		spans[d] = p.match(inDoc)
	}
	return spans
}

// match finds the phrase, given where each of its sets occurs. A match's moves are the sum of how far
// each term is from its place after the one before, so a swap of neighbours takes two.
func (p *phrase) match(occurrences [][]occurrence) []span {
	spans := make([]span, 0, len(occurrences[0]))
	for i, o := range occurrences[0] {
		if i == 0 || o.position != occurrences[0][i-1].position {
			spans = append(spans, span{o, o.position, 0})
		}
	}
	for i := 1; i < len(occurrences) && len(spans) > 0; i++ {
		step, from := p.offsets[i]-p.offsets[i-1], 0
		var longer []span
		for _, o := range occurrences[i] {
			ideal := int(o.position) - step
			for from < len(spans) && int(spans[from].last) < ideal-p.slop {
				from++
			}
			nearest := span{moves: int32(p.slop) + 1}
			for j := from; j < len(spans) && int(spans[j].last) <= ideal+p.slop; j++ {
				moves := spans[j].moves + int32(abs(int(spans[j].last)-ideal))
				if moves < nearest.moves && spans[j].last != o.position {
					nearest = span{spans[j].occurrence, o.position, moves}
				}
			}
			if int(nearest.moves) <= p.slop && (len(longer) == 0 || longer[len(longer)-1].last != o.position) {
				longer = append(longer, nearest)
			}
		}
		spans = longer
	}
	return spans
}

func abs(n int) int { return max(n, -n) }
