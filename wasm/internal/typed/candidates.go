package typed

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// candidate is a word that a typo may stand for.
type candidate struct {
	word string
	// cost is the number of edits, adjusted for how common that kind of slip is.
	cost float64
	// commonness is the bit length of the word's number of postings.
	commonness int
	// needsContext is set where the candidate counts only on a page that has the other words.
	needsContext bool
}

// candidatesFor gives the likeliest corrections of a word, the likeliest first.
func candidatesFor(r *index.Reader, w word) (likeliest []candidate) {
	typo := analysis.Folded(w.term)
	letters := []rune(typo)
	n := len(letters)
	if n < ranking.OneEditLetters || n > format.MaxSpelledLetters {
		return nil
	}
	maxEdits := 1
	if n >= ranking.TwoEditsInContextLetters {
		maxEdits = 2
	}
	longest, unfinished := n+maxEdits, w.unfinished && n >= ranking.UnfinishedLetters
	if unfinished {
		longest = format.MaxSpelledLetters
	}
	edits := pattern.NewEdits(typo)
	var found []candidate
	var likelihoods []float64
	for _, list := range expand.SpellingLists(r, letters, n-maxEdits, longest) {
		for i, spelling := range list.Forms {
			c := candidate{word: spelling, commonness: int(list.Commonness[i])}
			switch toWord, toPrefix := edits.To(spelling, maxEdits); {
			case toWord == 0:
				continue
			case toWord <= maxEdits && (toWord == 1 || !unfinished || toPrefix > 1 || n >= ranking.TwoEditsLetters):
				c.cost = float64(toWord) + slipCost(letters, []rune(spelling))
				// Nearly every short word is a single letter away from another.
				c.needsContext = toWord == 2 && n < ranking.TwoEditsLetters || n == ranking.OneEditLetters && c.cost >= 1
			case unfinished && toPrefix == 1:
				c.cost = ranking.UnfinishedCost
			default:
				continue
			}
			if !slices.Contains(found, c) {
				found, likelihoods = append(found, c), append(likelihoods, c.likelihood())
			}
		}
	}
	for _, i := range topk.Highest(likelihoods, ranking.MaxCandidates) {
		likeliest = append(likeliest, found[i])
	}
	return likeliest
}

// slipCost is what to add to the number of edits for the kind of slip that leads from a word to a typo.
func slipCost(typo, word []rune) (cost float64) {
	if typo[0] != word[0] {
		cost = ranking.FirstLetterCost
	}
	a, b := slices.Clone(typo), slices.Clone(word)
	doubled := slices.Equal(slices.Compact(slices.Clone(a)), slices.Compact(slices.Clone(b)))
	slices.Sort(a)
	slices.Sort(b)
	switch {
	case doubled || slices.Equal(a, b):
		return cost - ranking.SwapDiscount
	case len(word) > len(typo):
		return cost - ranking.DroppedLetterDiscount
	}
	return cost
}

func (c candidate) likelihood() float64 { return float64(c.commonness) - ranking.EditPenalty*c.cost }

// isSlightSlipOf reports whether a word that has other readings could well be a slip for the candidate: its letters are
// swapped or doubled, or one in its second half is wrong. A last letter that differs is more likely another ending.
func (c candidate) isSlightSlipOf(s suspect) bool {
	typo, same := analysis.Folded(s.term), 0
	for same < min(len(typo), len(c.word)) && typo[same] == c.word[same] {
		same++
	}
	isSlight := c.cost <= 1-ranking.SwapDiscount || c.cost <= 1 && 2*same >= len(typo)
	return isSlight && utf8.RuneCountInString(typo[same:]) > 1 && !s.guesses.Has(c.word, "")
}

// outweighs reports whether a slip explains a word better than the stemmer does, which also takes
// "referrence" to "referrer". It must be a small slip, of a far commoner word with another stem.
func (c candidate) outweighs(inflections *scorer.TermSet) bool {
	return c.cost < 1 && math.Ldexp(0.5, c.commonness) >= float64(ranking.RelativeOdds*inflections.DocFreq()) && !inflections.Has(c.word, "")
}
