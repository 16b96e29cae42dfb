// Package query parses requests, query strings and typed text into plain trees. It reads no bundle.
package query

import "github.com/findling-search/findling/internal/geo"

// The limits of a request. docs/queries.md lists them.
const (
	MaxRequestBytes = 1 << 20
	maxTextBytes    = 8192
	MaxDepth        = 32
	MaxClauses      = 1024
	maxWindow       = 10_000
	MaxFuzziness    = 2
	// maxKeys bounds the facets, the sort keys and the rank criteria, each.
	maxKeys = 64
)

// AutoFuzziness chooses the edits by the length of the word.
const AutoFuzziness = -1

// Kind is the type of a query.
type Kind uint8

// The kinds of query. Fuzzy is a Term with Fuzziness, and ids is an AnyOf on _id.
const (
	None Kind = iota
	All
	Typed
	Match
	MatchPhrase
	Phrase
	Term
	AnyOf
	Prefix
	Wildcard
	Regexp
	Range
	Network
	Place
	Boolean
)

// Query is a node of a query's tree. Its Kind says which members are used.
type Query struct {
	Kind  Kind
	Field string
	Boost float64

	Text string
	// Terms has the alternatives for each position of a Phrase, or as its only item those of an AnyOf.
	Terms                         [][]string
	Analyzer                      string
	EveryWord                     bool
	Fuzziness, PrefixLength, Slop int

	Min, Max Bound
	// Of is the type of the values, if the request's keys imply one. In a query string, the field's type decides.
	Of    ValueType
	Shape geo.Shape

	// Filter clauses must match, but do not score. At least MinShould of the Should clauses must match,
	// and at least one if the query requires nothing else.
	Must, Should, MustNot, Filter []*Query
	MinShould                     int
	// Lenient ignores a clause that has no terms after analysis, such as a stop word in a query string.
	Lenient bool
}

// ValueType is the type of the values in a query.
type ValueType uint8

// The types that a request can give its values.
const (
	AsField ValueType = iota
	Numbers
	Dates
	Booleans
)

// Bound is one end of a range, as written.
type Bound struct {
	Text           string
	Set, Inclusive bool
}

// OnlyField is the field that a query is about, or "" if it has none or several.
func (q *Query) OnlyField() string {
	field, first := q.Field, true
	for _, clauses := range [...][]*Query{q.Must, q.Should, q.MustNot, q.Filter} {
		for _, clause := range clauses {
			own := clause.OnlyField()
			if !first && own != field {
				return ""
			}
			field, first = own, false
		}
	}
	return field
}

// Conjuncts splits a query into the parts that must all match.
func (q *Query) Conjuncts() (parts []*Query) {
	if q.Kind != Boolean || q.MinShould > 0 || len(q.Must) == 0 {
		return []*Query{q}
	}
	for _, clauses := range [...][]*Query{q.Must, q.Filter} {
		for _, clause := range clauses {
			parts = append(parts, clause.Conjuncts()...)
		}
	}
	for i := range q.MustNot {
		parts = append(parts, &Query{Kind: Boolean, MustNot: q.MustNot[i : i+1]})
	}
	return parts
}
