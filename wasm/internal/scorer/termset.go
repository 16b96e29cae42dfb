package scorer

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

// TermSet is some terms that score as one by BM25F, such as a word's inflections or the completions of a prefix.
type TermSet struct {
	Reader *index.Reader
	Label  string
	// Field is nil for every field that is InAll.
	Field *store.Field
	Boost float64
	Lists []Postings
	// BestTermOnly is set where just one of the terms was meant, so a document's terms do not add up.
	BestTermOnly bool
	// Bigram is set where the term is two characters of a script without spaces.
	Bigram bool
	// Character is set where the terms are all the bigrams that start with one character.
	Character bool
	// Prefetched are the ranges whose offsets were fetched with them.
	Prefetched []RangeID

	// words are the terms from the word index, and ownKeys the keys from fields with a dictionary of their own.
	words, ownKeys []string
	sorted         bool
	postings       int

	// The union of the lists is made when it is first needed: in sparse if that takes less room, else in dense.
	united   bool
	sparse   []uint32
	dense    docset.Bitset
	docCount int
	idf      float64
	// emphasis is what idf has been multiplied by.
	emphasis float64
}

// NewTermSet makes an empty set.
func NewTermSet(r *index.Reader, label string, field *store.Field, boost float64) *TermSet {
	return &TermSet{Reader: r, Label: label, Field: field, Boost: boost, emphasis: 1}
}

// Copy makes a set with the same terms, to which more can be added.
func (t *TermSet) Copy(label string, boost float64) *TermSet {
	c := NewTermSet(t.Reader, label, t.Field, boost)
	c.Lists, c.words, c.postings, c.Prefetched = slices.Clone(t.Lists), slices.Clone(t.words), t.postings, t.Prefetched
	c.BestTermOnly = t.BestTermOnly
	return c
}

// KindOf says how a term of the word index came into the set.
func (t *TermSet) KindOf(term string) Kind {
	key := format.WordKey(term)
	for i := range t.Lists {
		if t.Lists[i].Term.Key == key {
			return t.Lists[i].Kind
		}
	}
	if t.Character || !t.HasKind(Variant) {
		return Exact
	}
	return Variant
}

// Empty reports whether the set has no term.
func (t *TermSet) Empty() bool { return len(t.Lists) == 0 }

// Add takes those of a term's lists that are in the set's field.
func (t *TermSet) Add(term store.Term, how Expansion) {
	t.AddWhere(term, how, func(*format.Field) bool { return true })
}

// StartsTerm reports whether the i-th list is the first of its term's.
func (t *TermSet) StartsTerm(i int) bool {
	return i == 0 || t.Lists[i].Term.Entry != t.Lists[i-1].Term.Entry
}

// Reserve makes room for some terms, of which a prefix has thousands.
func (t *TermSet) Reserve(terms []store.Term) {
	lists := 0
	for _, term := range terms {
		lists += len(term.Lists)
	}
	t.Lists, t.words = slices.Grow(t.Lists, lists), slices.Grow(t.words, len(terms))
}

// AddWhere is Add for only some fields.
func (t *TermSet) AddWhere(term store.Term, how Expansion, wanted func(*format.Field) bool) {
	b, before := term.Range.Bundle, len(t.Lists)
	if how.Stemmer != "" && !slices.ContainsFunc(b.Stemmers, func(other string) bool { return other != how.Stemmer }) {
		how.Stemmer = "" // It covers every document.
	}
	for i := range term.Lists {
		list := &term.Lists[i]
		own, field := &b.Fields[list.Field], b.Joined[list.Field]
		if (field == t.Field || t.Field == nil && own.InAll) && wanted(own) {
			factor := how.Boost * own.Weight * float64(list.Weight) / format.NormalWeight
			t.Lists = append(t.Lists, Postings{list, how, term, b, field, factor, i})
			t.postings += len(list.Docs)
		}
	}
	if len(t.Lists) == before {
		return
	}
	if word, isWord := format.KeyWord(term.Key); isWord {
		t.words = append(t.words, word)
	} else {
		t.ownKeys = append(t.ownKeys, term.Key)
	}
}

// HasWords reports whether any term is from the word index.
func (t *TermSet) HasWords() bool { return len(t.words) > 0 }

// HasOwnTerms reports whether any term is from a field's own dictionary.
func (t *TermSet) HasOwnTerms() bool { return len(t.ownKeys) > 0 }

// Has reports whether a term is in the set. ownPrefix starts the keys of a field's own dictionary, and is empty for the word index.
func (t *TermSet) Has(term, ownPrefix string) bool {
	if !t.sorted {
		slices.Sort(t.words)
		slices.Sort(t.ownKeys)
		t.sorted = true
	}
	terms := t.words
	if ownPrefix != "" {
		terms, term = t.ownKeys, ownPrefix+term
	}
	// Nearly every token of a text fails on its first letter.
	if len(terms) == 0 || term == "" || terms[0] != "" && (term[0] < terms[0][0] || term[0] > terms[len(terms)-1][0]) {
		return false
	}
	_, found := slices.BinarySearch(terms, term)
	return found
}

func (t *TermSet) unite() {
	if t.united {
		return
	}
	t.united = true
	switch {
	case len(t.Lists) == 1 && t.Lists[0].Bundle.Base == 0:
		t.sparse = t.Lists[0].covered(t.Reader)
	case t.postings*256 < t.Reader.Documents:
		for i := range t.Lists {
			for _, doc := range t.Lists[i].covered(t.Reader) {
				t.sparse = append(t.sparse, doc+t.Lists[i].Bundle.Base)
			}
		}
		slices.Sort(t.sparse)
		t.sparse = slices.Compact(t.sparse)
	default:
		t.dense = docset.NewBitset(t.Reader.Arena, t.Reader.Documents)
		for i := range t.Lists {
			t.dense.Add(t.Lists[i].covered(t.Reader), t.Lists[i].Bundle.Base)
		}
	}
	t.docCount = len(t.sparse) + t.dense.Count()
	t.idf = idf(t.docCount, t.Reader.Documents)
}

// DocFreq is the number of documents that match.
func (t *TermSet) DocFreq() int {
	t.unite()
	return t.docCount
}

// IDF is the inverse document frequency.
func (t *TermSet) IDF() float64 {
	t.unite()
	return t.idf
}

// SetIDF replaces the inverse document frequency.
func (t *TermSet) SetIDF(idf float64) {
	t.unite()
	t.idf = idf
}

// Emphasize makes the word count so many times more, among pages and among sections.
func (t *TermSet) Emphasize(factor float64) {
	t.SetIDF(t.IDF() * factor)
	t.emphasis *= factor
}

func (t *TermSet) Cost() int { return t.postings }

func (t *TermSet) Docs(within []uint32) []uint32 {
	t.unite()
	if t.dense != nil {
		return t.dense.Docs(t.Reader.Arena, within)
	}
	return docset.Intersect(t.sparse, within)
}

func (t *TermSet) Score(docs []uint32, scores []float64) {
	if t.Boost != 0 && !t.Empty() {
		AddBM25(t.Reader, scores, t.frequencies(docs), t.Boost*t.IDF())
	}
}

func (t *TermSet) Explain(doc uint32) Explanation {
	return explainBM25(t.Reader, t.Label, t.Field, t.Boost, t.IDF(), t.frequencies([]uint32{doc})[0])
}

// InTitles gives two numbers for each of docs: the boost of the set's best term in the title,
// and how many of the title's words are in the set.
func (t *TermSet) InTitles(docs []uint32) (boosts, words []float64) {
	boosts, words = t.Reader.Scores(len(docs)), t.Reader.Scores(len(docs))
	for i := range t.Lists {
		if l := &t.Lists[i]; l.In == t.Reader.Title && l.Factor > 0 {
			strength := min(float64(l.Weight)/format.NormalWeight, 1)
			for _, p := range l.Align(t.Reader, docs) {
				boosts[p.Left] = max(boosts[p.Left], l.Boost*strength)
				words[p.Left] += strength * float64(l.Freq(int(p.Right)))
			}
		}
	}
	return boosts, words
}
