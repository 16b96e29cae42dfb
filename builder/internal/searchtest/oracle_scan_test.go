package searchtest

import (
	"math"
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
)

// scan answers queries by reading every document, as docs/ranking.md defines the scores.
type scan struct {
	docs []doc
	// values has, by field and document, the words of each value.
	values map[string][][][]string
	norms  map[string][]float64
}

// scores has a score for each document that matches, by its index.
type scores map[int]float64

func newScan(docs []doc) *scan {
	s := &scan{docs: docs, values: map[string][][][]string{}, norms: map[string][]float64{}}
	for _, field := range []string{"title", "body"} {
		var lengths []float64
		total, count := 0.0, 0.0
		for _, d := range docs {
			texts := map[string][]string{"title": {d.Title}, "body": d.Body}[field]
			var values [][]string
			for _, text := range texts {
				values = append(values, strings.Fields(text))
			}
			length := float64(format.DecodeLength(format.EncodeLength(len(slices.Concat(values...)))))
			s.values[field], lengths = append(s.values[field], values), append(lengths, length)
			total, count = total+length, count+min(length, 1)
		}
		for _, length := range lengths {
			ratio := length / (total / count)
			if ratio > 1 {
				ratio = math.Sqrt(ratio)
			}
			s.norms[field] = append(s.norms[field], 1-oracleB+oracleB*ratio)
		}
	}
	return s
}

// frequencies sums what count finds in each value of a field, or of both where field is "".
func (s *scan) frequencies(field string, count func(words []string) float64) scores {
	found := scores{}
	for _, name := range []string{"body", "title"} {
		for i, values := range s.values[name] {
			for _, words := range values {
				if field != "" && field != name {
					continue
				}
				if n := count(words); n > 0 {
					found[i] += n * oracleWeights[name] / s.norms[name][i]
				}
			}
		}
	}
	return found
}

func (s *scan) idf(documents int) float64 {
	return math.Log(1 + (float64(len(s.docs)-documents)+0.5)/(float64(documents)+0.5))
}

func saturate(frequencies scores, idf float64) scores {
	for i, f := range frequencies {
		frequencies[i] = idf * f * (oracleK1 + 1) / (f + oracleK1)
	}
	return frequencies
}

// terms scores as one term all those whose likeness is not zero.
func (s *scan) terms(field string, likeness func(word string) float64) scores {
	known := map[string]float64{}
	found := s.frequencies(field, func(words []string) (sum float64) {
		for _, word := range words {
			if _, ok := known[word]; !ok {
				known[word] = likeness(word)
			}
			sum += known[word]
		}
		return sum
	})
	return saturate(found, s.idf(len(found)))
}

func (s *scan) termsWhere(field string, test func(word string) bool) scores {
	return s.terms(field, func(word string) float64 {
		if test(word) {
			return 1
		}
		return 0
	})
}

func (s *scan) term(field string, anyOf ...string) scores {
	return s.termsWhere(field, func(word string) bool { return slices.Contains(anyOf, word) })
}

func (s *scan) fuzzy(field, term string, most, prefix int) scores {
	return s.terms(field, func(word string) float64 {
		if d := edits(term, word); d <= most && strings.HasPrefix(word, term[:prefix]) {
			return 1 / float64(1+d)
		}
		return 0
	})
}

func edits(a, b string) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			table[i][j] = min(table[i-1][j], table[i][j-1], table[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				table[i][j] = table[i-1][j-1]
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}

// leastMoves tries every way to place the terms so that the last lies at one word.
func leastMoves(words []string, terms [][]string, last, slop int) int {
	if last < 0 || last >= len(words) || !slices.Contains(terms[len(terms)-1], words[last]) {
		return slop + 1
	}
	if len(terms) == 1 {
		return 0
	}
	least := slop + 1
	for before := last - 1 - slop; before <= last-1+slop; before++ {
		if before != last {
			least = min(least, max(last-1-before, before-last+1)+leastMoves(words, terms[:len(terms)-1], before, slop))
		}
	}
	return least
}

func (s *scan) phrase(field string, terms [][]string, slop int) scores {
	idf := 0.0
	for _, alternatives := range terms {
		idf += s.idf(len(s.term(field, alternatives...)))
	}
	return saturate(s.frequencies(field, func(words []string) (sum float64) {
		for last := range words {
			if moves := leastMoves(words, terms, last, slop); moves <= slop {
				sum += 1 / float64(1+moves)
			}
		}
		return sum
	}), idf)
}

func (s *scan) where(test func(d doc) bool) scores {
	found := scores{}
	for i, d := range s.docs {
		if test(d) {
			found[i] = 1
		}
	}
	return found
}

// combine sums the documents that match all of must, so many of should and none of mustNot.
func (s *scan) combine(must, should []scores, least int, mustNot []scores) scores {
	found := scores{}
	for i := range s.docs {
		matched, total := [3]int{}, 0.0
		for group, clauses := range [][]scores{must, should, mustNot} {
			for _, clause := range clauses {
				if score, ok := clause[i]; ok {
					matched[group], total = matched[group]+1, total+score
				}
			}
		}
		if matched[0] == len(must) && matched[1] >= least && matched[2] == 0 {
			found[i] = total
		}
	}
	return found
}
