package workload

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// program makes a request of the kind that a site's own search page sends, beside typed text.
// Rarer kinds are left to the complete engine, because each one here adds to every reader's download.
func (r *reader) program() string {
	request := r.options()
	switch r.random.IntN(8) {
	case 0:
		return toJSON(object{"terms": object{"field": r.field(), "prefix": pick(r.random, []string{"", "a", "s"})}})
	case 1:
		return toJSON(object{"get": pick(r.random, []string{pick(r.random, r.sample).ID, "absent"})})
	case 2, 3:
		request["query"] = object{"match_all": object{}}
	case 4:
		request["query"] = object{"match": r.words(2), "operator": pick(r.random, []string{"and", "or"})}
	default:
		request["query"] = r.text()
	}
	r.refine(request)
	if r.chance(70) {
		request["filter"] = r.condition(2)
	}
	return toJSON(object{"search": request})
}

func (r *reader) field() string { return pick(r.random, slices.Sorted(maps.Keys(r.values))) }

// condition is a filter whose clauses nest to this depth at most.
func (r *reader) condition(depth int) object {
	if depth > 0 && r.chance(50) {
		kind := pick(r.random, []string{"conjuncts", "disjuncts", "must", "must_not"})
		return object{kind: []object{r.condition(depth - 1), r.condition(depth - 1)}}
	}
	fields := r.present(slices.Concat(facetFields, sortFields))
	if len(fields) == 0 || r.chance(10) {
		return object{"ids": []string{pick(r.random, r.sample).ID, pick(r.random, r.sample).ID}}
	}
	field := pick(r.random, fields)
	value := pick(r.random, r.values[field])
	if r.chance(30) {
		return object{"query": r.queryString(field, value)}
	}
	switch field {
	case "price", "year":
		number, _ := strconv.ParseFloat(value, 64) // The sites have only numbers there.
		return object{"field": field, pick(r.random, []string{"min", "max"}): number}
	case "date":
		return object{"field": field, pick(r.random, []string{"start", "end"}): value}
	case "stocked":
		return object{"field": field, "bool": r.chance(50)}
	}
	return object{"field": field, "term": strings.ToLower(r.wordsOf(value, 1))}
}

// queryString is a filter as a site would write it in the box's attribute.
func (r *reader) queryString(field, value string) string {
	operands := []string{`"` + value + `"`}
	switch field {
	case "price", "year":
		operands = []string{"*", value, ">=" + value, "<" + value}
	case "date":
		operands = []string{"*", `>"` + value + `"`}
	case "tags", "stocked":
		operands = append(operands, "*", value)
	}
	return pick(r.random, []string{"", "+", "-"}) + field + ":" + pick(r.random, operands)
}
