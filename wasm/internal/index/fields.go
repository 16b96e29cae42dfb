package index

import (
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// AllFields is the name that stands for every field that is InAll.
const AllFields = "_all"

// RequireField finds a field that a request names. If there is none, it fails the request and gives nil.
func (r *Reader) RequireField(name string) *store.Field {
	f := r.Field(name)
	switch {
	case f == nil:
		names := make([]string, len(r.Fields))
		for i, known := range r.Fields {
			names[i] = known.Name
		}
		r.Keep(query.UnknownField(name, names))
	case f.Conflict:
		r.Fail(fault.Request, "field "+fault.Quote(name)+" has another type or analyzer in each bundle")
		return nil
	}
	return f
}

// QueryField gives the field that a query searches: the one that it names, or else the default.
// It gives nil for all fields, and false if the request has failed.
func (r *Reader) QueryField(name string) (*store.Field, bool) {
	if name == "" && r.Field(r.Settings.DefaultField) != nil {
		name = r.Settings.DefaultField
	}
	if name == "" || name == AllFields {
		return nil, true
	}
	field := r.RequireField(name)
	return field, field != nil
}

// Reject fails the request because a field cannot do what is asked of it.
func (r *Reader) Reject(f *store.Field, problem string) {
	r.Keep(query.UnsuitableField(&f.Field, problem))
}

// HasTerms reports whether a field is searched through a dictionary, and not through its column.
func HasTerms(f *store.Field) bool { return f.HasWords() || f.HasOwnTerms() }
