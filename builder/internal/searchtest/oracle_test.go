package searchtest

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/wasm/engine"
)

// eachCorpus runs a check on a small bundle, on one large enough for many ranges and shards, and on two as one.
func eachCorpus(t *testing.T, rounds int, check func(*testing.T, querier, Index)) {
	t.Helper()
	for name, shape := range map[string]struct{ bundles, docs, longest int }{
		"small": {1, 40, 20}, "large": {1, 300, 900}, "joined": {2, 60, 60},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := newGenerator(uint64(shape.docs))
			var all []doc
			var sites []Site
			for bundle := range shape.bundles {
				docs := g.docs(string(rune('a'+bundle)), shape.docs, shape.longest)
				all, sites = append(all, docs...), append(sites, siteOf(docs))
			}
			index, q := Open(t, sites...), querier{g, newScan(all)}
			for round := 0; round < rounds*20/shape.longest+rounds/10 && !t.Failed(); round++ {
				check(t, q, Index{index.Index, t})
			}
		})
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func TestHitsAndScoresAreThoseOfAScan(t *testing.T) {
	eachCorpus(t, 600, func(t *testing.T, g querier, index Index) {
		q, want := g.query(3)
		request := object{"query": q, "size": len(g.scan.docs)}
		if g.sometimes() {
			filter, passing := g.query(1)
			request["filter"] = filter
			maps.DeleteFunc(want, func(i int, _ float64) bool { _, ok := passing[i]; return !ok })
		}
		got := index.Ask(JSON(request))
		if got.TotalHits != len(want) || len(got.Hits) != len(want) {
			t.Fatalf("%s\nfinds %d, want %d", JSON(request), got.TotalHits, len(want))
		}
		for n, hit := range got.Hits {
			score, ok := want[slices.IndexFunc(g.scan.docs, func(d doc) bool { return d.ID == hit.ID })]
			if !ok || !near(hit.Score, score) || n > 0 && hit.Score > got.Hits[n-1].Score {
				t.Fatalf("%s\nhit %d is %s with %v, want %v (a match: %v)", JSON(request), n, hit.ID, hit.Score, score, ok)
			}
		}
	})
}

func checkSums(t *testing.T, e engine.Explanation, want float64) {
	t.Helper()
	if !near(e.Value, want) {
		t.Errorf("%s is %v, want %v", JSON(e), e.Value, want)
	}
	if len(e.Children) > 0 {
		sum := 0.0
		for _, child := range e.Children {
			checkSums(t, child, child.Value)
			sum += child.Value
		}
		checkSums(t, engine.Explanation{Value: sum, Message: "the children of " + JSON(e)}, want)
	}
}

func TestExplanationsAddUpToTheScores(t *testing.T) {
	eachCorpus(t, 200, func(t *testing.T, g querier, index Index) {
		q, _ := g.query(2)
		request := object{"query": object{"disjuncts": []object{q, {"text": g.words(4), "boost": 2}}}, "explain": true}
		if g.sometimes() {
			request["rank"] = []object{{"by": pick(g.generator, "bm25", "score"), "multiply": []object{{"field": "price", "offset": 10}}}}
		}
		for _, hit := range index.Ask(JSON(request)).Hits {
			checkSums(t, *hit.Explanation, hit.Score)
		}
	})
}

func TestTypedTextFindsWhatHasEveryWord(t *testing.T) {
	eachCorpus(t, 200, func(t *testing.T, g querier, index Index) {
		// Two letters would load only the commonest of their completions.
		first, excluded, last := g.word(), g.word()+g.word(), g.word()+g.word()[:1]
		completions := g.termsWhere("", func(word string) bool { return strings.HasPrefix(word, last) })
		want := g.combine([]scores{g.term("", first), completions}, nil, 0, []scores{g.term("", excluded)})
		text := fmt.Sprintf("%s -%s %s", first, excluded, last)
		got := index.Type(text)
		if got.Corrected != "" && len(g.term("", last)) == 0 {
			return // A word that is only the start of others may be read as a slip.
		}
		if len(want) > 0 && (got.TotalHits != len(want) || got.Corrected != "" || got.Missing != nil) {
			t.Errorf("%q finds %d (corrected %q, missing %q), want %d", text, got.TotalHits, got.Corrected, got.Missing, len(want))
		}
	})
}

// sortKey is a random key, and how it orders two documents.
func (g querier) sortKey() (any, func(a, b doc) int) {
	descending, missingFirst, origin := g.IntN(2) == 0, g.sometimes(), g.place()
	key := object{"by": "field", "field": pick(g.generator, "price", "added", "tags", "title", "sold", "place", "_id"), "desc": descending}
	mode := pick(g.generator, "default", "min", "max")
	if missingFirst {
		key["missing"] = "first"
	}
	if key["field"] == "place" {
		key["by"], key["location"] = "geo_distance", origin
	}
	key["mode"] = mode
	value := func(d doc) string {
		switch field := key["field"]; {
		case field == "price" && d.Price != nil:
			return fmt.Sprintf("%08.2f", *d.Price+100)
		case field == "place" && d.Place != nil:
			return fmt.Sprintf("%014.6f", kilometres(origin, *d.Place))
		case field == "sold" && d.Sold != nil:
			return fmt.Sprint(*d.Sold)
		case field == "tags" && d.Tags != nil:
			return map[string]string{"default": d.Tags[0], "min": slices.Min(d.Tags), "max": slices.Max(d.Tags)}[mode]
		default:
			return map[any]string{"added": d.Added, "title": d.Title, "_id": d.ID}[field]
		}
	}
	return key, func(a, b doc) int {
		x, y := value(a), value(b)
		if (x == "" || y == "") && !missingFirst || x != "" && y != "" && descending {
			return cmp.Compare(y, x)
		}
		return cmp.Compare(x, y)
	}
}

func TestSortedPagesGiveEveryHitOnce(t *testing.T) {
	eachCorpus(t, 80, func(t *testing.T, g querier, index Index) {
		q, found := g.query(1)
		first, byFirst := g.sortKey()
		second, bySecond := g.sortKey()
		var want []string
		for _, i := range slices.SortedFunc(maps.Keys(found), func(a, b int) int {
			x, y := g.scan.docs[a], g.scan.docs[b]
			return cmp.Or(byFirst(x, y), bySecond(x, y), a-b)
		}) {
			want = append(want, g.scan.docs[i].ID)
		}
		request := object{"query": q, "sort": []any{first, second}, "size": 1 + len(want)/4}
		if g.sometimes() {
			delete(request, "sort")
			want = IDs(index.Ask(JSON(object{"query": q, "size": len(want)})))
		}
		for _, paging := range []string{"from", "search_after", "search_before"} {
			if got := pageThrough(index, maps.Clone(request), paging, len(want)); !slices.Equal(got, want) {
				t.Fatalf("%s\nby %s gives %q\nwant %q", JSON(request), paging, got, want)
			}
		}
	})
}

func pageThrough(index Index, request object, paging string, total int) (ids []string) {
	if paging == "search_before" && total > 0 {
		request["from"] = total - 1
		last := index.Ask(JSON(request)).Hits[0]
		request["from"], request[paging], ids = 0, last.Sort, []string{last.ID}
	}
	for page := index.Ask(JSON(request)); len(page.Hits) > 0 && len(ids) <= total; page = index.Ask(JSON(request)) {
		switch paging {
		case "from":
			ids = append(ids, IDs(page)...)
			request[paging] = len(ids)
		case "search_after":
			ids, request[paging] = append(ids, IDs(page)...), page.Hits[len(page.Hits)-1].Sort
		default:
			ids, request[paging] = append(IDs(page), ids...), page.Hits[0].Sort
		}
	}
	return ids
}

func TestFacetsCountWithoutTheirOwnSelection(t *testing.T) {
	eachCorpus(t, 100, func(t *testing.T, g querier, index Index) {
		q, found := g.query(1)
		tag, limit := g.tag(), g.price()
		tags, cheap := map[string]int{}, 0
		for i := range found {
			d := g.scan.docs[i]
			if d.Price == nil || *d.Price >= limit {
				continue
			}
			for _, each := range slices.Compact(slices.Sorted(slices.Values(d.Tags))) {
				tags[each]++
			}
			if slices.Contains(d.Tags, tag) {
				cheap++
			}
		}
		got := index.Ask(JSON(object{
			"query": q, "filter": object{"conjuncts": []object{{"field": "tags", "term": tag}, {"field": "price", "max": limit}}},
			"facets": object{"tags": object{"field": "tags"}, "price": object{"field": "price", "numeric_ranges": []object{{"name": "cheap", "max": limit}}}},
		}))
		counted := map[string]int{}
		for _, term := range got.Facets["tags"].Terms {
			counted[term.Term] = term.Count
		}
		if !maps.Equal(counted, tags) || got.Facets["price"].Total != cheap || got.TotalHits != cheap {
			t.Fatalf("%s with %s under %v gives %d hits and %s, want %v and %d", JSON(q), tag, limit, got.TotalHits, JSON(got.Facets), tags, cheap)
		}
	})
}
