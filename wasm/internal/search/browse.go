package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Get writes the first document with an id, or null.
func Get(session *store.Session, id string, w *tinyjson.Writer) {
	s := newSearcher(session, "")
	_, columns := s.columns(format.IDField)
	for i, column := range columns {
		if column == nil || s.Blocked() {
			continue
		}
		// Documents are numbered in the order of their ids.
		if n, found := slices.BinarySearch(column.Values, id); found && n < s.Bundles[i].Documents() {
			doc := s.Bundles[i].Base + uint32(n)
			if values, first := s.Values(doc), s.Passage(doc, 0); first != nil {
				s.writeIdentity(w.Raw("{"), doc, first)
				s.writeFields(w, values, nil)
				w.Close("}")
			}
			return
		}
	}
	w.Raw("null")
}

// Terms writes a field's terms in order, each with the number of documents that have it.
func Terms(session *store.Session, request query.Terms, w *tinyjson.Writer) {
	s := newSearcher(session, "")
	var field *store.Field
	if request.Field != allFields {
		if field = s.field(request.Field); field == nil {
			return
		}
	}
	low := query.Bound{Text: request.Min, Set: request.Min != "", Inclusive: true}
	high := query.Bound{Text: request.Max, Set: request.Max != "", Inclusive: true}
	var counts tally
	if field == nil || hasTerms(field) {
		counts = s.countTerms(field, request, low, high)
	} else {
		counts, _ = s.count(s.planFacet(query.Facet{Field: request.Field}), s.everything(nil))
		low, high = s.bound(field, low), s.bound(field, high)
	}
	w.Raw("[")
	listed := 0
	for _, key := range counts.sorted() {
		term := analysis.Spelling(key)
		if field != nil && !hasTerms(field) {
			if term = valueText(field, key); !between(key, low, high) || !strings.HasPrefix(term, request.Prefix) {
				continue
			}
		}
		if listed++; listed <= request.Size {
			w.Raw("{").Key("term").String(term).Key("count").Int(counts[key]).Close("}")
		}
	}
	w.Close("]")
}

// countTerms reads each bundle's dictionary only until it has enough terms.
func (s *searcher) countTerms(field *store.Field, request query.Terms, low, high query.Bound) tally {
	counts, sp := tally{}, wordSpace(false)
	if field != nil {
		sp = s.spaces(field)[0]
	}
	prefix := sp.fold(request.Prefix)
	low.Text, high.Text = sp.fold(low.Text), sp.fold(high.Text)
	from, to := sp.prefix+max(prefix, low.Text), format.KeyAfter(sp.prefix+prefix)
	if high.Set {
		to = min(to, sp.prefix+high.Text+format.SegmentMark)
	}
	for _, b := range s.Bundles {
		found := 0
		// The batches double, so that a sparse field takes few round trips.
		for ranges, batch := b.Ranges(from, to), 2; len(ranges) > 0 && found < request.Size && !s.Blocked(); batch *= 2 {
			var terms []store.Term
			for _, number := range ranges[:min(batch, len(ranges))] {
				terms = s.Range(b, number).Between(terms, from, to)
			}
			ranges = ranges[min(batch, len(ranges)):]
			for _, term := range terms {
				if text, ok := sp.term(term.Key); ok && between(text, low, high) && found < request.Size {
					set := s.newSet("", field, 0)
					if set.add(term, 1, ""); len(set.lists) > 0 {
						counts[term.Key[len(sp.prefix):]] += len(set.docs(nil))
						found++
					}
				}
			}
		}
	}
	return counts
}

// Info writes what a search box needs to know of the bundles.
func Info(session *store.Session, w *tinyjson.Writer) {
	w.Raw("{").Key("documents").Int(session.Documents).Key("languages").Strings(session.Languages).Key("fields").Raw("[")
	for _, f := range session.Fields {
		if f.Name != format.IDField && f.Name != format.LanguageField {
			w.Raw("{").Key("name").String(f.Name).Key("type").String(f.Type.String())
			w.Key("facet").Bool(f.Facet && !f.Conflict).Key("sort").Bool(f.Sort && !f.Conflict).Close("}")
		}
	}
	w.Close("]}")
}

// Files writes the data files that a search can need, each with the lengths of its blocks.
func Files(session *store.Session, w *tinyjson.Writer) {
	w.Raw("[")
	for _, b := range session.Bundles {
		blocks := slices.Concat([]format.Block{b.Source.Manifest.OnlyBlock(), b.Titles.OnlyBlock()},
			b.Dictionary, slices.Concat(b.Positions...), b.Text, b.Columns)
		// Equal files share a name, and are listed once.
		written := tally{}
		for _, block := range blocks {
			if block.Length == 0 || written[block.File.Name] >= block.Offset {
				continue
			}
			if written[block.File.Name] = block.Offset; block.Offset == format.HeaderSize {
				w.Raw("{").Key("bundle").Int(b.Number).Key("file").String(block.File.Name)
				w.Key("size").Int(block.File.Size).Key("blocks").Raw("[")
			}
			if w.Int(block.Length); block.Offset+block.Length == block.File.Size {
				w.Close("]}")
			}
		}
	}
	w.Close("]")
}
