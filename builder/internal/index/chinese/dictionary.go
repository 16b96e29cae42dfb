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
	// userFrequency is given to a user's word that has none. It makes the word more probable than any way of splitting it.
	userFrequency = 1_000_000
	// minFrequency is gse's: rarer entries are noise.
	minFrequency = 2
)

// dictionary knows where the lines for each leading character are, and parses them at first use.
type dictionary struct {
	buckets map[rune]*bucket
	// logTotal is log2 of the sum of all frequencies. It includes the entries that are not parsed yet, so that
	// a segmentation never depends on which text came before.
	logTotal float64
}

// bucket holds the words that start with one character.
type bucket struct {
	// lines has chunks of "word frequency part-of-speech" lines. If a word has two lines, the first counts.
	lines   []string
	load    sync.Once
	entries []entry
}

type entry struct {
	word string
	// cost is -log2 of the word's probability.
	cost float64
}

func newDictionary(userLines []string) *dictionary {
	d := &dictionary{buckets: map[rune]*bucket{}}
	for _, line := range userLines {
		if parts := strings.Fields(strings.ReplaceAll(line, ",", " ")); len(parts) > 0 {
			frequency := userFrequency
			if len(parts) > 1 {
				if given, err := strconv.Atoi(parts[1]); err == nil {
					frequency = max(given, minFrequency)
				}
			}
			d.addLines(parts[0] + " " + strconv.Itoa(frequency))
		}
	}
	d.logTotal = math.Log2(float64(d.addLines(simplified) + d.addLines(traditional)))
	return d
}

// addLines sorts the lines of text into buckets by their first character, and returns the sum of their frequencies.
func (d *dictionary) addLines(text string) (total int) {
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
		if d.buckets[first] == nil {
			d.buckets[first] = &bucket{}
		}
		d.buckets[first].lines = append(d.buckets[first].lines, text[:end])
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
	s := d.buckets[first]
	if s == nil {
		return nil
	}
	s.load.Do(func() {
		for _, chunk := range s.lines {
			for line := range strings.Lines(chunk) {
				if word, frequency := parseLine(line); frequency >= minFrequency {
					s.entries = append(s.entries, entry{word, max(d.logTotal-math.Log2(float64(frequency)), 0)})
				}
			}
		}
		slices.SortStableFunc(s.entries, func(a, b entry) int { return strings.Compare(a.word, b.word) })
		s.entries = slices.CompactFunc(s.entries, func(a, b entry) bool { return a.word == b.word })
	})
	return s.entries
}
