package search

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/store"
)

// value is the i-th match's key as a hit shows it, and as a cursor gives it back.
func (k *sortKey) value(i int32) string {
	switch {
	case k.texts == nil && math.IsNaN(k.numbers[i]) || k.texts != nil && k.texts[i] == missingValue:
		return missingValue
	case k.texts != nil && k.field.Type == format.Text:
		return k.texts[i][strings.IndexByte(k.texts[i], 0)+1:]
	case k.texts != nil:
		return valueText(k.field, k.texts[i])
	case k.field != nil && k.field.Type == format.Datetime:
		// A date finer than its text shows is given as its milliseconds.
		text := dates.Format(k.numbers[i])
		if ms, _ := dates.Parse(text); ms == k.numbers[i] {
			return text
		}
	}
	return tinyjson.Decimal(k.numbers[i])
}

// appendCursor adds a cursor's value after those of the matches.
func (k *sortKey) appendCursor(text string) (ok bool) {
	if k.field != nil && k.By == query.ByField && !isNumeric(k.field) {
		value, _, ok := valuesOf(k.field, text)
		if text == missingValue {
			value, ok = text, true
		} else if k.field.Type == format.Text {
			value = store.TextSortKey(value)
		}
		k.texts = append(k.texts, value)
		return ok
	}
	n, ok := tinyjson.ParseDecimal(text)
	if text == missingValue {
		n, ok = math.NaN(), true
	} else if !ok && k.field != nil && k.field.Type == format.Datetime {
		n, ok = dates.Parse(text)
	}
	k.numbers = append(k.numbers, n)
	return ok
}

// page gives the indexes of the matches that a request asks for, in order. Ties go by document.
func (s *searcher) page(r *query.Request, order []*sortKey, docs []uint32) []int32 {
	compare := func(a, b int32) int {
		for _, k := range order {
			if c := k.compare(a, b); c != 0 {
				return c
			}
		}
		return 0
	}
	side := 1 - 2*int(oneIf(r.Backward))
	var candidates []int32
	if len(r.Cursor) > 0 {
		tieBreak := s.readCursor(r.Cursor, order)
		if s.Err != nil {
			return nil
		}
		for i, doc := range docs {
			c := compare(int32(i), int32(len(docs)))
			if c == 0 && tieBreak >= 0 {
				c = int(doc) - tieBreak
			}
			if c*side > 0 {
				candidates = append(candidates, int32(i))
			}
		}
	} else {
		for i := range docs {
			candidates = append(candidates, int32(i))
		}
	}
	page := bestIndexes(len(candidates), r.From+r.Size, func(a, b int32) bool {
		if c := compare(candidates[a], candidates[b]); c != 0 {
			return c*side < 0
		}
		return int(a-b)*side < 0
	})
	for i := range page {
		page[i] = candidates[page[i]]
	}
	if r.Backward {
		slices.Reverse(page)
	}
	return page
}

// readCursor gives the cursor's values to the keys. It returns the document that follows them, or -1.
func (s *searcher) readCursor(cursor []string, order []*sortKey) (tieBreak int) {
	if len(cursor) != len(order) && len(cursor) != len(order)+1 {
		s.Fail(fault.Request, `search_after and search_before take a hit's "sort": a value for each of the `+
			strconv.Itoa(len(order))+" keys")
		return -1
	}
	for i, text := range cursor {
		ok := false
		if i < len(order) {
			ok, tieBreak = order[i].appendCursor(text), -1
		} else if n, err := strconv.ParseUint(text, 10, 31); err == nil {
			ok, tieBreak = true, int(n)
		}
		if !ok {
			s.Fail(fault.Request, "the cursor's value "+fault.Quote(text)+" does not fit its sort key")
		}
	}
	return tieBreak
}
