package index

import (
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// The limits on the work of one request. docs/queries.md lists them.
const (
	// One typed text alone never reaches maxWords.
	maxWords         = 4 * query.MaxClauses
	maxExpandedTerms = 20_000
	maxScannedRanges = 4000
)

// CountWords counts a query's words against the limit, and reports whether the request may go on.
func (r *Reader) CountWords(words int) bool {
	r.words += words
	if r.words > maxWords {
		r.Exceed("the number of words", maxWords)
	}
	return r.Err == nil
}

// CountExpansion counts a term that a pattern matched, and reports whether the request may go on.
func (r *Reader) CountExpansion() bool {
	r.expandedTerms++
	if r.expandedTerms > maxExpandedTerms {
		r.Exceed("the number of terms that patterns expand to", maxExpandedTerms)
	}
	return r.Err == nil
}

// LimitedScan is Scan for a span of keys that may be very wide.
func (r *Reader) LimitedScan(from, to string) []store.Term {
	for _, b := range r.Bundles {
		r.scannedRanges += len(b.Ranges(from, to))
	}
	if r.scannedRanges > maxScannedRanges {
		r.Exceed("the number of dictionary ranges to scan (start patterns with a few letters)", maxScannedRanges)
		return nil
	}
	return r.Scan(from, to)
}
