package collect

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/docvalues"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/rescore"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// missingValue stands in a hit's sort values for a field that it lacks. It is the last code point.
const missingValue = "\U0010ffff"

// sortValues has one key's value for each match: in texts if that is set, else in numbers. missingValue and NaN mark absence.
type sortValues struct {
	query.Key
	// field is nil for a key that reads no column.
	field   *store.Field
	numbers []float64
	texts   []string
	// multipliers are what a key on the score multiplied each score by.
	multipliers []float64
}

func isNumeric(f *store.Field) bool { return f.Type == format.Number || f.Type == format.Datetime }

func (k *key) values(r *index.Reader, scored *rescore.Scored, words []*scorer.Phrase) *sortValues {
	v := &sortValues{Key: k.Key}
	switch {
	case k.byDocument:
		for _, doc := range scored.Docs {
			v.numbers = append(v.numbers, float64(doc))
		}
	case k.By == query.ByProximity:
		v.numbers = proximities(words, scored.Docs)
	case k.columns.Field != nil:
		v.readColumns(r, k.columns, scored.Docs)
	default:
		v.multipliers, v.numbers = k.multipliers(r, scored.Docs), make([]float64, len(scored.Docs))
		for i, score := range scored.Scores {
			v.numbers[i] = v.multipliers[i] * score
		}
	}
	if k.Bucket > 0 {
		for i, n := range v.numbers {
			v.numbers[i] = math.Floor(n/k.Bucket) * k.Bucket
		}
	}
	return v
}

// multipliers gives the product of the key's factors for each of docs. A missing value counts as 0.
func (k *key) multipliers(r *index.Reader, docs []uint32) []float64 {
	products := slices.Repeat([]float64{1}, len(docs))
	for f, factor := range k.Multiply {
		v := sortValues{Key: query.Key{By: query.ByField}}
		v.readColumns(r, k.factors[f], docs)
		for i, value := range v.numbers {
			if math.IsNaN(value) {
				value = 0
			}
			products[i] = min(max(products[i]*(factor.Offset+factor.Scale*value), -1e100), 1e100)
		}
	}
	return products
}

func (v *sortValues) readColumns(r *index.Reader, columns docvalues.Columns, docs []uint32) {
	v.field = columns.Field
	if v.By == query.ByDistance || isNumeric(v.field) {
		v.numbers = slices.Repeat([]float64{math.NaN()}, len(docs))
	} else {
		v.texts = slices.Repeat([]string{missingValue}, len(docs))
	}
	for _, b := range r.Bundles {
		column := columns.ByBundle[b.Number]
		if column == nil {
			continue
		}
		values := column.Values
		if v.isFolded() {
			values = column.SortKeys()
		}
		for i, to := b.Span(docs); i < to; i++ {
			for n, ordinal := range column.Of(docs[i] - b.Base) {
				v.offer(i, values[ordinal], n == 0)
			}
		}
	}
}

// offer keeps one of a document's values if the key's mode prefers it to those before. Of several places, the nearest counts.
func (v *sortValues) offer(i int, value string, first bool) {
	least, greatest := v.Mode == "min" || v.By == query.ByDistance && v.Mode != "max", v.Mode == "max"
	if v.texts != nil {
		if first || least && v.precedes(value, v.texts[i]) || greatest && v.precedes(v.texts[i], value) {
			v.texts[i] = value
		}
		return
	}
	n := format.ValueNumber(value)
	if v.By == query.ByDistance {
		n = v.From.Distance(docvalues.Point(value)) / v.Unit
	}
	if first || least && n < v.numbers[i] || greatest && n > v.numbers[i] {
		v.numbers[i] = n
	}
}

// isFolded reports whether the texts are sort keys, which ignore case and accents.
func (v *sortValues) isFolded() bool {
	return v.field.Type == format.Text || v.Natural && v.field.Type == format.Keyword
}

func (v *sortValues) precedes(a, b string) bool {
	if v.Natural && v.isFolded() {
		return compareNaturally(a, b) < 0
	}
	return a < b
}

func (v *sortValues) compare(a, b int32) int {
	var less, greater, lacksA, lacksB bool
	if v.texts != nil {
		x, y := v.texts[a], v.texts[b]
		less, greater, lacksA, lacksB = v.precedes(x, y), v.precedes(y, x), x == missingValue, y == missingValue
	} else {
		x, y := v.numbers[a], v.numbers[b]
		less, greater, lacksA, lacksB = x < y, x > y, math.IsNaN(x), math.IsNaN(y)
	}
	switch {
	case lacksA != lacksB && lacksA == v.MissingFirst:
		return -1
	case lacksA != lacksB:
		return 1
	case !less && !greater:
		return 0
	case less != v.Descending:
		return -1
	}
	return 1
}
