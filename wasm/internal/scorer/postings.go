package scorer

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Kind says how a term of the index relates to the word that was asked for.
type Kind uint8

// The kinds of expansion.
const (
	Exact Kind = iota
	// Variant is another spelling: with other accents, in another script, or as a part of a compound.
	Variant
	// Joined is the word written as one with the word beside it.
	Joined
	Inflection
	Completion
	Fuzzy
)

// Expansion says why a term is in a set, and how much it counts there.
type Expansion struct {
	Kind  Kind
	Boost float64
	// Stemmer, if set, limits the term to the documents whose language has that stemmer.
	Stemmer string
}

// AsWritten is the expansion of the very term that was asked for.
var AsWritten = Expansion{Kind: Exact, Boost: 1}

// Postings is one term's documents in one field of one bundle.
type Postings struct {
	*format.List
	Expansion
	Term   store.Term
	Bundle *store.Bundle
	// In is the field that the list belongs to.
	In *store.Field
	// Factor is the product of the expansion's boost, the field's weight and the weight that the author gave the text.
	Factor float64
	// number is the list's index among the term's.
	number int
}

// covers reports whether the postings count for one of their documents.
func (p *Postings) covers(doc uint32) bool {
	return p.Bundle.Stemmers[p.Bundle.DocLanguages[doc]] == p.Stemmer
}

// covered gives the documents for which the postings count, numbered within their bundle.
func (p *Postings) covered(r *index.Reader) []uint32 {
	if p.Stemmer == "" {
		return p.Docs
	}
	docs := arena.Make[uint32](r.Arena, len(p.Docs))[:0]
	for _, doc := range p.Docs {
		if p.covers(doc) {
			docs = append(docs, doc)
		}
	}
	return docs
}

// Align pairs each of docs that has the term with its posting. The result lasts until the next call.
func (p *Postings) Align(r *index.Reader, docs []uint32) []docset.Pair {
	pairs := r.Align(docs, p.Docs, p.Bundle.Base)
	if p.Stemmer == "" {
		return pairs
	}
	kept := pairs[:0]
	for _, pair := range pairs {
		if p.covers(p.Docs[pair.Right]) {
			kept = append(kept, pair)
		}
	}
	return kept
}

// OneOccurrence is what one occurrence in a document adds to BM25F's frequency.
func (p *Postings) OneOccurrence(doc uint32) float64 {
	return p.Factor * p.In.Norms[p.Bundle.Lengths[p.Field][doc-p.Bundle.Base]]
}
