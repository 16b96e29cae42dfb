// Package index is what the stages of a request read: its bundles as one index, narrowed to the request's language.
package index

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Reader serves one round of one request.
type Reader struct {
	*store.Session
	// Title and Headings are nil where no document has them.
	Title, Headings *store.Field
	// Scope is the documents in the request's language, or nil for all. Stemmers are those of its languages.
	Scope    []uint32
	Stemmers []string
	// SmallWords has the list of each language in scope, that of the language with the most documents first.
	SmallWords []string

	// These buffers hold the last result of Align and of Tokenize.
	pairs  []docset.Pair
	tokens []analysis.Token

	allDocs []uint32
	// These count against the request's limits.
	words, expandedTerms, scannedRanges int
}

// NewReader narrows a session to the pages in one language, and those in none. "" stands for every language.
func NewReader(session *store.Session, language string) *Reader {
	r := &Reader{Session: session, Title: session.Field(format.TitleField), Headings: session.Field(format.HeadingsField)}
	locales := localesFor(language, r.Bundles)
	inScope := func(other string) bool { return language == "" || other == "" || slices.Contains(locales, other) }
	narrowed, mostDocs := false, 0
	for _, b := range r.Bundles {
		for i, stemmer := range b.Stemmers {
			if !inScope(b.Locales[i]) {
				narrowed = true
				continue
			}
			if stemmer != "" && !slices.Contains(r.Stemmers, stemmer) {
				r.Stemmers = append(r.Stemmers, stemmer)
			}
			r.SmallWords = append(r.SmallWords, b.SmallWords[i])
			if last := len(r.SmallWords) - 1; b.DocCounts[i] > mostDocs && b.SmallWords[i] != "" {
				r.SmallWords[0], r.SmallWords[last], mostDocs = r.SmallWords[last], r.SmallWords[0], b.DocCounts[i]
			}
		}
	}
	if !narrowed {
		return r
	}
	r.Scope = arena.Make[uint32](r.Arena, r.Documents)[:0]
	for _, b := range r.Bundles {
		for doc := b.Base; doc < b.End; doc++ {
			if inScope(b.Locales[b.DocLanguages[doc-b.Base]]) {
				r.Scope = append(r.Scope, doc)
			}
		}
	}
	return r
}

// AllDocs lists the documents of a set for which nil stands for every document.
func (r *Reader) AllDocs(within []uint32) []uint32 {
	if within != nil {
		return within
	}
	if r.allDocs == nil {
		r.allDocs = arena.Make[uint32](r.Arena, r.Documents)
		for doc := range r.allDocs {
			r.allDocs[doc] = uint32(doc)
		}
	}
	return r.allDocs
}

// Tokenize runs Findling's analyzer, and gives the tokens and the positions that they take. The tokens last until the next call.
func (r *Reader) Tokenize(text string) (tokens []analysis.Token, positions int) {
	r.tokens, positions = formatv2.Tokenize(r.tokens[:0], text)
	return r.tokens, positions
}

// Align is docset.Align. The pairs last until the next call.
func (r *Reader) Align(left, right []uint32, base uint32) []docset.Pair {
	r.pairs = docset.Align(arena.Grow(r.Arena, r.pairs[:0], min(len(left), len(right))), left, right, base)
	return r.pairs
}

// Scores gives n zeros, which last for this round.
func (r *Reader) Scores(n int) []float64 { return arena.Make[float64](r.Arena, n) }
