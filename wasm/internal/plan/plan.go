// Package plan turns a request's query and filter into trees of scorers. It looks terms up, but matches no document.
package plan

import (
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// Plan is a request that is ready to run.
type Plan struct {
	Query   *Node
	Filters []Filter
	// Texts are the typed texts in those trees. Later stages match and score them, and bind the results into the trees.
	Texts []Text
}

// Filter is one conjunct of a request's filter. Field is the one field that it is about, or "".
type Filter struct {
	*Node
	Field string
}

// Text is a typed text in a plan.
type Text struct {
	*typed.Reading
	Boost float64
	// Highlighted is false under must_not and in a filter.
	Highlighted bool
}

// context is what a clause inherits from those around it. Its zero value is that of a filter.
type context struct {
	boost       float64
	highlighted bool
}

type planner struct {
	reader   *index.Reader
	readings typed.Readings
	texts    []Text
}

// New plans a request whose typed texts have been read.
func New(r *index.Reader, request *query.Request, readings typed.Readings) *Plan {
	p := planner{reader: r, readings: readings}
	planned := &Plan{Query: p.nodeOrNone(request.Query, context{boost: 1, highlighted: true})}
	if request.Filter != nil {
		for _, conjunct := range request.Filter.Conjuncts() {
			planned.Filters = append(planned.Filters, Filter{p.nodeOrNone(conjunct, context{}), conjunct.OnlyField()})
		}
	}
	planned.Texts = p.texts
	return planned
}

func (p *planner) nodeOrNone(q *query.Query, c context) *Node {
	if n := p.node(q, c); n != nil {
		return n
	}
	return leaf(scorer.MatchNone)
}

// node gives nil for a text of which analysis leaves nothing.
func (p *planner) node(q *query.Query, c context) *Node {
	r := p.reader
	c.boost *= q.Boost
	switch {
	case r.Err != nil || q.Kind == query.None:
		return leaf(scorer.MatchNone)
	case q.Kind == query.All:
		return leaf(scorer.MatchAll(r, c.boost))
	case q.Kind == query.Boolean:
		return p.boolean(q, c)
	case q.Kind == query.Typed:
		p.texts = append(p.texts, Text{p.readings[q], c.boost, c.highlighted})
		return &Node{isText: true, text: len(p.texts) - 1}
	}
	field, ok := r.QueryField(q.Field)
	if !ok {
		return leaf(scorer.MatchNone)
	}
	s, words := p.fieldQuery(q, field, c)
	if s == nil {
		return nil
	}
	n := leaf(s)
	if c.highlighted {
		n.words = words
	}
	return n
}

// fieldQuery gives the scorer of a query on one field or on all, and its words.
func (p *planner) fieldQuery(q *query.Query, field *store.Field, c context) (scorer.Scorer, []*scorer.Phrase) {
	r := p.reader
	switch {
	case isForColumn(q, field):
		return docvalues.Query(r, q, field, c.boost), nil
	case q.Kind == query.Match:
		return expand.Match(r, q, field, c.boost)
	case q.Kind == query.MatchPhrase || q.Kind == query.Phrase:
		phrase := expand.Phrase(r, q, field, c.boost)
		if len(phrase.Sets) == 0 {
			return nil, nil
		}
		return phrase.Rewrite(), []*scorer.Phrase{phrase}
	}
	var set *scorer.TermSet
	var s scorer.Scorer
	r.Run(
		func() {
			set = expand.Terms(r, q, field, c.boost)
			s = set
		},
		func() {
			if set.Empty() && mayBeWholeValue(q, field) {
				s = docvalues.Query(r, q, field, c.boost)
			}
		},
	)
	return s, []*scorer.Phrase{set.AsPhrase()}
}

func isForColumn(q *query.Query, field *store.Field) bool {
	if q.Of != query.AsField || q.Kind == query.Network || q.Kind == query.Place {
		return true
	}
	// A facet counts the column's values, so the any_of that its checkboxes send must select by them too.
	return field != nil && (!index.HasTerms(field) || q.Kind == query.AnyOf && field.Column)
}

// mayBeWholeValue reports whether a term query that found no word may be asking for a whole value of a text field.
func mayBeWholeValue(q *query.Query, field *store.Field) bool {
	if q.Kind != query.Term || q.Fuzziness != 0 || field == nil || !field.Column || field.HasOwnTerms() {
		return false
	}
	tokens, _ := analysis.Tokenize(nil, q.Text)
	return len(tokens) != 1 || tokens[0].Term != q.Text
}

func (p *planner) boolean(q *query.Query, c context) *Node {
	each := func(clauses []*query.Query, c context) (nodes []*Node) {
		for _, clause := range clauses {
			if n := p.node(clause, c); n != nil {
				nodes = append(nodes, n)
			} else if !q.Lenient {
				nodes = append(nodes, leaf(scorer.MatchNone))
			}
		}
		return nodes
	}
	n := &Node{minShould: q.MinShould}
	n.must = append(each(q.Must, c), each(q.Filter, context{})...)
	n.should, n.mustNot = each(q.Should, c), each(q.MustNot, context{})
	switch {
	case len(n.must)+len(n.should)+len(n.mustNot) == 0:
		return nil
	case len(n.must) > 0:
	case len(n.should) > 0:
		n.minShould = max(n.minShould, 1)
	default:
		n.must = []*Node{leaf(scorer.MatchAll(p.reader, c.boost))}
	}
	if len(n.must)+len(n.should)+len(n.mustNot) == 1 && n.minShould <= len(n.should) {
		return append(n.must, n.should...)[0]
	}
	return n
}
