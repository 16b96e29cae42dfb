package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// context is what a clause inherits from those around it.
type context struct {
	boost float64
	// shown is false under must_not and in a filter, whose words are not highlighted.
	shown bool
}

// plan turns a query into a node.
func (s *searcher) plan(q *query.Query, c context) node {
	if n := s.planOrEmpty(q, c); n != nil {
		return n
	}
	return nothing
}

// planOrEmpty gives nil for a text of which analysis leaves nothing.
func (s *searcher) planOrEmpty(q *query.Query, c context) node {
	c.boost *= q.Boost
	switch {
	case s.Err != nil || q.Kind == query.None:
		return nothing
	case q.Kind == query.All:
		return &constant{"match_all", c.boost, s.Documents, s.everything}
	case q.Kind == query.Boolean:
		return s.planBoolean(q, c)
	}
	var field *store.Field
	name := q.Field
	if name == "" && s.Field(s.Settings.DefaultField) != nil {
		name = s.Settings.DefaultField
	}
	if name != "" && name != allFields {
		if field = s.field(name); field == nil {
			return nothing
		}
	}
	switch {
	case q.Kind == query.Typed:
		return s.planTyped(q.Text, field, c)
	case q.Of != query.AsField || q.Kind == query.Network || q.Kind == query.Place || field != nil && !hasTerms(field):
		return s.planValues(q, field, c.boost)
	case q.Kind == query.Match:
		return s.planMatch(q, field, c)
	case q.Kind == query.MatchPhrase || q.Kind == query.Phrase:
		return s.planPhrase(q, field, c)
	}
	return s.planTerms(q, field, c)
}

const allFields = "_all"

func hasTerms(f *store.Field) bool { return f.HasWords() || f.HasOwnTerms() }

func (s *searcher) planBoolean(q *query.Query, c context) node {
	each := func(clauses []*query.Query, c context) (nodes []node) {
		for _, clause := range clauses {
			if n := s.planOrEmpty(clause, c); n != nil {
				nodes = append(nodes, n)
			} else if !q.Lenient {
				nodes = append(nodes, nothing)
			}
		}
		return nodes
	}
	b := &boolean{s: s, minShould: q.MinShould}
	b.must = append(each(q.Must, c), each(q.Filter, context{})...)
	b.should, b.mustNot = each(q.Should, c), each(q.MustNot, context{})
	switch {
	case len(b.must)+len(b.should)+len(b.mustNot) == 0:
		return nil
	case len(b.must) > 0:
	case len(b.should) > 0:
		b.minShould = max(b.minShould, 1)
	default:
		b.must = []node{&constant{"match_all", c.boost, s.Documents, s.everything}}
	}
	if len(b.must)+len(b.should)+len(b.mustNot) == 1 && b.minShould <= len(b.should) {
		return slices.Concat(b.must, b.should)[0]
	}
	return b
}

// field finds a field that a request names, or fails.
func (s *searcher) field(name string) *store.Field {
	f := s.Field(name)
	switch {
	case f == nil:
		const listed = 30
		var names []string
		for _, known := range s.Fields[:min(len(s.Fields), listed)] {
			names = append(names, fault.Quote(known.Name))
		}
		s.Fail(fault.Request, "there is no field "+fault.Quote(name)+"; there are "+strings.Join(names, ", "))
	case f.Conflict:
		s.Fail(fault.Request, "field "+fault.Quote(name)+" has another type or analyzer in each bundle")
		return nil
	}
	return f
}

// unfit fails because a field cannot do something.
func (s *searcher) unfit(f *store.Field, problem string) {
	s.Fail(fault.Request, "field "+fault.Quote(f.Name)+" ("+f.Type.String()+") "+problem)
}

// show notes a phrase for highlights and proximity, and gives it back.
func (s *searcher) show(p *phrase, c context) *phrase {
	if c.shown && len(p.sets) > 0 {
		s.shown = append(s.shown, p)
	}
	return p
}

// analyzerOf names the analyzer for a query's text. "" is Findling's own.
func analyzerOf(q *query.Query, field *store.Field) string {
	if q.Analyzer != "" || field == nil {
		return q.Analyzer
	}
	return fieldAnalyzer(field)
}

func fieldAnalyzer(field *store.Field) string {
	if field.Type == format.Keyword {
		return keywordAnalyzer
	}
	return field.Analyzer
}

const keywordAnalyzer = "keyword"
