package expand

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Terms expands a query on terms as they are indexed: term, any_of, prefix, wildcard, regexp or a range.
func Terms(r *index.Reader, q *query.Query, field *store.Field, boost float64) *scorer.TermSet {
	set := scorer.NewTermSet(r, q.Text, field, boost)
	switch q.Kind {
	case query.Term:
		addTerm(set, q.Text, q)
	case query.AnyOf:
		for _, term := range distinct(q.Terms[0]) {
			addTerm(set, term, q)
		}
		set.Label = "any_of"
	default:
		for _, d := range Dictionaries(r, field) {
			d.addPattern(set, q)
		}
	}
	return set
}

func distinct(terms []string) []string {
	terms = slices.Clone(terms)
	slices.Sort(terms)
	return slices.Compact(terms)
}

// addTerm adds a term as it is indexed or, if the query is fuzzy, those near it.
func addTerm(set *scorer.TermSet, term string, q *query.Query) {
	for _, d := range Dictionaries(set.Reader, set.Field) {
		var found []store.Term
		switch {
		case q.Fuzziness != 0:
			d.addFuzzy(set, d.Fold(term), q)
		case !d.isWordIndex:
			found = set.Reader.Find(d.Prefix + analysis.Cut(term, analysis.MaxKeywordBytes))
		case term == strings.ToLower(term) && !strings.ContainsFunc(term, func(r rune) bool { return r < ' ' }):
			found = Spellings(set.Reader, analysis.Folded(analysis.Term(term)))
		}
		for _, each := range found {
			set.AddWhere(each, scorer.AsWritten, d.hasField)
		}
	}
}

func (d Dictionary) addPattern(set *scorer.TermSet, q *query.Query) {
	var p pattern.Pattern
	switch q.Kind {
	case query.Prefix:
		p, set.Label = pattern.Pattern{Prefix: d.Fold(q.Text), Matches: func(string) bool { return true }}, q.Text+"*"
	case query.Wildcard:
		p = pattern.Wildcard(d.Fold(q.Text))
	case query.Regexp:
		compiled, err := pattern.Regexp(q.Text)
		if err != nil {
			set.Reader.Keep(err)
			return
		}
		p = compiled
	default:
		d.addRange(set, q.Min, q.Max)
		return
	}
	d.AddMatching(set, p.Prefix, format.KeyAfter(p.Prefix), p.Matches)
}

func (d Dictionary) addRange(set *scorer.TermSet, low, high query.Bound) {
	low.Text, high.Text = d.Fold(low.Text), d.Fold(high.Text)
	from, to := "", format.KeyAfter("")
	if low.Set {
		from = low.Text
	}
	if high.Set {
		to = high.Text + format.SegmentMark // This lies past its spellings with accents.
	}
	set.Label = "[" + low.Text + " TO " + high.Text + "]"
	d.AddMatching(set, from, to, func(term string) bool { return pattern.Between(term, low, high) })
}
