package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/pattern"
	"github.com/findling-search/findling/wasm/internal/store"
)

// The limits on what the patterns of one request expand to.
const (
	maxExpandedTerms = 20_000
	maxScannedRanges = 4000
)

// space is a dictionary: the word index, or a field's own.
type space struct {
	prefix string
	words  bool
	// fields tells which fields' lists count.
	fields func(*format.Field) bool
}

// wordSpace is the word index. Terms as they are indexed leave out the fields that have their own.
func wordSpace(asIndexed bool) space {
	return space{format.WordKey(""), true, func(f *format.Field) bool { return !asIndexed || !f.HasOwnTerms() }}
}

// spaces gives the dictionaries that hold a field's terms, or those of every field that is InAll.
func (s *searcher) spaces(field *store.Field) (spaces []space) {
	if field == nil || !field.HasOwnTerms() {
		spaces = append(spaces, wordSpace(true))
	}
	for _, f := range s.Fields {
		if f.HasOwnTerms() && (f == field || field == nil && f.InAll) {
			spaces = append(spaces, space{format.OwnKey(f.Name, ""), false, func(*format.Field) bool { return true }})
		}
	}
	return spaces
}

// term gives what patterns see of a key. In the word index, that is a word without its accents.
func (sp space) term(key string) (string, bool) {
	if !sp.words {
		return key[len(sp.prefix):], true
	}
	word, isWord := format.KeyWord(key)
	return analysis.Folded(word), isWord
}

func (sp space) fold(text string) string {
	if sp.words {
		return analysis.Fold(text)
	}
	return text
}

func (s *searcher) planTerms(q *query.Query, field *store.Field, c context) node {
	set := s.newSet(q.Text, field, c.boost)
	switch q.Kind {
	case query.Term:
		set.addTerm(q.Text, q)
	case query.AnyOf:
		// A facet counts the column's values, so its checkboxes must select by them too.
		if field != nil && field.Column {
			return s.planValues(q, field, c.boost)
		}
		for _, term := range slices.Compact(slices.Sorted(slices.Values(q.Terms[0]))) {
			set.addTerm(term, q)
		}
		set.label = "any_of"
	default:
		for _, sp := range s.spaces(field) {
			set.addPattern(sp, q)
		}
	}
	s.show(set.alone(), c)
	exact := q.Kind == query.Term && q.Fuzziness == 0 && field != nil && field.Column && !field.HasOwnTerms()
	if exact && len(set.lists) == 0 && !isOneWord(q.Text) && !s.Blocked() {
		return s.planValues(q, field, c.boost) // not one of its words, so perhaps one of its whole values
	}
	return set
}

func isOneWord(text string) bool {
	tokens, _ := analysis.Tokenize(nil, text)
	return len(tokens) == 1 && tokens[0].Term == text
}

// addTerm adds a term as it is indexed, or with the query's fuzziness those near it.
func (t *termSet) addTerm(term string, q *query.Query) {
	for _, sp := range t.s.spaces(t.field) {
		var found []store.Term
		switch {
		case q.Fuzziness != 0:
			t.addFuzzy(sp, sp.fold(term), q)
		case !sp.words:
			found = t.s.Find(sp.prefix + analysis.Cut(term, analysis.MaxKeywordBytes))
		case term == strings.ToLower(term) && !strings.ContainsFunc(term, func(r rune) bool { return r < ' ' }):
			found = t.s.spellings(analysis.Folded(analysis.Term(term)))
		}
		for _, each := range found {
			t.addWhere(each, 1, "", sp.fields)
		}
	}
}

func (t *termSet) addPattern(sp space, q *query.Query) {
	var p pattern.Pattern
	switch q.Kind {
	case query.Prefix:
		p, t.label = pattern.Pattern{Prefix: sp.fold(q.Text), Matches: func(string) bool { return true }}, q.Text+"*"
	case query.Wildcard:
		p = pattern.Wildcard(sp.fold(q.Text))
	case query.Regexp:
		compiled, err := pattern.Regexp(q.Text)
		if t.s.Keep(err); err != nil {
			return
		}
		p = compiled
	default:
		t.addRange(sp, q)
		return
	}
	t.expand(sp, p.Prefix, format.KeyAfter(p.Prefix), func(term string) float64 { return oneIf(p.Matches(term)) })
}

func (t *termSet) addRange(sp space, q *query.Query) {
	low, high := q.Min, q.Max
	low.Text, high.Text = sp.fold(low.Text), sp.fold(high.Text)
	from, to := "", format.KeyAfter("")
	if low.Set {
		from = low.Text
	}
	if high.Set {
		to = high.Text + format.SegmentMark // past its spellings
	}
	t.label = "[" + low.Text + " TO " + high.Text + "]"
	t.expand(sp, from, to, func(term string) float64 { return oneIf(between(term, low, high)) })
}

func between(value string, low, high query.Bound) bool {
	return (!low.Set || value > low.Text || low.Inclusive && value == low.Text) &&
		(!high.Set || value < high.Text || high.Inclusive && value == high.Text)
}

func oneIf(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// expand adds the terms between two others whose likeness is not zero.
func (t *termSet) expand(sp space, from, to string, likeness func(term string) float64) {
	t.take(sp, t.s.scan(sp.prefix+from, sp.prefix+to), likeness)
}

// scan is Scan within the request's limit.
func (s *searcher) scan(from, to string) []store.Term {
	for _, b := range s.Bundles {
		s.scanned += len(b.Ranges(from, to))
	}
	if s.scanned > maxScannedRanges {
		s.Exceed("the number of dictionary ranges to scan (start patterns with a few letters)", maxScannedRanges)
		return nil
	}
	return s.Scan(from, to)
}

func (t *termSet) take(sp space, terms []store.Term, likeness func(term string) float64) {
	for _, found := range terms {
		term, ok := sp.term(found.Key)
		if !ok {
			continue
		}
		if weight, before := likeness(term), len(t.lists); weight > 0 {
			if t.addWhere(found, weight, "", sp.fields); len(t.lists) > before {
				t.s.expanded++
			}
		}
		if t.s.expanded > maxExpandedTerms {
			t.s.Exceed("the number of terms that patterns expand to", maxExpandedTerms)
			return
		}
	}
}
