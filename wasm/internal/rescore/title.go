package rescore

import (
	"math"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
)

// titleBonuses rewards a title for how much of the query it has, and more where it has little else.
func titleBonuses(r *index.Reader, sequence []weightedTerm, skipped int, totalIDF float64, docs []uint32) []float64 {
	shares, covered := r.Scores(len(docs)), r.Scores(len(docs))
	if r.Title == nil {
		return shares
	}
	for _, term := range sequence {
		share := term.idf / totalIDF
		boosts, words := term.InTitles(docs)
		for i, boost := range boosts {
			if boost > 0 {
				shares[i] += share * math.Sqrt(boost)
				covered[i] += float64(term.Width) * words[i]
			}
		}
	}
	for i, share := range shares {
		if share > 0 {
			b := r.BundleOf(docs[i])
			length := format.DecodeLength(b.Lengths[b.NumberOf(r.Title)][docs[i]-b.Base])
			whole := share * min((covered[i]+float64(skipped))/float64(max(length, 1)), 1)
			shares[i] = totalIDF * (ranking.TitleWeight*share*share + ranking.WholeTitleWeight*whole*whole)
		}
	}
	return shares
}
