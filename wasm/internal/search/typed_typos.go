package search

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/pattern"
)

const (
	maxMendedWords = 8
	// maxCandidates bounds the corrections whose pages are loaded to choose among them.
	maxCandidates = 4
	// The fewest letters at which a word may have one edit, two edits where the other words bear that out, and two in any case.
	oneEditLetters      = 3
	twoEditsWithContext = 5
	twoEditsLetters     = 8
	// unfinishedLetters is the fewest at which an unfinished word may have a typo too.
	unfinishedLetters = 5
)

// candidate is a word that a typo may stand for.
type candidate struct {
	word string
	// cost is the edits, and a little less or more for the kinds of slip that are commoner or rarer.
	cost       float64
	commonness int
	// doubtful ones count only in a page that has the other words.
	doubtful bool
}

// mend gives the text with each word that the site lacks replaced by the likeliest that it has.
func (t *typed) mend() string {
	if len(t.unknown) == 0 {
		return t.text
	}
	var known []node
	for _, u := range t.units {
		if u.cost() > 0 && !slices.ContainsFunc(t.unknown, func(w word) bool { return w.text == u.label }) {
			known = append(known, u.node)
		}
	}
	context := t.allowed(known...)
	text := t.text
	for _, w := range slices.Backward(t.unknown[:min(len(t.unknown), maxMendedWords)]) {
		mended := t.choose(t.s.candidates(w), w, context)
		if mended == "" && w.relatives == nil && !t.s.Blocked() {
			mended = t.split(w)
		}
		if mended != "" {
			text = text[:w.start] + mended + text[w.start+len(w.text):]
		}
	}
	return text
}

// split mends a missing space or hyphen: it gives two words that some page has in a row.
func (t *typed) split(w word) string {
	if len(w.text) > format.MaxSpelledLetters {
		return ""
	}
	isWord := func(text string) bool { return len(t.s.spellings(analysis.Fold(text))) > 0 }
	for cut := range w.text {
		left, right := w.text[:cut], w.text[cut:]
		if cut == 0 || len(right) < 2 || !isWord(left) || !isWord(right) {
			continue
		}
		if len(t.s.inScope(t.s.textPhrase(left+" "+right, w.field, 0).node())) > 0 {
			return left + " " + right
		}
	}
	return ""
}

func (s *searcher) candidates(w word) []candidate {
	typo := analysis.Folded(w.term)
	letters := []rune(typo)
	n := len(letters)
	if n < oneEditLetters || n > format.MaxSpelledLetters {
		return nil
	}
	most, unfinished := 1+int(oneIf(n >= twoEditsWithContext)), w.open && n >= unfinishedLetters
	longest := n + most
	if unfinished {
		longest = format.MaxSpelledLetters
	}
	edits := pattern.NewEdits(typo)
	var found []candidate
	consider := func(word string, commonness byte) {
		c := candidate{word: word, commonness: int(commonness)}
		switch whole, prefix := edits.To(word, most); {
		case whole == 0:
			return
		case whole <= most && (whole == 1 || !unfinished || prefix > 1 || n >= twoEditsLetters):
			c.cost = float64(whole) + slipCost(letters, []rune(word))
			// Among short words, nearly every one is a single letter away from another.
			c.doubtful = whole == 2 && n < twoEditsLetters || n == oneEditLetters && c.cost >= 1
		case unfinished && prefix == 1:
			c.cost = unfinishedCost
		default:
			return
		}
		if !slices.Contains(found, c) {
			found = append(found, c)
		}
	}
	waiting := len(s.Needs)
	spellings := s.nearSpellings(letters, most, longest)
	if len(s.Needs) > waiting {
		return nil
	}
	for _, term := range spellings {
		for i, word := range term.Forms {
			consider(word, term.Commonness[i])
		}
	}
	likelihoods := make([]float64, len(found))
	for i, c := range found {
		likelihoods[i] = c.likelihood()
	}
	var likeliest []candidate
	for _, i := range highest(likelihoods, maxCandidates) {
		likeliest = append(likeliest, found[i])
	}
	return likeliest
}

// unfinishedCost puts a typo in an unfinished word between one edit and two.
const unfinishedCost = 1.8

// slipCost corrects the cost of an edit for how people mistype: they swap, drop and double letters
// more often than they hit others, and seldom get the first one wrong.
func slipCost(typo, word []rune) (cost float64) {
	if typo[0] != word[0] {
		cost = 0.3
	}
	a, b := slices.Clone(typo), slices.Clone(word)
	sameRuns := slices.Equal(slices.Compact(slices.Clone(a)), slices.Compact(slices.Clone(b)))
	slices.Sort(a)
	slices.Sort(b)
	switch {
	case sameRuns || slices.Equal(a, b):
		return cost - 0.35
	case len(word) > len(typo):
		return cost - 0.1
	}
	return cost
}

// likelihood is a logarithm: an edit outweighs being a few hundred times commoner.
func (c candidate) likelihood() float64 { return float64(c.commonness) - 9*c.cost }

// outweighs reports whether a slip explains a word better than the stemmer does, which also takes
// "referrence" to "referrer". It must be a small slip, of a far commoner word with another stem.
func (c candidate) outweighs(relatives *termSet) bool {
	const timesCommoner = 8
	return c.cost < 1 && math.Ldexp(0.5, c.commonness) >= float64(timesCommoner*relatives.count()) && !relatives.has(c.word, "")
}

// choose prefers the candidate that shares pages, and above all titles, with the other words.
func (t *typed) choose(candidates []candidate, w word, context []uint32) (chosen string) {
	best := math.Inf(-1)
	for _, c := range candidates {
		if w.relatives != nil && !c.outweighs(w.relatives) {
			continue
		}
		set := t.s.newSet(c.word, w.field, 1).addSpellings(c.word)
		if c == candidates[0] {
			set.locateForms(word{term: c.word, open: w.open}) // it will most likely be searched
		}
		docs := t.s.inScope(set)
		if len(docs) == 0 {
			continue
		}
		score, together := c.likelihood(), []uint32(nil)
		if len(context) > 0 {
			together = intersect(docs, context)
		}
		if len(together) > 0 {
			score += contextBonus + math.Log2(float64(len(together))/float64(len(docs)))
			docs = together
		} else if c.doubtful {
			continue
		}
		score += titleBonus * t.bestTitle(set, docs)
		if score > best {
			best, chosen = score, set.commonestSpelling()
		}
	}
	return chosen
}

// bestTitle is 1 if one of docs has a candidate and all the known words in its title, and less the fewer it has.
func (t *typed) bestTitle(candidate *termSet, docs []uint32) float64 {
	shares, _ := candidate.inTitles(docs)
	for _, a := range t.anchors {
		if len(a.lists) > 0 {
			others, _ := a.inTitles(docs)
			for i, likeness := range others {
				shares[i] *= (1 + likeness) / 2
			}
		}
	}
	return slices.Max(shares)
}

// In the units of likelihood.
const (
	contextBonus = 12
	titleBonus   = 6
)

func (t *termSet) commonestSpelling() string {
	top := &t.lists[0]
	for i := range t.lists {
		if len(t.lists[i].Docs) > len(top.Docs) {
			top = &t.lists[i]
		}
	}
	word, _ := format.KeyWord(top.term.Key)
	return analysis.Spelling(word)
}
