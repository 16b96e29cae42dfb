package chinese

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

const (
	// userFrequency, for a word that gives none, makes it likelier than any two words that it could be cut into.
	userFrequency = 1_000_000
	// leastFrequency is gse's: rarer entries are noise.
	leastFrequency = 2
)

// dictionary knows where the lines for each leading character are, and parses them at first use.
type dictionary struct {
	shelves map[rune]*shelf
	// totalBits is log2 of all frequencies together. It counts what is not loaded too, so a cut never
	// depends on which other text came before.
	totalBits float64
}

// shelf holds the words that start with one character.
type shelf struct {
	// lines are stretches of "word frequency part-of-speech" lines. Of two for one word, the first counts.
	lines   []string
	load    sync.Once
	entries []entry
}

type entry struct {
	word string
	// bits is the word's improbability.
	bits float64
}

func newDictionary(userLines []string) *dictionary {
	d := &dictionary{shelves: map[rune]*shelf{}}
	for _, line := range userLines {
		if parts := strings.Fields(strings.ReplaceAll(line, ",", " ")); len(parts) > 0 {
			frequency := userFrequency
			if len(parts) > 1 {
				if given, err := strconv.Atoi(parts[1]); err == nil {
					frequency = max(given, leastFrequency)
				}
			}
			d.shelve(parts[0] + " " + strconv.Itoa(frequency))
		}
	}
	d.totalBits = math.Log2(float64(d.shelve(simplified) + d.shelve(traditional)))
	return d
}

// shelve files the lines of text by leading character, and returns the sum of their frequencies.
func (d *dictionary) shelve(text string) (total int) {
	for text != "" {
		first, size := utf8.DecodeRuneInString(text)
		end := 0
		for line := range strings.Lines(text) {
			if !strings.HasPrefix(line, text[:size]) {
				break
			}
			_, frequency := parseLine(line)
			total += frequency
			end += len(line)
		}
		if d.shelves[first] == nil {
			d.shelves[first] = &shelf{}
		}
		d.shelves[first].lines = append(d.shelves[first].lines, text[:end])
		text = text[end:]
	}
	return total
}

func parseLine(line string) (word string, frequency int) {
	word, rest, _ := strings.Cut(line, " ")
	for i := 0; i < len(rest) && rest[i] >= '0' && rest[i] <= '9'; i++ {
		frequency = 10*frequency + int(rest[i]-'0')
	}
	return word, frequency
}

// startingWith returns the words that start with a character, sorted.
func (d *dictionary) startingWith(first rune) []entry {
	s := d.shelves[first]
	if s == nil {
		return nil
	}
	s.load.Do(func() {
		for _, stretch := range s.lines {
			for line := range strings.Lines(stretch) {
				if word, frequency := parseLine(line); frequency >= leastFrequency {
					s.entries = append(s.entries, entry{word, max(d.totalBits-math.Log2(float64(frequency)), 0)})
				}
			}
		}
		slices.SortStableFunc(s.entries, func(a, b entry) int { return strings.Compare(a.word, b.word) })
		s.entries = slices.CompactFunc(s.entries, func(a, b entry) bool { return a.word == b.word })
	})
	return s.entries
}
