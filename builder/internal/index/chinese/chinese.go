// Package chinese segments runs of Han characters into words. It uses gse's dictionaries and gse's method,
// which picks the most probable sequence of words. It parses only the entries that the text needs.
package chinese

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// unknownCost is the cost of a character that is not in the dictionary. The value is gse's.
const unknownCost = 32

// Segmenter is safe for concurrent use.
type Segmenter struct {
	dictionary func() *dictionary
}

// New loads nothing until Words is first called. Each line of userDictionary is a word, optionally
// followed by its frequency and its part of speech.
func New(userDictionary []string) *Segmenter {
	return &Segmenter{sync.OnceValue(func() *dictionary { return newDictionary(userDictionary) })}
}

// step is the cheapest known segmentation up to a byte offset. Its last word starts at from.
type step struct {
	cost    float64
	from    int
	reached bool
}

// Words segments a run into words that concatenate to it.
func (s *Segmenter) Words(run string) []string {
	if run == "" {
		return nil
	}
	d := s.dictionary()
	best := make([]step, len(run)+1)
	offer := func(start, end int, cost float64) {
		cost += best[start].cost
		if !best[end].reached || cost < best[end].cost {
			best[end] = step{cost, start, true}
		}
	}
	for start := 0; start < len(run); {
		first, size := utf8.DecodeRuneInString(run[start:])
		offer(start, start+size, unknownCost)
		candidates := d.startingWith(first)
		for end := start; end < len(run); {
			_, next := utf8.DecodeRuneInString(run[end:])
			end += next
			at, found := slices.BinarySearchFunc(candidates, run[start:end], func(e entry, word string) int {
				return strings.Compare(e.word, word)
			})
			candidates = candidates[at:]
			if found {
				offer(start, end, candidates[0].cost)
			} else if len(candidates) == 0 || !strings.HasPrefix(candidates[0].word, run[start:end]) {
				break
			}
		}
		start += size
	}
	var words []string
	for end := len(run); end > 0; end = best[end].from {
		words = append(words, run[best[end].from:end])
	}
	slices.Reverse(words)
	return words
}
