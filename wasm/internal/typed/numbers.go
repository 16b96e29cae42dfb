package typed

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// numberClause matches a number with dots as a whole, or as the start of a longer version number.
func (p *parser) numberClause(w word) Clause {
	r := p.reader
	var phrase *scorer.Phrase
	r.Run(
		func() {
			phrase = versions(r, w).AsPhrase()
			if p.manyWords {
				expand.PrefetchOffsets(phrase.Sets[0], w.term)
			}
			phrase.Length = strings.Count(w.term, ".") + 1
		},
		func() {
			if phrase.Sets[0].Empty() { // It may stand inside a longer name.
				phrase = expand.Text(r, w.text, w.field, 1)
			}
		},
	)
	p.appendToSequence(phrase)
	return clauseOf(phrase.Rewrite(), w.text, phrase.IDF())
}

func versions(r *index.Reader, w word) *scorer.TermSet {
	set := expand.AddSpellings(scorer.NewTermSet(r, w.term, w.field, 1), w.term)
	expand.AddVariants(set, w.term)
	prefix := format.WordKey(w.term + ".")
	if w.unfinished {
		prefix = format.WordKey(w.term)
	}
	for _, found := range r.Scan(prefix+"\x00", format.KeyAfter(prefix)) {
		if _, isWord := format.KeyWord(found.Key); isWord {
			set.Add(found, scorer.Expansion{Kind: scorer.Completion, Boost: ranking.CompletionBoost})
		}
	}
	return set
}
