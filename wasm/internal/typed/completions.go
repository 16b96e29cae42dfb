package typed

import (
	"math"
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// unfinishedInflection keeps the hits for "cached" while the reader types "cachin", on a site that lacks "caching".
func (p *parser) unfinishedInflection(empty *scorer.TermSet, w word) *scorer.TermSet {
	// What can remain to be typed of the English endings -ing, -ed, -ies, -ly, -ment and -ation.
	const remainders = "g ng d s es y t nt ent n on ion tion"
	if len(w.term) < 4 || !slices.Contains(p.reader.Stemmers, analysis.English) {
		return empty
	}
	for _, remainder := range strings.Fields(remainders) {
		finished := w.term + remainder
		if len(analysis.Stem(analysis.English, finished)) >= len(w.term) {
			continue
		}
		if set := expand.AddInflections(empty.Copy(empty.Label, 1), finished); !set.Empty() {
			return set
		}
	}
	return empty
}

// withCompletions gives a word's forms together with its completions, or nil if it is finished or has none.
func (p *parser) withCompletions(forms *scorer.TermSet, w word) *scorer.TermSet {
	if !w.unfinished {
		return nil
	}
	prefix := analysis.Folded(w.term)
	terms, truncated := expand.Completions(p.reader, prefix, p.wide)
	p.truncated = p.truncated || truncated
	set := forms.Copy(forms.Label+"…", ranking.CompletionBoost)
	set.BestTermOnly = true
	set.Reserve(terms)
	for _, found := range terms {
		term, isWord := format.KeyWord(found.Key)
		if isWord && expand.IsCompound(term) == expand.IsCompound(prefix) && !forms.Contains(found, "") {
			how := scorer.Expansion{Kind: scorer.Completion, Boost: 1}
			if prefix != w.term && !strings.HasPrefix(analysis.Spelling(term), analysis.Spelling(w.term)) {
				how.Kind = scorer.Variant // It lacks the accents that were typed.
			}
			set.Add(found, how)
		}
	}
	if len(set.Lists) == len(forms.Lists) {
		return nil
	}
	// The commoner a word is beside its completions, the likelier it is to be finished.
	unfinishedChance := 1 - math.Sqrt(float64(forms.DocFreq())/float64(max(set.DocFreq(), 1)))
	for i := len(forms.Lists); i < len(set.Lists); i++ {
		set.Lists[i].Boost = unfinishedChance
	}
	return set
}
