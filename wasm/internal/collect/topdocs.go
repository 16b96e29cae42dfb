package collect

import (
	"slices"

	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/rescore"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// TopDocs is the page of hits that a request asks for.
type TopDocs struct {
	Total    int
	MaxScore float64
	Hits     []Hit

	keys []*sortValues
}

// Hit is a document on the page. Its Score includes Multiplier, the product of the rank's factors.
type Hit struct {
	Doc               uint32
	Score, Multiplier float64
	// index is its place among all the matches.
	index int32
}

// Top sorts the matches and takes a page of them. words are the query's, for an order by proximity.
func Top(r *index.Reader, request *query.Request, order Order, scored *rescore.Scored, words []*scorer.Phrase) *TopDocs {
	t := &TopDocs{Total: len(scored.Docs)}
	var multipliers []float64
	for i := range order {
		v := order[i].values(r, scored, words)
		t.keys = append(t.keys, v)
		if len(v.Multiply) > 0 && multipliers == nil {
			multipliers = v.multipliers
		}
	}
	for i, score := range scored.Scores {
		if multipliers != nil {
			score *= multipliers[i]
		}
		t.MaxScore = max(t.MaxScore, score)
	}
	var first []int32
	if len(order) == 0 {
		first = topk.Highest(scored.Scores, request.From+request.Size)
	} else {
		first = t.sort(r, request, scored.Docs)
	}
	for _, i := range first[min(request.From, len(first)):] {
		hit := Hit{Doc: scored.Docs[i], Multiplier: 1, index: i}
		if multipliers != nil {
			hit.Multiplier = multipliers[i]
		}
		hit.Score = scored.Scores[i] * hit.Multiplier
		t.Hits = append(t.Hits, hit)
	}
	return t
}

// Docs lists the hits' documents in order.
func (t *TopDocs) Docs() []uint32 {
	docs := make([]uint32, len(t.Hits))
	for i, hit := range t.Hits {
		docs[i] = hit.Doc
	}
	return docs
}

func (t *TopDocs) compare(a, b int32) int {
	for _, v := range t.keys {
		if c := v.compare(a, b); c != 0 {
			return c
		}
	}
	return 0
}

// sort gives the indexes of the first From + Size matches past the cursor, in order. Ties go by document.
func (t *TopDocs) sort(r *index.Reader, request *query.Request, docs []uint32) []int32 {
	direction, tieBreak := 1, noTieBreak
	if request.Backward {
		direction = -1
	}
	if len(request.Cursor) > 0 {
		tieBreak = readCursor(r, request.Cursor, t.keys)
	}
	if r.Err != nil {
		return nil
	}
	candidates := make([]int32, 0, len(docs))
	for i, doc := range docs {
		side := direction
		if len(request.Cursor) > 0 {
			side = t.compare(int32(i), int32(len(docs)))
		}
		if side == 0 && tieBreak != noTieBreak {
			side = int(doc) - tieBreak
		}
		if side*direction > 0 {
			candidates = append(candidates, int32(i))
		}
	}
	first := topk.Least(len(candidates), request.From+request.Size, func(a, b int32) bool {
		if c := t.compare(candidates[a], candidates[b]); c != 0 {
			return c*direction < 0
		}
		return int(a-b)*direction < 0
	})
	for i := range first {
		first[i] = candidates[first[i]]
	}
	if request.Backward {
		slices.Reverse(first)
	}
	return first
}
