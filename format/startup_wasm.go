package format

import (
	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/vellum"
)

// A variable, so that the compiler does not work out the assertion itself.
var anyWalk vellum.Automaton = &boundedWalk{}

// The starter engine can only repeat the type assertions to an interface that start-up has made.
// These are the ones that the libraries make during a search.
func init() {
	_, _ = anyWalk.(vellum.FuzzyAutomaton)
	_, _ = roaring.New().FromUnsafeBytes([]byte("\x3a\x30\x00\x00\x00\x00\x00\x00")) // an empty bitmap
}
