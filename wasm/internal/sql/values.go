package sql

import (
	"fmt"
	"strconv"
	"time"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/isodate"
)

// valueOf gives a cell of a row. engine.Table lists the types.
func (h hit) valueOf(col *column) any {
	switch col.origin {
	case fromField:
		return typedValue(col, h.Fields[col.Name])
	case fromScore:
		return h.Score
	}
	text := [...]string{fromID: h.ID, fromURL: h.URL, fromTitle: h.Title, fromLanguage: h.Language}[col.origin]
	if text == "" {
		return nil
	}
	return text
}

// typedValue gives dates and points, which JSON cannot tell from texts and lists, their own types.
func typedValue(col *column, value any) any {
	switch value := value.(type) {
	case string:
		if col.Type == format.Datetime {
			if date, err := time.Parse(time.RFC3339Nano, value); err == nil {
				return date
			}
		}
	case []any:
		if _, isNumber := value[0].(float64); isNumber && col.Type == format.Geopoint {
			return map[string]any{"lon": value[0], "lat": value[1]}
		}
		for i, item := range value {
			value[i] = typedValue(col, item)
		}
	}
	return value
}

// valueOfTerm is typedValue for a facet's label.
func valueOfTerm(col *column, term string) any {
	switch col.Type {
	case format.Number:
		n, _ := parseNumber(term)
		return n
	case format.Boolean:
		return term == "true"
	default:
		return typedValue(col, term)
	}
}

// texts writes each of a cell's values as a literal for it would be written.
func texts(cell any) (all []string) {
	switch cell := cell.(type) {
	case nil:
		return nil
	case []any:
		for _, item := range cell {
			all = append(all, texts(item)...)
		}
		return all
	case float64:
		return []string{strconv.FormatFloat(cell, 'f', -1, 64)}
	case time.Time:
		return []string{isodate.Format(cell)}
	}
	return []string{fmt.Sprint(cell)}
}
