package collect

import (
	"math"
	"strconv"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/dates"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/store"
)

// text is the i-th match's value as a hit shows it, and as a cursor gives it back.
func (v *sortValues) text(i int32) string {
	switch {
	case v.texts == nil && math.IsNaN(v.numbers[i]) || v.texts != nil && v.texts[i] == missingValue:
		return missingValue
	case v.texts != nil && v.isFolded():
		return v.texts[i][strings.IndexByte(v.texts[i], 0)+1:]
	case v.texts != nil:
		return docvalues.Format(v.field, v.texts[i])
	case v.field != nil && v.field.Type == format.Datetime:
		// A date that is finer than its text shows is given in milliseconds.
		text := dates.Format(v.numbers[i])
		if ms, _ := dates.Parse(text); ms == v.numbers[i] {
			return text
		}
	}
	return tinyjson.Decimal(v.numbers[i])
}

// appendCursor adds a cursor's value after those of the matches, so that it can be compared as they are.
func (v *sortValues) appendCursor(text string) (ok bool) {
	if v.field != nil && v.By == query.ByField && !isNumeric(v.field) {
		value, _, ok := docvalues.Parse(v.field, text)
		if text == missingValue {
			value, ok = text, true
		} else if v.isFolded() {
			value = store.TextSortKey(value)
		}
		v.texts = append(v.texts, value)
		return ok
	}
	n, ok := tinyjson.ParseDecimal(text)
	if text == missingValue {
		n, ok = math.NaN(), true
	} else if !ok && v.field != nil && v.field.Type == format.Datetime {
		n, ok = dates.Parse(text)
	}
	v.numbers = append(v.numbers, n)
	return ok
}

const noTieBreak = -1

// readCursor appends a cursor's values to those of the keys. It gives the document's number that may end the cursor.
func readCursor(r *index.Reader, cursor []string, keys []*sortValues) (tieBreak int) {
	tieBreak = noTieBreak
	if len(cursor) != len(keys) && len(cursor) != len(keys)+1 {
		r.Fail(fault.Request, `search_after and search_before take a hit's "sort": a value for each of the `+
			strconv.Itoa(len(keys))+" keys")
		return tieBreak
	}
	for i, text := range cursor {
		ok := false
		if i < len(keys) {
			ok = keys[i].appendCursor(text)
		} else if n, err := strconv.ParseUint(text, 10, 31); err == nil {
			ok, tieBreak = true, int(n)
		}
		if !ok {
			r.Fail(fault.Request, "the cursor's value "+fault.Quote(text)+" does not fit its sort key")
		}
	}
	return tieBreak
}

// Cursor gives the sort values of the n-th hit, which has this id. The last, its document's number, tells equal hits apart.
func (t *TopDocs) Cursor(r *index.Reader, n int, id string) (values []string) {
	hit := t.Hits[n]
	if len(t.keys) == 0 {
		values = append(values, tinyjson.Decimal(hit.Score))
	}
	unique := false
	for _, v := range t.keys {
		if v.Field == format.IDField {
			values, unique = append(values, id), len(r.Bundles) == 1
		} else {
			values = append(values, v.text(hit.index))
		}
	}
	if unique {
		return values
	}
	return append(values, strconv.Itoa(int(hit.Doc)))
}
