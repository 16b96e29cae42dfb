package search

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
)

// ranked is the matches of typed text, with their scores. They do not depend on the clauses around it,
// so a filter changes no score.
type ranked struct {
	*typed
	boost   float64
	matches []uint32
	scores  []float64
	// scorers give the BM25F of the words, and bonuses come on top.
	scorers []node
	bonuses []bonus
	// titles is the one bonus that a page of links keeps in full: it may be asked for by name.
	titles []float64
	// weight is the words' summed idf.
	weight float64
}

// bonus has a score for each of docs.
type bonus struct {
	reason string
	docs   []uint32
	scores []float64
}

func (t *typed) rank(docs []uint32, boost float64) *ranked {
	r := &ranked{typed: t, boost: boost, matches: docs, scores: make([]float64, len(docs))}
	if len(docs) == 0 {
		return r
	}
	r.scorers = slices.Concat(nodesOf(t.units), t.demanded, t.extras)
	for _, scorer := range r.scorers {
		scorer.score(docs, r.scores)
	}
	if t.s.plain || boost == 0 {
		return r
	}
	t.anchors = slices.DeleteFunc(t.anchors, func(a anchor) bool { return len(a.lists) == 0 && a.position == unplaced })
	for _, a := range t.anchors {
		r.weight += a.idf()
	}
	r.titles = r.titleScores()
	for i, doc := range docs {
		r.scores[i] = r.scores[i]*t.s.linkFactor(doc) + r.titles[i]
	}
	top := topDocs(docs, r.scores, rescored)
	r.bonuses = r.positionBonuses(top)
	for _, p := range align(nil, docs, top, 0) {
		for _, b := range r.bonuses {
			r.scores[p.left] += b.scores[p.right] * t.s.linkFactor(top[p.right])
		}
	}
	return r
}

func (s *searcher) linkFactor(doc uint32) float64 {
	b := s.BundleOf(doc)
	share := float64(b.LinkShares[doc-b.Base]) / 255
	if share < ordinaryLinkShare {
		return 1
	}
	return 1 - linkPenalty*share*share
}

// inTitles gives, for each of docs, the likeness of the set's best term in its title, and the words there that it accounts for.
func (t *termSet) inTitles(docs []uint32) (best, words []float64) {
	best, words = make([]float64, len(docs)), make([]float64, len(docs))
	for i := range t.lists {
		if l := &t.lists[i]; l.field == t.s.title && l.weight > 0 {
			strength := min(float64(l.Weight)/format.NormalWeight, 1)
			for _, p := range t.align(l, docs) {
				best[p.left] = max(best[p.left], l.likeness*strength)
				words[p.left] += strength * float64(l.Freq(int(p.right)))
			}
		}
	}
	return best, words
}

// titleScores rewards a title for how much of the query it has, and more where it has little else.
func (r *ranked) titleScores() []float64 {
	shares, covered := make([]float64, len(r.matches)), make([]float64, len(r.matches))
	if r.s.title == nil {
		return shares
	}
	for _, a := range r.anchors {
		share := a.idf() / r.weight
		best, words := a.inTitles(r.matches)
		for i, likeness := range best {
			if likeness > 0 {
				shares[i] += share * math.Sqrt(likeness)
				covered[i] += float64(a.width) * words[i]
			}
		}
	}
	for i, share := range shares {
		if share > 0 {
			b := r.s.BundleOf(r.matches[i])
			length := format.DecodeLength(b.Lengths[b.NumberOf(r.s.title)][r.matches[i]-b.Base])
			whole := share * min(covered[i]/float64(max(length, 1)), 1)
			shares[i] = r.weight * (titleWeight*share*share + wholeTitleWeight*whole*whole)
		}
	}
	return shares
}

func (r *ranked) cost() int                     { return len(r.matches) }
func (r *ranked) docs(within []uint32) []uint32 { return intersect(r.matches, within) }

func (r *ranked) score(docs []uint32, scores []float64) {
	for _, p := range align(nil, docs, r.matches, 0) {
		scores[p.left] += r.boost * r.scores[p.right]
	}
}

func (r *ranked) explain(doc uint32) explanation {
	parts := explainEach(r.scorers, doc)
	for _, b := range r.bonuses {
		if i, found := indexOf(b.docs, doc); found && b.scores[i] != 0 {
			parts = append(parts, explanation{value: b.scores[i], message: b.reason})
		}
	}
	total := sum(parts...)
	if i, _ := indexOf(r.matches, doc); r.titles != nil {
		if total = total.scaled(r.s.linkFactor(doc), "the share of the page that is links"); r.titles[i] > 0 {
			total = sum(total, explanation{value: r.titles[i], message: "the words in the title"})
		}
	}
	return total.scaled(r.boost, "the query's boost")
}
