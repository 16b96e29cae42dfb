package search

import "math"

// loosen weighs the words as those of a question, which is what a text that no page has in full mostly is.
// Its inflections are an accident of its grammar, and some of its words only hold the sentence together.
func (t *typed) loosen() {
	for _, set := range t.wordSets {
		for i := range set.lists {
			if l := &set.lists[i]; l.likeness == inflectionWeight {
				l.likeness, l.weight = looseInflectionWeight, l.weight*looseInflectionWeight/inflectionWeight
			}
		}
		set.rarity = set.idf() * math.Pow(set.burstiness(), burstinessPower)
	}
}

// burstiness is how often a page that has the set's terms has them. A page repeats the words that it is about,
// but not "what" or "been", however rare those are. That tells them apart in any language, with no list.
func (t *termSet) burstiness() float64 {
	const sample = 1000
	// A rare word starts from a middling figure.
	const priorDocuments, priorFrequency = 3, 2
	total := 0.0
	for i := range t.lists {
		l := &t.lists[i]
		n, sum := min(len(l.Docs), sample), 0
		for j := range n {
			sum += int(l.Freq(j))
		}
		total += float64(sum) * float64(len(l.Docs)) / float64(n)
	}
	return (total + priorDocuments*priorFrequency) / float64(t.count()+priorDocuments) / priorFrequency
}

// partialMatches gives the pages that have a good share of the words, counting rare words for more.
func (t *typed) partialMatches() (kept []uint32) {
	docs := t.allowed(t.s.anyOf(nodesOf(t.units)...))
	if len(docs) == 0 {
		return t.allowed()
	}
	shares := make([]float64, len(docs))
	for _, u := range t.units {
		(&constant{boost: u.idf, match: u.docs}).score(docs, shares)
	}
	least := partialShare * shares[highest(shares, 1)[0]]
	for i, doc := range docs {
		if shares[i] >= least {
			kept = append(kept, doc)
		}
	}
	return kept
}

func (t *typed) missingFrom(doc uint32) (missing []string) {
	for _, u := range t.units {
		if !matches(u, doc) {
			missing = append(missing, u.label)
		}
	}
	return missing
}
