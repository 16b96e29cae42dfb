package copies

import (
	"iter"
	"slices"
	"unicode"
)

const (
	sketchSize = 64
	// Pages that resemble each other this much are copies, if their titles or a canonical link say so too.
	similar = 0.3
	// Pages that resemble each other this much are copies whatever their titles.
	nearlyEqual = 0.8
)

// Sketch is a MinHash of a text: the smallest hashes of its pairs of words, in order.
type Sketch []uint32

// NewSketch sketches the texts of a page's blocks.
func NewSketch(texts iter.Seq[string]) Sketch {
	const offset, prime = 2166136261, 16777619 // FNV-1a
	s := make(Sketch, 0, sketchSize+1)
	for text := range texts {
		var previous, word uint32 = 0, offset
		for _, r := range text + " " {
			isLetter := unicode.IsLetter(r) || unicode.IsDigit(r)
			if isLetter {
				word = (word ^ uint32(r)) * prime
			}
			// In scripts without spaces, each character stands for a word.
			if word != offset && (!isLetter || r >= '⺀') {
				s = s.with(mix(previous*31 + word))
				previous, word = word, offset
			}
		}
	}
	return s
}

func mix(h uint32) uint32 {
	h = (h ^ h>>16) * 0x85ebca6b
	return h ^ h>>13
}

func (s Sketch) with(hash uint32) Sketch {
	if len(s) == sketchSize && hash >= s[sketchSize-1] {
		return s
	}
	if at, found := slices.BinarySearch(s, hash); !found {
		s = slices.Insert(s, at, hash)
	}
	return s[:min(len(s), sketchSize)]
}

// Resemblance estimates the share of all pairs of words in either text that are in both.
func (s Sketch) Resemblance(other Sketch) float64 {
	shared, all := 0, 0
	for ; all < sketchSize && len(s)+len(other) > 0; all++ {
		switch {
		case len(other) == 0 || len(s) > 0 && s[0] < other[0]:
			s = s[1:]
		case len(s) == 0 || other[0] < s[0]:
			other = other[1:]
		default:
			s, other, shared = s[1:], other[1:], shared+1
		}
	}
	return float64(shared) / float64(max(all, 1))
}
