// Package pattern tests terms against fuzzy words, wildcards and regular expressions.
package pattern

// Edits computes the Damerau-Levenshtein distance of terms from one word. An edit inserts, deletes or replaces a letter,
// or swaps two neighbours. vellum's automaton would add 167 KB to the engine, and 63 ms of set-up.
type Edits struct {
	word []rune
	rows [3][]int
}

// NewEdits prepares to measure from a word.
func NewEdits(word string) *Edits {
	e := &Edits{word: []rune(word)}
	for i := range e.rows {
		e.rows[i] = make([]int, len(e.word)+1)
	}
	return e
}

// To returns the word's edit distance from term, and from the closest prefix of term.
// A distance above maxEdits is not exact: it is only some number above maxEdits.
func (e *Edits) To(term string, maxEdits int) (whole, prefix int) {
	word, older, old, row := e.word, e.rows[0], e.rows[1], e.rows[2]
	for i := range old {
		old[i] = i
	}
	prefix, previous := len(word), rune(-1)
	for _, letter := range term {
		row[0] = old[0] + 1
		rowMin := row[0]
		for i, r := range word {
			cost := old[i]
			if r != letter {
				cost = min(cost, old[i+1], row[i]) + 1
				if i > 0 && r == previous && word[i-1] == letter {
					cost = min(cost, older[i-1]+1)
				}
			}
			row[i+1], rowMin = cost, min(rowMin, cost)
		}
		if rowMin > maxEdits {
			return maxEdits + 1, prefix
		}
		prefix = min(prefix, row[len(word)])
		older, old, row, previous = old, row, older, letter
	}
	return old[len(word)], prefix
}
