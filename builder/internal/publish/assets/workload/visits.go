package workload

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/findling-search/findling/wasm/engine"
)

// Visits makes a visit to each bundle, and half as many to several at once, each of at least so many requests.
func Visits(ctx context.Context, random *rand.Rand, bundles []string, requests int) (visits []Visit, err error) {
	for n := range len(bundles) * 3 / 2 {
		visit := Visit{Root: []string{"/", "/", "https://example.com/docs/", "/", "file:///home/reader/manual/"}[n%5]}
		if n < len(bundles) {
			visit.Bundles = []Bundle{{Dir: bundles[n]}}
		} else {
			order := random.Perm(len(bundles))
			visit.Bundles = []Bundle{{Dir: bundles[order[0]]}, {bundles[order[1]], "https://example.org/blog", 1.5}}
			visit.CacheBytes = n % 2 << 20
		}
		visit.Operations, err = operations(ctx, random, visit.Bundles, requests)
		if err != nil {
			return nil, err
		}
		visits = append(visits, visit)
	}
	return visits, nil
}

// VisitBeside makes a visit to a bundle together with another, which may have an older format.
func VisitBeside(ctx context.Context, random *rand.Rand, bundle, other string, requests int) (visit Visit, err error) {
	visit = Visit{Root: "/", Bundles: []Bundle{{Dir: bundle}, {Dir: other}}}
	visit.Operations, err = operations(ctx, random, visit.Bundles, requests)
	return visit, err
}

func operations(ctx context.Context, random *rand.Rand, bundles []Bundle, least int) ([]string, error) {
	r, err := newReader(ctx, random, bundles)
	if err != nil {
		return nil, err
	}
	all := []string{`{"info":{}}`, `{"files":{}}`}
	for len(all) < least {
		all = append(all, r.search()...)
		if r.chance(15) {
			all = append(all, r.program())
		}
	}
	return all, nil
}

// reader makes the requests of a search box, from what a site really has.
type reader struct {
	random *rand.Rand
	sample []engine.Hit
	// texts are the sample's titles and other text, and values has the values of its other fields.
	texts  []string
	values map[string][]string
}

func newReader(ctx context.Context, random *rand.Rand, bundles []Bundle) (*reader, error) {
	index, err := Native(ctx, bundles)
	if err != nil {
		return nil, err
	}
	request := engine.Request{Query: engine.Query{"match_all": object{}}, Fields: []string{"*"}}
	all, err := index.Search(ctx, request)
	if err != nil {
		return nil, err
	}
	r := &reader{random: random, values: map[string][]string{}}
	for range 100 {
		page, err := index.SearchJSON(ctx, []byte(toJSON(object{"query": request.Query, "fields": request.Fields, "from": random.IntN(min(all.TotalHits, 9000)), "size": 1})))
		var response engine.Response
		if err != nil || json.Unmarshal(page, &response) != nil {
			return nil, errors.Join(err, errors.New("cannot sample "+bundles[0].Dir))
		}
		hit := response.Hits[0]
		r.sample, r.texts = append(r.sample, hit), append(r.texts, hit.Title)
		for _, field := range slices.Sorted(maps.Keys(hit.Fields)) {
			values, isList := hit.Fields[field].([]any)
			if !isList {
				values = []any{hit.Fields[field]}
			}
			for range 2 {
				value := fmt.Sprint(pick(random, values))
				r.texts, r.values[field] = append(r.texts, value), append(r.values[field], value)
			}
		}
	}
	return r, nil
}

// search types a text, letter by letter or at once, and then refines it and pages on.
func (r *reader) search() (operations []string) {
	text := []rune(r.text())
	request := r.options()
	ask := func(text []rune) {
		request["query"] = object{"text": string(text)}
		operations = append(operations, toJSON(object{"search": request}))
	}
	if r.chance(8) {
		for length := 1; length < min(len(text), 16); length++ {
			ask(text[:length])
		}
	}
	ask(text)
	switch roll := r.random.IntN(20); {
	case roll < 3:
		request["from"] = 10 << r.random.IntN(4)
		ask(text)
	case roll < 8 && r.refine(request):
		ask(text)
	case roll == 8:
		operations = append(operations, toJSON(object{"suggest": object{"text": string(text[:r.random.IntN(len(text)+1)])}}))
	case roll == 9:
		operations = append(operations, toJSON(object{"get": pick(r.random, r.sample).ID}), toJSON(object{"search": object{"query": string(text)}}))
	}
	return operations
}

func (r *reader) chance(percent int) bool { return r.random.IntN(100) < percent }

// present keeps those of some fields that the site has.
func (r *reader) present(fields []string) []string {
	return slices.DeleteFunc(slices.Clone(fields), func(field string) bool { return r.values[field] == nil })
}

// options are what the site and the box's attributes add to each request.
func (r *reader) options() object {
	request := object{"size": pick(r.random, []int{10, 10, 10, 10, 10, 10, 5, 5, 30, 0}), "from": 0}
	if language := pick(r.random, r.sample).Language; language != "" && r.chance(60) {
		request["language"] = language + pick(r.random, []string{"", "", "-BR", "-TW", "-Hant"})
	}
	if page := pick(r.random, r.sample).URL; r.chance(50) {
		request["version"] = pick(r.random, []string{page, page, page, "1.0", "all"})
	}
	facets := object{}
	for _, field := range r.present(facetFields) {
		facets[field] = object{"field": field, "size": 100}
	}
	if len(facets) > 0 {
		request["facets"] = facets
	}
	if r.chance(10) {
		request["fields"] = []string{r.field()}
	}
	return request
}

// refine ticks some values, chooses an order, or both. It reports whether the site offers any.
func (r *reader) refine(request object) bool {
	var filter []object
	for _, field := range r.present(facetFields) {
		if r.chance(40) {
			filter = append(filter, object{"field": field, "any_of": []string{pick(r.random, r.values[field]), pick(r.random, r.values[field])}[r.random.IntN(2):]})
		}
	}
	if r.chance(15) {
		// The box's own filter, and that of the drop-in for Pagefind.
		filter = append(filter, object{"disjuncts": []object{{"conjuncts": []object{r.condition(1)}}, {"match_none": object{}}}})
	}
	if filter != nil {
		request["filter"] = filter
	}
	if sorts := r.present(sortFields); len(sorts) > 0 && r.chance(60) {
		field := pick(r.random, sorts)
		key := object{"by": "field", "field": field, "desc": r.chance(50), "natural": r.chance(70)}
		request["sort"] = []any{pick(r.random, []any{key, key, field, "-" + field}), "-_score"}
	}
	return filter != nil || request["sort"] != nil
}
