package variants

import (
	"strings"
	"unicode/utf8"
)

const (
	// particles are the short English words that end a word such as "login" and also stand apart from it.
	particles = " up in on "
	// maxOdds is how much rarer than a word its halves may be. A manual has "ing" somewhere, but seldom beside "string".
	maxOdds = 4
)

// Splits gives the ways to write a folded word as two words of the site, with a space between them.
// postings gives the number of a word's postings, and is 0 for a small word.
func Splits(word string, postings func(word string) int) (splits []string) {
	least := max(postings(word)/maxOdds, 1)
	for at := range word {
		left, right := word[:at], word[at:]
		if letterCount(left) < minPartLetters || postings(left) < least {
			continue
		}
		if inList(particles, right) || letterCount(right) >= minPartLetters && postings(right) >= least {
			splits = append(splits, left+" "+right)
		}
	}
	return splits
}

func letterCount(word string) int { return utf8.RuneCountInString(word) }

// inList looks in a list that has a space before and after each word.
func inList(list, word string) bool { return strings.Contains(list, " "+word+" ") }
