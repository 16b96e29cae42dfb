package expand

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Dictionary is the word index, or the terms that a named analyzer made of one field.
type Dictionary struct {
	// Prefix starts all its keys.
	Prefix      string
	isWordIndex bool
	// hasField tells which fields' postings count.
	hasField func(*format.Field) bool
}

func anyField(*format.Field) bool { return true }

// WordIndex is the dictionary that all text fields share.
func WordIndex() Dictionary { return Dictionary{format.WordKey(""), true, anyField} }

// Dictionaries gives those that hold a field's terms as they were indexed. nil stands for every field that is InAll.
func Dictionaries(r *index.Reader, field *store.Field) (all []Dictionary) {
	if field == nil || !field.HasOwnTerms() {
		all = append(all, Dictionary{format.WordKey(""), true, func(f *format.Field) bool { return !f.HasOwnTerms() }})
	}
	for _, f := range r.Fields {
		if f.HasOwnTerms() && (f == field || field == nil && f.InAll) {
			all = append(all, Dictionary{format.OwnKey(f.Name, ""), false, anyField})
		}
	}
	return all
}

// Term gives what patterns see of a key. In the word index, that is a word without its accents.
func (d Dictionary) Term(key string) (string, bool) {
	if !d.isWordIndex {
		return key[len(d.Prefix):], true
	}
	word, isWord := format.KeyWord(key)
	return analysis.Folded(word), isWord
}

// Fold spells a text as the dictionary's terms are.
func (d Dictionary) Fold(text string) string {
	if d.isWordIndex {
		return analysis.Fold(text)
	}
	return text
}

// AddMatching adds the terms, from one up to but without another, that pass a test.
func (d Dictionary) AddMatching(set *scorer.TermSet, from, to string, test func(term string) bool) {
	d.addAccepted(set, set.Reader.LimitedScan(d.Prefix+from, d.Prefix+to), func(term string) (scorer.Expansion, bool) {
		return scorer.AsWritten, test(term)
	})
}

func (d Dictionary) addAccepted(set *scorer.TermSet, terms []store.Term, accept func(term string) (scorer.Expansion, bool)) {
	for _, found := range terms {
		term, isTerm := d.Term(found.Key)
		if !isTerm {
			continue
		}
		how, accepted := accept(term)
		if !accepted {
			continue
		}
		before := len(set.Lists)
		set.AddWhere(found, how, d.hasField)
		if len(set.Lists) > before && !set.Reader.CountExpansion() {
			return
		}
	}
}
