package typed

import (
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// This file chooses among the readings of a word by what stands beside it on the site's pages.

// sharedPages gives some of the pages that have both sets, evenly spread. That is enough to tell whether words go together.
func sharedPages(a, b *scorer.TermSet) []uint32 {
	docs := scorer.InScope(a.Reader, scorer.Conjunction(a.Reader, a, b))
	sample := make([]uint32, min(len(docs), ranking.NeighbourSample))
	for i := range sample {
		sample[i] = docs[i*len(docs)/len(sample)]
	}
	return sample
}

// togetherness counts the places where a word stands next to one of its neighbours or nearly so, or in a title with it.
func togetherness(word *scorer.TermSet, neighbours []*scorer.TermSet) (count int) {
	for _, other := range neighbours {
		docs := sharedPages(word, other)
		inTitles, _ := word.InTitles(docs)
		otherInTitles, _ := other.InTitles(docs)
		for i := range docs {
			if inTitles[i]*otherInTitles[i] > 0 {
				count++
			}
		}
		for _, beside := range word.CountBeside(other, docs, -ranking.NeighbourWindow, ranking.NeighbourWindow) {
			count += beside
		}
	}
	return count
}

// neighboursOf gives the sets of the words that were typed before and after one, if the site has them.
func (p *parser) neighboursOf(set *scorer.TermSet) (neighbours []*scorer.TermSet) {
	words := slices.DeleteFunc(slices.Clone(p.Sequence), func(term PositionedTerm) bool { return term.Position == NoPosition })
	at := slices.IndexFunc(words, func(term PositionedTerm) bool { return term.TermSet == set })
	for i, term := range words {
		if at >= 0 && (i == at-1 || i == at+1) && !term.Empty() && !term.IsCommon() {
			neighbours = append(neighbours, term.TermSet)
		}
	}
	return neighbours
}

// addLongerWords reads a word that another follows as shortened: "auth method" as "authentication method".
// Where the site has the word itself, a longer one counts only if it stands before the next word about as often.
func (p *parser) addLongerWords(set *scorer.TermSet, w, next word) {
	prefix := analysis.Folded(w.term)
	letters := utf8.RuneCountInString(prefix)
	// A letter or two of the next word are beside everything.
	isClear := letters <= ranking.MaxShortenedLetters && !p.isSmall(next) && (!next.unfinished || len(next.term) >= ranking.ShortenedLetters)
	if letters < ranking.ShortenedLetters || !analysis.IsAlphabetic(prefix) || !set.Empty() && !isClear {
		return
	}
	longer := expand.AddLongerWords(set.Copy(set.Label, 1), prefix)
	if len(longer.Lists) == len(set.Lists) {
		return
	}
	following := p.wordForms(next)
	if completed := p.withCompletions(following, next); completed != nil {
		following = completed
	}
	var terms []store.Term
	counts, own := map[*format.Entry]int{}, 0
	for i, count := range longer.CountBeside(following, sharedPages(longer, following), 1, 1) {
		if l := &longer.Lists[i]; l.Kind != scorer.Completion {
			own += count
		} else if count > 0 {
			terms, counts[l.Term.Entry] = append(terms, l.Term), counts[l.Term.Entry]+count
		}
	}
	terms = slices.DeleteFunc(terms, func(term store.Term) bool { return ranking.NeighbourOdds*counts[term.Entry] < own })
	how := scorer.Expansion{Kind: scorer.Completion, Boost: ranking.CompletionBoost}
	if set.Empty() {
		how.Boost = 1
		for i := 0; len(counts) == 0 && i < len(longer.Lists); i++ {
			terms = append(terms, longer.Lists[i].Term)
		}
	}
	set.AddNew(slices.Compact(terms), how) // A term comes once for each of its lists.
	set.Prefetched = longer.Prefetched
}
