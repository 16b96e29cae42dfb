package search

import (
	"math"
	"slices"
	"strconv"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/store"
)

// termSet is some terms that score as one by BM25F: a word's forms, say, or the completions of a prefix.
type termSet struct {
	s     *searcher
	label string
	// field is nil for every field that is InAll.
	field *store.Field
	boost float64
	lists []postings
	// words and ownKeys are what a highlight looks for.
	words, ownKeys []string
	sorted         bool
	// located are the ranges whose positions come with them. Where it is nil, those of the first term are loaded when needed.
	located []rangeID
	// rivals is set where only one of the terms was meant, as with the completions of a word.
	rivals bool
	// pair is set where the term is two characters of a typed run.
	pair bool
	// character is set where the terms are the pairs that start with one.
	character bool
	postings  int

	// The matches are joined when they are first needed: in few if that takes less room, else in many.
	few       []uint32
	many      bitset
	documents int
	rarity    float64
	joined    bool
}

// postings is one list of a termSet.
type postings struct {
	*format.List
	term   store.Term
	number int
	bundle *store.Bundle
	field  *store.Field
	// likeness is 1 for the very term that was asked for; weight includes the field's and the author's.
	likeness, weight float64
	// stemmer, if set, limits the list to the documents that it stems.
	stemmer string
}

func (s *searcher) newSet(label string, field *store.Field, boost float64) *termSet {
	return &termSet{s: s, label: label, field: field, boost: boost}
}

// add takes those of a term's lists that are in the set's field.
func (t *termSet) add(term store.Term, likeness float64, stemmer string) {
	t.addWhere(term, likeness, stemmer, func(*format.Field) bool { return true })
}

func (t *termSet) addWhere(term store.Term, likeness float64, stemmer string, wanted func(*format.Field) bool) {
	b, before := term.Range.Bundle, len(t.lists)
	if stemmer != "" && !slices.ContainsFunc(b.Stemmers, func(other string) bool { return other != stemmer }) {
		stemmer = ""
	}
	for i := range term.Lists {
		list := &term.Lists[i]
		own, field := &b.Fields[list.Field], b.Joined[list.Field]
		if (field == t.field || t.field == nil && own.InAll) && wanted(own) {
			weight := likeness * own.Weight * float64(list.Weight) / format.NormalWeight
			t.lists = append(t.lists, postings{list, term, i, b, field, likeness, weight, stemmer})
			t.postings += len(list.Docs)
		}
	}
	if len(t.lists) == before {
		return
	}
	if word, isWord := format.KeyWord(term.Key); isWord {
		t.words = append(t.words, word)
	} else {
		t.ownKeys = append(t.ownKeys, term.Key)
	}
}

// align pairs each of docs that the list has with its posting. The result lasts until the next call.
func (t *termSet) align(l *postings, docs []uint32) []pair {
	pairs := align(t.s.pairs[:0], docs, l.Docs, l.bundle.Base)
	if t.s.pairs = pairs; l.stemmer == "" {
		return pairs
	}
	kept := pairs[:0]
	for _, p := range pairs {
		if l.covers(l.Docs[p.right]) {
			kept = append(kept, p)
		}
	}
	return kept
}

func (l *postings) covers(doc uint32) bool {
	return l.bundle.Stemmers[l.bundle.DocLanguages[doc]] == l.stemmer
}

// covered gives the list's documents, counted from its bundle's first.
func (l *postings) covered() (docs []uint32) {
	if l.stemmer == "" {
		return l.Docs
	}
	for _, doc := range l.Docs {
		if l.covers(doc) {
			docs = append(docs, doc)
		}
	}
	return docs
}

// worth is what one occurrence in a document adds to BM25F's frequency.
func (l *postings) worth(doc uint32) float64 {
	return l.weight * l.field.Norms[l.bundle.Lengths[l.Field][doc-l.bundle.Base]]
}

func (t *termSet) join() {
	if t.joined {
		return
	}
	switch t.joined = true; {
	case len(t.lists) == 1 && t.lists[0].bundle.Base == 0:
		t.few = t.lists[0].covered()
	case t.postings*256 < t.s.Documents:
		for i := range t.lists {
			for _, doc := range t.lists[i].covered() {
				t.few = append(t.few, doc+t.lists[i].bundle.Base)
			}
		}
		slices.Sort(t.few)
		t.few = slices.Compact(t.few)
	default:
		t.many = newBitset(t.s.Documents)
		for i := range t.lists {
			t.many.add(t.lists[i].covered(), t.lists[i].bundle.Base)
		}
	}
	t.documents = len(t.few) + t.many.count()
	t.rarity = math.Log(1 + (float64(t.s.Documents-t.documents)+0.5)/(float64(t.documents)+0.5))
}

// count is the number of documents that match.
func (t *termSet) count() int {
	t.join()
	return t.documents
}

func (t *termSet) idf() float64 {
	t.join()
	return t.rarity
}

func (t *termSet) cost() int { return t.postings }

func (t *termSet) docs(within []uint32) []uint32 {
	if t.join(); t.many != nil {
		return t.many.docs(within)
	}
	return intersect(t.few, within)
}

// frequencies gives BM25F's frequency in each of docs: that of each field, weighed and set against its length.
func (t *termSet) frequencies(docs []uint32) []float64 {
	frequencies := make([]float64, len(docs))
	// Of rivals, own sums the term that each document had last, and frequencies keeps the best.
	var own []float64
	var last []*format.Entry
	if t.rivals {
		own, last = make([]float64, len(docs)), make([]*format.Entry, len(docs))
	}
	for i := range t.lists {
		l := &t.lists[i]
		norms, lengths := &l.field.Norms, l.bundle.Lengths[l.Field]
		for _, p := range t.align(l, docs) {
			frequency := l.weight * norms[lengths[l.Docs[p.right]]]
			if l.Freqs != nil {
				frequency *= float64(l.Freqs[p.right])
			}
			if !t.rivals {
				frequencies[p.left] += frequency
				continue
			}
			if last[p.left] != l.term.Entry {
				last[p.left], own[p.left] = l.term.Entry, 0
			}
			if own[p.left] += frequency; own[p.left] > frequencies[p.left] {
				frequencies[p.left] = own[p.left]
			}
		}
	}
	return frequencies
}

func (t *termSet) score(docs []uint32, scores []float64) {
	if t.boost != 0 && len(t.lists) > 0 {
		t.s.addSaturated(scores, t.frequencies(docs), t.boost*t.idf())
	}
}

func (t *termSet) explain(doc uint32) explanation {
	return t.s.explainBM25(t.label, t.field, t.boost, t.idf(), t.frequencies([]uint32{doc})[0])
}

// addSaturated is the heart of BM25: each further occurrence adds less.
func (s *searcher) addSaturated(scores, frequencies []float64, weight float64) {
	k1 := s.Settings.K1
	weight *= k1 + 1
	for i, frequency := range frequencies {
		if frequency > 0 {
			scores[i] += weight * frequency / (k1 + frequency)
		}
	}
}

func (s *searcher) explainBM25(label string, field *store.Field, boost, idf, frequency float64) explanation {
	var score [1]float64
	s.addSaturated(score[:], []float64{frequency}, boost*idf)
	if field != nil {
		label = field.Name + ":" + label
	}
	return explanation{value: score[0], message: "BM25F of " + label + ", with weight " + rounded(boost) +
		", idf " + rounded(idf) + " and weighted frequency " + rounded(frequency)}
}

func rounded(n float64) string { return strconv.FormatFloat(n, 'g', 4, 64) }
