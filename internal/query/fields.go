package query

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
)

// These are the rules for the fields that a request names. The engine applies them to each request,
// and the builder to the setting rank.

// CheckField reports why a key by field or by distance cannot order by f, or returns nil.
func (k Key) CheckField(f *format.Field) *fault.Error {
	switch {
	case !f.Column:
		return CheckColumn(f)
	case (f.Type == format.Geopoint) != (k.By == ByDistance):
		return UnsuitableField(f, `can be sorted by "geo_distance" if, and only if, it is a geopoint`)
	case k.Bucket > 0 && !isNumeric(f):
		return UnsuitableField(f, "has no numbers or dates to put in buckets")
	}
	return nil
}

// CheckField reports why a score cannot be multiplied by f, or returns nil.
func (Factor) CheckField(f *format.Field) *fault.Error {
	if f.Column && !isNumeric(f) {
		return UnsuitableField(f, "has no numbers to multiply by")
	}
	return CheckColumn(f)
}

// CheckColumn reports that f has no column, which sorts and facets need, or returns nil.
func CheckColumn(f *format.Field) *fault.Error {
	if f.Column {
		return nil
	}
	return UnsuitableField(f, "has no column to sort or count by: mark it as a sort or a facet in the settings")
}

func isNumeric(f *format.Field) bool { return f.Type == format.Number || f.Type == format.Datetime }

// UnsuitableField is the error for a field that cannot do what a request asks of it.
func UnsuitableField(f *format.Field, problem string) *fault.Error {
	return &fault.Error{Code: fault.Request, Message: "field " + fault.Quote(f.Name) + " (" + f.Type.String() + ") " + problem}
}

// UnknownField is the error for a name that is not among the known ones.
func UnknownField(name string, known []string) *fault.Error {
	const maxListed = 30
	var quoted []string
	for _, each := range known[:min(len(known), maxListed)] {
		quoted = append(quoted, fault.Quote(each))
	}
	return &fault.Error{Code: fault.Request, Message: "there is no field " + fault.Quote(name) + "; there are " + strings.Join(quoted, ", ")}
}

// WithoutAbsentFields returns the setting rank without the keys and factors whose field does not exist.
// The last document with a field may have been deleted, and that must not make every search fail.
func WithoutAbsentFields(rank []Key, exists func(field string) bool) (kept []Key) {
	for _, key := range rank {
		key.Multiply = slices.DeleteFunc(slices.Clone(key.Multiply), func(f Factor) bool { return !exists(f.Field) })
		if key.Field == "" || exists(key.Field) {
			kept = append(kept, key)
		}
	}
	return kept
}
