// Package search plans and runs requests, and writes their answers as JSON.
//
// Every function here runs on with the blocks that it has, while its session notes those that are missing.
// An answer counts only if the session is not blocked afterwards; otherwise the request runs again.
package search

import (
	"slices"
	"strconv"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/store"
)

// searcher is one round of one request.
type searcher struct {
	*store.Session
	title, headings *store.Field
	// scope is the documents in the request's language, or nil for all; stemmers are theirs.
	scope    []uint32
	stemmers []string
	// plain leaves the bonuses out of typed text's score.
	plain bool

	// shown are the query's words in order. wholes are highlighted too, but have no place among them.
	shown, wholes []*phrase
	// marked is both, joined once the query is planned.
	marked    []*phrase
	corrected string
	missing   []string

	// These count against the limits.
	terms, expanded, scanned int

	synonymWords [][][]word
	allDocs      []uint32
	// Buffers.
	pairs     []pair
	positions []uint32
	tokens    []analysis.Token
}

func newSearcher(session *store.Session, language string) *searcher {
	s := &searcher{Session: session, title: session.Field(format.TitleField), headings: session.Field(format.HeadingsField)}
	inScope := func(other string) bool { return language == "" || other == "" || other == language }
	narrowed := false
	for _, b := range s.Bundles {
		for i, stemmer := range b.Stemmers {
			if !inScope(b.Languages[i]) {
				narrowed = true
			} else if stemmer != "" && !slices.Contains(s.stemmers, stemmer) {
				s.stemmers = append(s.stemmers, stemmer)
			}
		}
	}
	if narrowed {
		s.scope = []uint32{}
		for _, b := range s.Bundles {
			for doc := b.Base; doc < b.End; doc++ {
				if inScope(b.Language(doc)) {
					s.scope = append(s.scope, doc)
				}
			}
		}
	}
	return s
}

// inScope gives a node's matches in the request's language.
func (s *searcher) inScope(n node) []uint32 {
	if s.Documents == 0 || s.scope != nil && len(s.scope) == 0 {
		return nil
	}
	return n.docs(s.scope)
}

// filter is one conjunct of a request's filter.
type filter struct {
	node
	field string
}

// narrow applies the filters, but for those on one field.
func narrow(docs []uint32, filters []filter, except string) []uint32 {
	for _, f := range filters {
		if len(docs) > 0 && (except == "" || f.field != except) {
			docs = f.docs(docs)
		}
	}
	return docs
}

// results are a request's matches.
type results struct {
	*query.Request
	root   node
	docs   []uint32
	scores []float64
	// factors are what the rank multiplies each score by, if it does.
	factors []float64
	order   []*sortKey
}

// Search answers a search.
func Search(session *store.Session, request *query.Request, w *tinyjson.Writer) {
	s, r := newSearcher(session, request.Language), &results{Request: request}
	r.order = s.planOrder(s.keysOf(request), len(request.Cursor) > 0)
	r.root = s.plan(request.Query, context{boost: 1, shown: true})
	var filters []filter
	if request.Filter != nil {
		for _, conjunct := range request.Filter.Conjuncts() {
			filters = append(filters, filter{s.plan(conjunct, context{}), conjunct.OnlyField()})
		}
	}
	facets := make([]*facet, len(request.Facets))
	for i := range facets {
		facets[i] = s.planFacet(request.Facets[i])
	}
	s.checkStoredFields(request)
	if s.Blocked() {
		return
	}
	unfiltered := s.inScope(r.root)
	r.docs = narrow(unfiltered, filters, "")
	page := s.rankMatches(r)
	if s.Blocked() {
		return
	}
	maxScore := 0.0
	for i := range r.docs {
		maxScore = max(maxScore, r.score(int32(i)))
	}
	w.Raw("{").Key("total_hits").Int(len(r.docs)).Key("max_score").Number(maxScore).Key("hits")
	s.marked = slices.Concat(s.shown, s.wholes)
	if s.writeHits(w, r, page); s.Blocked() {
		return
	}
	if len(facets) > 0 {
		w.Key("facets").Raw("{")
		for _, f := range facets {
			s.writeFacet(w, f, narrow(unfiltered, filters, f.Field))
		}
		w.Close("}")
	}
	if s.corrected != "" {
		w.Key("corrected").String(s.corrected)
	}
	if len(s.missing) > 0 {
		w.Key("missing").Strings(s.missing)
	}
	w.Close("}")
}

// keysOf gives the request's order, or else the bundle's. It is empty for the order of the scores.
func (s *searcher) keysOf(r *query.Request) []query.Key {
	keys := r.Order
	if len(keys) == 0 && !r.Ranked && s.Settings.Rank != "" {
		parsed, err := query.ParseRank(s.Settings.Rank)
		s.Keep(err)
		// The last document with a field may have been deleted, and that must not end all searching.
		for _, key := range parsed {
			key.Multiply = slices.DeleteFunc(key.Multiply, func(f query.Factor) bool { return s.Field(f.Field) == nil })
			if key.Field == "" || s.Field(key.Field) != nil {
				keys = append(keys, key)
			}
		}
	}
	if len(keys) == 0 && len(r.Cursor) > 0 {
		keys = []query.Key{{By: query.ByScore, Descending: true}}
	}
	s.plain = slices.ContainsFunc(keys, func(k query.Key) bool { return k.By == query.ByBM25 })
	return keys
}

// rankMatches scores the matches, and gives the indexes of those on the page.
func (s *searcher) rankMatches(r *results) (page []int32) {
	r.scores = make([]float64, len(r.docs))
	if len(r.docs) > 0 {
		r.root.score(r.docs, r.scores)
	}
	for _, b := range s.Bundles {
		for i, to := b.Span(r.docs); i < to && b.Source.Weight != 1; i++ {
			r.scores[i] *= b.Source.Weight
		}
	}
	for _, k := range r.order {
		if factors := s.fill(k, r.docs, r.scores); len(k.Multiply) > 0 && r.factors == nil {
			r.factors = factors
		}
	}
	if len(r.order) == 0 {
		page = highest(r.scores, r.From+r.Size)
	} else {
		page = s.page(r.Request, r.order, r.docs)
	}
	return page[min(r.From, len(page)):]
}

func (r *results) score(i int32) float64 {
	if r.factors != nil {
		return r.scores[i] * r.factors[i]
	}
	return r.scores[i]
}

// sortValues are a hit's cursor. Its last value, the document's number, tells equal hits apart.
func (s *searcher) sortValues(r *results, i int32, id string) (values []string) {
	if len(r.order) == 0 {
		values = append(values, tinyjson.Decimal(r.scores[i]))
	}
	unique := false
	for _, k := range r.order {
		if k.Field == format.IDField {
			values, unique = append(values, id), len(s.Bundles) == 1
		} else {
			values = append(values, k.value(i))
		}
	}
	if unique {
		return values
	}
	return append(values, strconv.Itoa(int(r.docs[i])))
}
