package sql

import (
	"cmp"
	"encoding/json"
	"iter"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// pageSize bounds the stored text that one search holds in memory.
const pageSize = 10_000

// response is as much of a search's answer as rows need.
type response struct {
	TotalHits int `json:"total_hits"`
	Hits      []hit
	Facets    map[string]facet
	Corrected string
	Missing   []string
}

type hit struct {
	ID, URL, Title, Language string
	Score                    float64
	Sort                     []string
	Fields                   map[string]any
}

type facet struct {
	Terms   []bucket
	Missing int
}

type bucket struct {
	Term  string
	Count int
}

func (x Index) search(request *query.Request) (r response, err error) {
	answer, err := x.Search(request)
	if err == nil {
		err = json.Unmarshal(answer, &r)
	}
	return r, err
}

// hits gives at most limit hits from offset on, a page at a time.
func (x Index) hits(first query.Request, offset, limit int) iter.Seq2[hit, error] {
	return func(yield func(hit, error) bool) {
		request := first
		request.From = min(offset, x.Catalog.Documents)
		for left := limit; left > 0; left -= pageSize {
			request.Size = min(left, pageSize)
			page, err := x.search(&request)
			if err != nil {
				yield(hit{}, err)
				return
			}
			for _, h := range page.Hits {
				if !yield(h, nil) {
					return
				}
			}
			if len(page.Hits) < pageSize {
				return
			}
			request.From, request.Cursor = 0, page.Hits[pageSize-1].Sort
		}
	}
}

func (p *Plan) documentRows(yield func([]any, error) bool) {
	for h, err := range p.index.hits(p.request, p.offset, p.limit) {
		if err != nil {
			yield(nil, err)
			return
		}
		row := make([]any, len(p.outputs))
		for i, o := range p.outputs {
			row[i] = h.valueOf(o.column)
		}
		if !yield(row, nil) {
			return
		}
	}
}

// group is a row of COUNT(*). Its value is nil for the documents that have none, and sortKey is then empty.
type group struct {
	value   any
	sortKey string
	count   int
}

func (p *Plan) groupRows(yield func([]any, error) bool) {
	groups, err := p.groups()
	if err != nil {
		yield(nil, err)
		return
	}
	slices.SortFunc(groups, p.compareGroups)
	for _, g := range groups[min(p.offset, len(groups)):min(p.offset+p.limit, len(groups))] {
		row := make([]any, len(p.outputs))
		for i, o := range p.outputs {
			row[i] = g.value
			if o.origin == fromCount {
				row[i] = g.count
			}
		}
		if !yield(row, nil) {
			return
		}
	}
}

func (p *Plan) groups() (groups []group, err error) {
	r, err := p.index.search(&p.request)
	if p.group == nil {
		return []group{{count: r.TotalHits}}, err
	}
	counted := r.Facets[p.group.label]
	if counted.Missing > 0 {
		groups = append(groups, group{count: counted.Missing})
	}
	for _, b := range counted.Terms {
		key := comparableForm(p.group, b.Term)
		if p.group.Type == format.Text {
			key = store.TextSortKey(key)
		}
		groups = append(groups, group{valueOfTerm(p.group, b.Term), key, b.Count})
	}
	return groups, err
}

// compareGroups follows ORDER BY, and then the groups' values.
func (p *Plan) compareGroups(a, b group) int {
	for _, key := range p.order {
		order := cmp.Compare(a.sortKey, b.sortKey)
		if key.origin == fromCount {
			order = cmp.Compare(a.count, b.count)
		}
		if key.descending {
			order = -order
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(a.sortKey, b.sortKey)
}
