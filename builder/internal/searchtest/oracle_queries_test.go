package searchtest

import (
	"cmp"
	"fmt"
	"math"
	"net/netip"
	"path"
	"regexp"
	"slices"
	"strings"
)

type object = map[string]any

// querier makes random queries, each together with what the scan finds for it.
type querier struct {
	generator
	*scan
}

func (g querier) query(depth int) (object, scores) {
	var q object
	var found scores
	switch kind := g.IntN(10); {
	case kind < 4 && depth > 0:
		q, found = g.compound(depth - 1)
	case kind < 8:
		field := pick(g.generator, "", "title", "body")
		q, found = g.onWords(field)
		if field != "" {
			q["field"] = field
		}
	default:
		q, found = g.onValues()
	}
	if g.sometimes() {
		boost := pick(g.generator, 0, 0.5, 3)
		q["boost"] = boost
		for i := range found {
			found[i] *= boost
		}
	}
	return q, found
}

func (g querier) queries(least, depth int) (queries []object, found []scores) {
	for range least + g.IntN(3) {
		q, f := g.query(depth)
		queries, found = append(queries, q), append(found, f)
	}
	return queries, found
}

func (g querier) compound(depth int) (object, scores) {
	queries, found := g.queries(1, depth)
	switch g.IntN(5) {
	case 0:
		return object{"conjuncts": queries}, g.combine(found, nil, 0, nil)
	case 1:
		least := g.IntN(4)
		return object{"disjuncts": queries, "min": least}, g.combine(nil, found, max(least, 1), nil)
	case 2:
		return object{"must": object{"conjuncts": queries}, "must_not": object{"disjuncts": queries[:1]}}, scores{}
	case 3:
		all := g.where(func(doc) bool { return true })
		return object{"must_not": object{"disjuncts": queries}}, g.combine([]scores{all}, nil, 0, found)
	}
	should, shouldFound := g.queries(1, depth)
	mustNot, mustNotFound := g.queries(0, 0)
	least := g.IntN(3)
	q := object{"must": object{"conjuncts": queries[:1]}, "should": object{"disjuncts": should, "min": least}, "must_not": mustNot}
	return q, g.combine(found[:1], []scores{g.combine(nil, shouldFound, max(least, 1), nil)}, min(least, 1), mustNotFound)
}

func (g querier) onWords(field string) (object, scores) {
	word := g.word()
	switch g.IntN(10) {
	case 0:
		return object{"term": word}, g.term(field, word)
	case 1:
		words, every := slices.Compact(slices.Sorted(strings.FieldsSeq(g.words(3)))), g.sometimes()
		var each []scores
		for _, word := range words {
			each = append(each, g.term(field, word))
		}
		if q := (object{"match": strings.ToUpper(strings.Join(words, ", "))}); !every {
			return q, g.combine(nil, each, 1, nil)
		}
		return object{"match": strings.Join(words, " "), "operator": "and"}, g.combine(each, nil, 0, nil)
	case 2:
		second, third, slop := g.word(), g.word(), g.IntN(4)
		return object{"match_phrase": word + " " + second + " " + third, "slop": slop}, g.phrase(field, [][]string{{word}, {second}, {third}}, slop)
	case 3:
		terms := [][]string{{word, g.word()}, {g.word()}}
		return object{"terms": terms}, g.phrase(field, terms, 0)
	case 4:
		return object{"prefix": word}, g.termsWhere(field, func(other string) bool { return strings.HasPrefix(other, word) })
	case 5:
		word += g.word()
		most, prefix := 1+g.IntN(2), pick(g.generator, 0, 0, 2)
		return object{pick(g.generator, "term", "match"): word, "fuzziness": most, "prefix_length": prefix}, g.fuzzy(field, word, most, prefix)
	case 6:
		wildcard := pick(g.generator, "", "*", "?") + word + pick(g.generator, "*", "?", "*x", "*o?")
		return object{"wildcard": wildcard}, g.termsWhere(field, func(other string) bool { ok, _ := path.Match(wildcard, other); return ok })
	case 7:
		expression := word + pick(g.generator, "?", "[kx]+", "|mo.", "{2}.*")
		return object{"regexp": expression}, g.termsWhere(field, regexp.MustCompile("^(?:"+expression+")$").MatchString)
	case 8:
		q, inside := rangeQuery(g.generator, "min", "max", g.word)
		return q, g.termsWhere(field, inside)
	}
	a, b, c := g.word(), g.word(), g.word()
	text := fmt.Sprintf(`+(%s OR "%s %s") %s^2 NOT %s%s*`, word, a, b, c, a, b)
	either := g.combine(nil, []scores{g.term(field, word), g.phrase(field, [][]string{{a}, {b}}, 0)}, 1, nil)
	twice := g.combine(nil, []scores{g.term(field, c), g.term(field, c)}, 1, nil)
	return object{"query": text}, g.combine([]scores{either}, []scores{twice}, 0,
		[]scores{g.termsWhere(field, func(other string) bool { return strings.HasPrefix(other, a+b) })})
}

// rangeQuery is as often inverted or empty as not.
func rangeQuery[T cmp.Ordered](g generator, low, high string, value func() T) (object, func(T) bool) {
	from, to, withFrom, withTo, sides := value(), value(), !g.sometimes(), g.sometimes(), g.IntN(4)
	if g.sometimes() {
		to = from
	}
	q := object{}
	if sides != 0 {
		q[low], q["inclusive_"+low] = from, withFrom
	}
	if sides != 1 {
		q[high], q["inclusive_"+high] = to, withTo
	}
	return q, func(v T) bool {
		return (sides == 0 || v > from || withFrom && v == from) && (sides == 1 || v < to || withTo && v == to)
	}
}

func (g querier) onValues() (object, scores) {
	switch g.IntN(9) {
	case 0:
		q, inside := rangeQuery(g.generator, "min", "max", g.price)
		q["field"] = "price"
		return q, g.where(func(d doc) bool { return d.Price != nil && inside(*d.Price) })
	case 1:
		q, inside := rangeQuery(g.generator, "start", "end", g.date)
		q["field"] = "added"
		return q, g.where(func(d doc) bool { return d.Added != "" && inside(d.Added) })
	case 2:
		sold := g.sometimes()
		return object{"field": "sold", "bool": sold}, g.where(func(d doc) bool { return d.Sold != nil && *d.Sold == sold })
	case 3:
		host := g.host()
		network := netip.PrefixFrom(host, host.BitLen()-g.IntN(11))
		return object{"field": "host", "cidr": network.String()},
			g.where(func(d doc) bool { return d.Host != "" && network.Contains(netip.MustParseAddr(d.Host)) })
	case 4:
		ids := []string{pick(g.generator, g.scan.docs...).ID, pick(g.generator, g.scan.docs...).ID, "absent"}
		return object{"ids": ids}, g.where(func(d doc) bool { return slices.Contains(ids, d.ID) })
	case 5:
		tags := []string{g.tag(), g.tag()}
		return object{"field": "tags", "any_of": tags},
			g.where(func(d doc) bool { return slices.Contains(d.Tags, tags[0]) || slices.Contains(d.Tags, tags[1]) })
	case 6:
		all := !g.sometimes()
		return object{map[bool]string{true: "match_all", false: "match_none"}[all]: object{}}, g.where(func(doc) bool { return all })
	}
	q, inside := g.shape()
	q["field"] = "place"
	return q, g.where(func(d doc) bool { return d.Place != nil && inside(*d.Place) })
}

func (g querier) shape() (object, func(placeJSON) bool) {
	centre := g.place()
	if g.IntN(3) == 0 {
		km := float64(g.IntN(12_000))
		return object{"location": centre, "distance": fmt.Sprint(km, "km")}, func(p placeJSON) bool { return kilometres(centre, p) <= km }
	}
	// A box, or the triangle below its diagonal. Either may cross the date line.
	width, top := 1+g.Float64()*170, centre.Lat+g.Float64()*(90-centre.Lat)
	right := math.Mod(centre.Lon+width+180, 360) - 180
	across := func(p placeJSON) float64 { return math.Mod(p.Lon-centre.Lon+360, 360) / width }
	inBox := func(p placeJSON) bool { return across(p) <= 1 && p.Lat >= centre.Lat && p.Lat <= top }
	if g.IntN(2) == 0 {
		return object{"top_left": []float64{centre.Lon, top}, "bottom_right": placeJSON{centre.Lat, right}}, inBox
	}
	return object{"polygon_points": []placeJSON{centre, {centre.Lat, right}, {top, right}}},
		func(p placeJSON) bool { return inBox(p) && p.Lat <= centre.Lat+across(p)*(top-centre.Lat) }
}

// kilometres uses the law of cosines, where the engine uses haversines.
func kilometres(a, b placeJSON) float64 {
	const radians = math.Pi / 180
	return 6371.0088 * math.Acos(math.Sin(a.Lat*radians)*math.Sin(b.Lat*radians)+
		math.Cos(a.Lat*radians)*math.Cos(b.Lat*radians)*math.Cos((a.Lon-b.Lon)*radians))
}
