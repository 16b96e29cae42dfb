package pattern

import "github.com/findling-search/findling/internal/query"

// Between reports whether a term or a column's value lies in a range.
func Between(value string, low, high query.Bound) bool {
	return (!low.Set || value > low.Text || low.Inclusive && value == low.Text) &&
		(!high.Set || value < high.Text || high.Inclusive && value == high.Text)
}
