package collect

import (
	"math"

	"github.com/findling-search/findling/wasm/internal/scorer"
)

// absentWordGap is what a word costs that a document lacks: more than any gap in a document.
const absentWordGap = 1 << 31

// proximities gives, for each of docs, the least sum of gaps between consecutive words of the query,
// over one occurrence of each. Words that are adjacent and in order have none.
func proximities(words []*scorer.Phrase, docs []uint32) (all []float64) {
	for len(docs) > 0 {
		batch := docs[:min(len(docs), scorer.PositionBatch)]
		docs = docs[len(batch):]
		spans := make([][][]scorer.Span, len(words))
		for i, p := range words {
			spans[i] = p.Spans(batch, scorer.AllPositions)
		}
		for d := range batch {
			var ends []chainEnd
			absent := 0.0
			for i, p := range words {
				if len(spans[i][d]) == 0 {
					absent += absentWordGap
				} else {
					ends = extend(ends, spans[i][d], p.Length)
				}
			}
			least := math.Inf(1)
			for _, end := range ends {
				least = min(least, end.gaps)
			}
			if len(ends) == 0 {
				least = 0
			}
			all = append(all, absent+least)
		}
	}
	return all
}

// chainEnd is the position after an occurrence, with the least gaps of any chain of words that ends there.
type chainEnd struct{ next, gaps float64 }

// extend adds a word to the chains, in one sweep from each side.
func extend(ends []chainEnd, spans []scorer.Span, length int) []chainEnd {
	longer := make([]chainEnd, len(spans))
	at, least := 0, math.Inf(1)
	for i, s := range spans {
		start := float64(s.Position)
		longer[i].next = start + float64(length)
		for ; at < len(ends) && ends[at].next <= start; at++ {
			least = min(least, ends[at].gaps-ends[at].next)
		}
		if len(ends) > 0 {
			longer[i].gaps = least + start
		}
	}
	at, least = len(ends)-1, math.Inf(1)
	for i := len(spans) - 1; i >= 0; i-- {
		start := float64(spans[i].Position)
		for ; at >= 0 && ends[at].next > start; at-- {
			least = min(least, ends[at].gaps+ends[at].next)
		}
		longer[i].gaps = min(longer[i].gaps, least-start)
	}
	return longer
}
