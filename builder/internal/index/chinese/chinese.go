// Package chinese cuts runs of Han characters into words, with gse's dictionaries and by its method:
// the cut whose words are likeliest together. Only the entries that the text needs are ever loaded.
package chinese

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// unknownBits is the improbability of a character that is no word. The value is gse's.
const unknownBits = 32

// Segmenter is safe for concurrent use.
type Segmenter struct {
	dictionary func() *dictionary
}

// New costs nothing until the first run is cut. Each line of userDictionary is a word, optionally
// followed by its frequency and its part of speech.
func New(userDictionary []string) *Segmenter {
	return &Segmenter{sync.OnceValue(func() *dictionary { return newDictionary(userDictionary) })}
}

// step is the best known way to reach a byte offset: by a word that starts at from.
type step struct {
	bits    float64
	from    int
	reached bool
}

// Words cuts a run into words that concatenate to it.
func (s *Segmenter) Words(run string) []string {
	if run == "" {
		return nil
	}
	d := s.dictionary()
	best := make([]step, len(run)+1)
	offer := func(start, end int, bits float64) {
		bits += best[start].bits
		if !best[end].reached || bits < best[end].bits {
			best[end] = step{bits, start, true}
		}
	}
	for start := 0; start < len(run); {
		first, size := utf8.DecodeRuneInString(run[start:])
		offer(start, start+size, unknownBits)
		candidates := d.startingWith(first)
		for end := start; end < len(run); {
			_, next := utf8.DecodeRuneInString(run[end:])
			end += next
			at, found := slices.BinarySearchFunc(candidates, run[start:end], func(e entry, word string) int {
				return strings.Compare(e.word, word)
			})
			candidates = candidates[at:]
			if found {
				offer(start, end, candidates[0].bits)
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
