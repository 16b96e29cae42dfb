package typed

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// addCompounds scores the identifiers that were typed. A dotted name also scores without its qualifiers,
// because a page may write a method without its module.
func (p *parser) addCompounds(words []word, field *store.Field) {
	var seen []string
	for _, w := range words {
		for _, name := range w.compounds {
			for term := name.term; (term == name.term || expand.IsCompound(term)) && !slices.Contains(seen, term); term = unqualified(term) {
				seen = append(seen, term)
				set := p.compoundSet(compound{term, name.unfinished}, field)
				p.Optional, p.Terms.Extra = append(p.Optional, set), append(p.Terms.Extra, set.AsPhrase())
				if term == name.term {
					p.Sequence = append(p.Sequence, PositionedTerm{set, NoPosition, 1})
				}
			}
		}
	}
}

func (p *parser) compoundSet(c compound, field *store.Field) *scorer.TermSet {
	set := expand.AddSpellings(scorer.NewTermSet(p.reader, c.term, field, ranking.CompoundBoost), c.term)
	if set.Empty() && expand.IsCompound(c.term) {
		if completed := p.withCompletions(set, word{term: c.term, unfinished: c.unfinished}); completed != nil {
			set = completed
		}
	}
	return set
}

// unqualified is path.join for os.path.join, and "" for a name without a qualifier.
func unqualified(name string) string {
	name = strings.TrimLeft(name, ".")
	if i := strings.IndexAny(name, ".:"); i >= 0 {
		return strings.TrimLeft(name[i:], ".:")
	}
	return ""
}
