package scorer

import (
	"slices"

	"github.com/findling-search/findling/wasm/internal/store"
)

// Contains reports whether the set has a term for the documents of a stemmer, or for all documents if stemmer is "".
func (t *TermSet) Contains(term store.Term, stemmer string) bool {
	return hasTerm(t.Lists, term, stemmer)
}

func hasTerm(lists []Postings, term store.Term, stemmer string) bool {
	for i := range lists {
		if l := &lists[i]; l.Term.Entry == term.Entry && (l.Stemmer == "" || l.Stemmer == stemmer) {
			return true
		}
	}
	return false
}

// AddNew adds those of some distinct terms that the set lacks.
func (t *TermSet) AddNew(terms []store.Term, how Expansion) {
	known := t.Lists
	t.Reserve(terms)
	for _, term := range terms {
		if !hasTerm(known, term, how.Stemmer) {
			t.Add(term, how)
		}
	}
}

// AlsoMark has terms highlighted whose postings the set holds under another key.
func (t *TermSet) AlsoMark(terms ...string) { t.words = append(t.words, terms...) }

// HasKind reports whether any term came into the set in a given way.
func (t *TermSet) HasKind(kind Kind) bool {
	for i := range t.Lists {
		if t.Lists[i].Kind == kind {
			return true
		}
	}
	return false
}

// WithoutVariants gives a set that matches only the spelling that was typed.
func (t *TermSet) WithoutVariants() *TermSet {
	if !t.HasKind(Variant) {
		return t
	}
	c := t.Copy(t.Label, 0)
	c.Lists = slices.DeleteFunc(c.Lists, func(l Postings) bool { return l.Kind == Variant })
	return c
}
