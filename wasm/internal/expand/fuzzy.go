package expand

import (
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// addFuzzy adds the terms within the query's number of edits. Each edit makes a term count for less.
func (d Dictionary) addFuzzy(set *scorer.TermSet, term string, q *query.Query) {
	r, letters, maxEdits := set.Reader, []rune(term), q.Fuzziness
	if maxEdits == query.AutoFuzziness {
		maxEdits = min(len(letters)/3, query.MaxFuzziness)
	}
	prefix, edits := string(letters[:min(q.PrefixLength, len(letters))]), pattern.NewEdits(term)
	accept := func(other string) (scorer.Expansion, bool) {
		longer := utf8.RuneCountInString(other) - len(letters)
		if max(longer, -longer) > maxEdits || !strings.HasPrefix(other, prefix) {
			return scorer.Expansion{}, false
		}
		distance, _ := edits.To(other, maxEdits)
		return scorer.Expansion{Kind: scorer.Fuzzy, Boost: 1 / float64(1+distance)}, distance <= maxEdits
	}
	if !d.isWordIndex || prefix != "" || hasFewWords(r) || !inSpellingLists(term, maxEdits) {
		d.addAccepted(set, r.LimitedScan(d.Prefix+prefix, format.KeyAfter(d.Prefix+prefix)), accept)
		return
	}
	// The spelling lists are a small part of the dictionary, since they have no postings.
	lists := SpellingLists(r, letters, len(letters)-1, len(letters)+1)
	if maxEdits > 1 {
		lists = r.LimitedScan(format.FirstLetterKey(0, 0), format.FirstLetterKey(utf8.MaxRune, 0))
	}
	var words []string
	for _, list := range lists {
		for _, word := range list.Forms {
			if _, accepted := accept(word); accepted {
				words = append(words, word)
			}
		}
	}
	for _, word := range distinct(words) {
		d.addAccepted(set, Spellings(r, word), accept)
	}
}

// hasFewWords reports whether loading the whole word index costs little more than one look-up.
func hasFewWords(r *index.Reader) bool {
	const fewRanges = 8
	for _, b := range r.Bundles {
		if len(b.Ranges(format.WordKey(""), format.KeyAfter(format.WordKey("")))) > fewRanges {
			return false
		}
	}
	return true
}

// inSpellingLists reports whether the spelling lists have all the words within some edits of a term.
func inSpellingLists(term string, edits int) bool {
	letters := utf8.RuneCountInString(term)
	return analysis.IsAlphabetic(term) && letters-edits > 1 && letters+edits <= format.MaxSpelledLetters
}

// SpellingLists gives the lists of words that may be near one. They are the words with its first letter and a length
// from shortest to longest, and the words with its last letter and a length within one of its own.
func SpellingLists(r *index.Reader, letters []rune, shortest, longest int) []store.Term {
	first, last, n := letters[0], letters[len(letters)-1], len(letters)
	return append(r.LimitedScan(format.FirstLetterKey(first, max(shortest, 0)), format.FirstLetterKey(first, longest+1)),
		r.LimitedScan(format.LastLetterKey(last, n-1), format.LastLetterKey(last, n+2))...)
}
