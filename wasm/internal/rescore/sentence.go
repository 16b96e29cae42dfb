package rescore

import (
	"math"

	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// weighAsSentence reweighs the words of a sentence.
// Its inflections are an accident of its grammar, and some of its words say little of its subject.
func weighAsSentence(words []*scorer.TermSet) {
	for _, set := range words {
		for i := range set.Lists {
			if l := &set.Lists[i]; l.Kind == scorer.Inflection {
				l.Boost, l.Factor = ranking.SentenceInflectionBoost, l.Factor*ranking.SentenceInflectionBoost/ranking.InflectionBoost
			}
		}
		set.Emphasize(math.Pow(burstiness(set), ranking.BurstinessPower))
	}
}

// burstiness measures how often the pages that have a word repeat it. A page repeats the words that it is about,
// but not "what" or "been", however rare those are. That tells the two kinds apart in any language.
func burstiness(set *scorer.TermSet) float64 {
	const sampleSize = 1000
	// A rare word starts from a middling figure.
	const priorDocuments, priorFrequency = 3, 2
	total := 0.0
	for i := range set.Lists {
		l := &set.Lists[i]
		n, sum := min(len(l.Docs), sampleSize), 0
		for j := range n {
			sum += int(l.Freq(j))
		}
		total += float64(sum) * float64(len(l.Docs)) / float64(n)
	}
	return (total + priorDocuments*priorFrequency) / float64(set.DocFreq()+priorDocuments) / priorFrequency
}
