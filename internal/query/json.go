package query

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/geo"
	"github.com/findling-search/findling/internal/tinyjson"
)

// maxBoost keeps scores finite, however deeply boosts nest.
const maxBoost = 1_000_000

// typeKeys are the keys that decide a query's type, in the order in which they are tried.
// "min" comes after "disjuncts", because a disjunction can have "min" too.
const typeKeys = "text query match match_phrase terms term any_of prefix wildcard regexp ids match_all match_none " +
	"conjuncts disjuncts must should must_not filter min max start end bool cidr location top_left polygon_points"

func (it item) query(depth int) *Query {
	q := &Query{Boost: 1}
	if !it.countClause(depth) {
		return q
	}
	if it.Kind == tinyjson.String {
		q.Kind, q.Text = Typed, it.Text
		return q
	}
	it.required().is(tinyjson.Object, "a query: an object, or a string of typed text")
	q.Field, q.Boost = it.get("field").text(), it.get("boost").number(1)
	if q.Boost < 0 || q.Boost > maxBoost {
		it.get("boost").reject("must be from 0 to 1000000")
	}
	for _, key := range strings.Fields(typeKeys) {
		if it.Has(key) {
			it.object(it.read(q, key, depth) + " field boost")
			return q
		}
	}
	it.object(typeKeys + " field boost")
	it.reject("has no query type; give it one of " + strings.ReplaceAll(typeKeys, " ", ", "))
	return q
}

// countClause counts a clause against the limits.
func (r *reader) countClause(depth int) bool {
	r.clauses++
	if r.clauses > MaxClauses {
		r.Exceed("the number of clauses", MaxClauses)
	}
	if depth > MaxDepth {
		r.Exceed("the depth of the query", MaxDepth)
	}
	return r.Err == nil
}

// read fills in a query of the type that key stands for, and returns all the keys that this type allows.
func (it item) read(q *Query, key string, depth int) (keys string) {
	value := it.get(key)
	switch key {
	case "text":
		// Typed text never fails: if it is too long, ParseTyped truncates it.
		value.required().is(tinyjson.String, "a string")
		q.Kind, q.Text = Typed, value.Text
	case "query":
		q.Kind, q.Must = Boolean, []*Query{it.queryString(value.required().text(), q.Field, depth)}
	case "match", "match_phrase", "terms", "term":
		return it.readWords(q, key)
	case "prefix":
		q.Kind, q.Text = Prefix, value.required().text()
	case "wildcard":
		q.Kind, q.Text = Wildcard, value.required().text()
	case "regexp":
		q.Kind, q.Text = Regexp, value.required().text()
	case "ids", "any_of":
		q.Kind, q.Terms = AnyOf, make([][]string, 1)
		if key == "ids" {
			q.Field = format.IDField
		}
		for _, each := range value.required().list(maxWindow) {
			q.Terms[0] = append(q.Terms[0], each.scalar())
		}
	case "match_all":
		q.Kind = All
	case "match_none":
	case "conjuncts", "disjuncts", "must", "should", "must_not", "filter":
		return it.readBoolean(q, key, depth+1)
	case "min", "max":
		return it.readRange(q, "min", "max")
	case "start", "end":
		return it.readRange(q, "start", "end")
	case "bool":
		value.required().flag(false)
		q.Kind, q.Of, q.Text = Term, Booleans, value.Text
	case "cidr":
		q.Kind, q.Text = Network, value.required().text()
	default:
		return it.readPlace(q, key)
	}
	return key
}

func (it item) readWords(q *Query, key string) (keys string) {
	if fuzziness := it.get("fuzziness"); fuzziness.Text == "auto" {
		q.Fuzziness = AutoFuzziness
	} else {
		q.Fuzziness = fuzziness.count(0, MaxFuzziness)
	}
	q.PrefixLength, q.Slop = it.get("prefix_length").count(0, maxTextBytes), it.get("slop").count(0, format.MaxSlop)
	q.Analyzer = it.get("analyzer").text()
	switch value := it.get(key).required(); key {
	case "match":
		q.Kind, q.Text, q.EveryWord = Match, value.scalar(), it.get("operator").choice("or and") == "and"
		return "match operator analyzer fuzziness prefix_length"
	case "match_phrase":
		q.Kind, q.Text = MatchPhrase, value.text()
		return "match_phrase slop analyzer fuzziness"
	case "term":
		q.Kind, q.Text = Term, value.scalar()
		return "term fuzziness prefix_length"
	default:
		q.Kind = Phrase
		for _, position := range value.list(MaxClauses) {
			if position.Kind == tinyjson.Array {
				q.Terms = append(q.Terms, position.texts(MaxClauses))
			} else {
				q.Terms = append(q.Terms, []string{position.text()})
			}
		}
		return "terms slop fuzziness"
	}
}

func (it item) readBoolean(q *Query, key string, depth int) (keys string) {
	q.Kind = Boolean
	switch key {
	case "conjuncts":
		q.Must, keys = it.get(key).required().queries(depth), key
	case "disjuncts":
		q.Should, keys = it.get(key).required().queries(depth), "disjuncts min"
		q.MinShould = it.get("min").count(0, MaxClauses)
	default:
		keys = "must should must_not filter"
		q.Must, q.MustNot = it.get("must").clause(depth), it.get("must_not").clause(depth)
		q.Filter, q.Should = it.get("filter").clause(depth), it.get("should").clause(depth)
		// As in bleve, "should" is optional beside "must", unless its "min" asks for some.
		if it.get("should").Has("disjuncts") && len(q.Should) == 1 && q.Should[0].MinShould > 0 {
			q.MinShould = 1
		}
	}
	if len(q.Must)+len(q.Should)+len(q.MustNot)+len(q.Filter) == 0 {
		q.Kind = None
	}
	return keys
}

func (it item) queries(depth int) (queries []*Query) {
	for _, each := range it.list(MaxClauses) {
		queries = append(queries, each.query(depth))
	}
	return queries
}

// clause reads a member of a boolean query: a query or an array of them. An empty conjunction or disjunction is ignored.
func (it item) clause(depth int) []*Query {
	if it.absent() || it.Kind == tinyjson.Array {
		return it.queries(depth)
	}
	q := it.query(depth)
	if q.Kind == None && (it.Has("conjuncts") || it.Has("disjuncts")) {
		return nil
	}
	return []*Query{q}
}

func (it item) readRange(q *Query, low, high string) (keys string) {
	bound := func(key string, inclusive bool) Bound {
		value := it.get(key)
		if value.Kind == tinyjson.Number && low == "min" {
			q.Of = Numbers
		} else {
			value.text()
		}
		return Bound{value.Text, value.Text != "", it.get("inclusive_" + key).flag(inclusive)}
	}
	q.Kind, q.Min, q.Max = Range, bound(low, true), bound(high, false)
	if low == "start" {
		q.Of = Dates
	}
	if !q.Min.Set && !q.Max.Set {
		it.reject("needs " + low + " or " + high)
	}
	return low + " " + high + " inclusive_" + low + " inclusive_" + high
}

func (it item) readPlace(q *Query, key string) (keys string) {
	q.Kind = Place
	switch value := it.get(key); key {
	case "location":
		q.Shape = geo.Circle{Centre: value.point(), Metres: it.get("distance").required().measure(geo.Metres, "500m, 5km or 3mi")}
		return "location distance"
	case "top_left":
		q.Shape = geo.Box{TopLeft: value.point(), BottomRight: it.get("bottom_right").point()}
		return "top_left bottom_right"
	default:
		var polygon geo.Polygon
		for _, corner := range value.list(MaxClauses) {
			polygon = append(polygon, corner.point())
		}
		q.Shape = polygon
		if len(polygon) < 3 {
			it.Fail(fault.Request, value.path+" needs three points or more")
		}
		return key
	}
}
