package search

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// missingValue stands in a hit's sort values for a field that it lacks. It is the last code point.
const missingValue = "\U0010ffff"

// sortKey has a key's value for each match: in texts if that is set, else in numbers. NaN and missingValue mark absence.
type sortKey struct {
	query.Key
	field   *store.Field
	columns []*store.Column
	numbers []float64
	texts   []string
	// byDocument is set where the order of the ids is that of the documents, so no column is needed.
	byDocument bool
}

// planOrder checks a request's keys and asks for their columns.
func (s *searcher) planOrder(keys []query.Key, cursor bool) (order []*sortKey) {
	for _, key := range keys {
		k := &sortKey{Key: key}
		k.byDocument = key.By == query.ByField && key.Field == format.IDField && len(s.Bundles) == 1 && !cursor
		if (key.By == query.ByField || key.By == query.ByDistance) && !k.byDocument {
			k.field, k.columns = s.columns(key.Field)
			if isPlace := k.field.Type == format.Geopoint; isPlace != (key.By == query.ByDistance) {
				s.unfit(k.field, `can be sorted by "geo_distance" if, and only if, it is a geopoint`)
			}
			if key.Bucket > 0 && !isNumeric(k.field) {
				s.unfit(k.field, "has no numbers or dates to put in buckets")
			}
		}
		for _, factor := range key.Multiply {
			if field, _ := s.columns(factor.Field); !isNumeric(field) {
				s.unfit(field, "has no numbers to multiply by")
			}
		}
		order = append(order, k)
	}
	return order
}

func isNumeric(f *store.Field) bool { return f.Type == format.Number || f.Type == format.Datetime }

// multipliers gives the product of some factors for each of docs. A missing value counts as 0.
func (s *searcher) multipliers(factors []query.Factor, docs []uint32) []float64 {
	products := make([]float64, len(docs))
	for i := range products {
		products[i] = 1
	}
	for _, factor := range factors {
		k := sortKey{Key: query.Key{By: query.ByField}}
		k.field, k.columns = s.columns(factor.Field)
		s.fillFromColumns(&k, docs)
		for i, value := range k.numbers {
			if math.IsNaN(value) {
				value = 0
			}
			products[i] = min(max(products[i]*(factor.Offset+factor.Scale*value), -1e100), 1e100)
		}
	}
	return products
}

// fill works out a key for each of docs. For a key on the score, it returns what it multiplied by.
func (s *searcher) fill(k *sortKey, docs []uint32, scores []float64) (factors []float64) {
	switch {
	case k.byDocument:
		for _, doc := range docs {
			k.numbers = append(k.numbers, float64(doc))
		}
	case k.By == query.ByProximity:
		k.numbers = s.proximities(docs)
	case k.field != nil:
		s.fillFromColumns(k, docs)
	default:
		factors, k.numbers = s.multipliers(k.Multiply, docs), make([]float64, len(docs))
		for i, score := range scores {
			k.numbers[i] = factors[i] * score
		}
	}
	if k.Bucket > 0 {
		for i, n := range k.numbers {
			k.numbers[i] = math.Floor(n/k.Bucket) * k.Bucket
		}
	}
	return factors
}

func (s *searcher) fillFromColumns(k *sortKey, docs []uint32) {
	if k.By == query.ByDistance || isNumeric(k.field) {
		k.numbers = slices.Repeat([]float64{math.NaN()}, len(docs))
	} else {
		k.texts = slices.Repeat([]string{missingValue}, len(docs))
	}
	for _, b := range s.Bundles {
		column := k.columns[b.Number]
		if column == nil {
			continue
		}
		values := column.Values
		if k.field.Type == format.Text {
			values = column.SortKeys()
		}
		for i, to := b.Span(docs); i < to; i++ {
			for n, ordinal := range column.Of(docs[i] - b.Base) {
				k.take(i, values[ordinal], n == 0)
			}
		}
	}
}

// take weighs one of a document's values against those before it. Of several places, the nearest counts.
func (k *sortKey) take(i int, value string, first bool) {
	least, greatest := k.Mode == "min" || k.By == query.ByDistance && k.Mode != "max", k.Mode == "max"
	if k.texts != nil {
		if first || least && value < k.texts[i] || greatest && value > k.texts[i] {
			k.texts[i] = value
		}
		return
	}
	n := format.ValueNumber(value)
	if k.By == query.ByDistance {
		n = k.From.Distance(pointOf(value)) / k.Unit
	}
	if first || least && n < k.numbers[i] || greatest && n > k.numbers[i] {
		k.numbers[i] = n
	}
}

func (k *sortKey) compare(a, b int32) int {
	var less, greater, lacksA, lacksB bool
	if k.texts != nil {
		x, y := k.texts[a], k.texts[b]
		less, greater, lacksA, lacksB = x < y, x > y, x == missingValue, y == missingValue
	} else {
		x, y := k.numbers[a], k.numbers[b]
		less, greater, lacksA, lacksB = x < y, x > y, math.IsNaN(x), math.IsNaN(y)
	}
	switch {
	case lacksA != lacksB && lacksA == k.MissingFirst:
		return -1
	case lacksA != lacksB:
		return 1
	case !less && !greater:
		return 0
	case less != k.Descending:
		return -1
	}
	return 1
}
