package builder

import (
	"fmt"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
)

// checkRank returns an error if the setting rank would make every search of a bundle with these fields fail.
// A field that no document has is only a warning, since a shard may lack it.
func checkRank(rank string, fields []format.Field, warn func(string)) error {
	if rank == "" {
		return nil
	}
	var names []string
	for _, f := range fields {
		names = append(names, f.Name)
	}
	keys, err := query.ParseRank(rank)
	if err == nil {
		applied := query.WithoutAbsentFields(keys, func(name string) bool { return slices.Contains(names, name) })
		err = checkKeys(applied, fields, names)
	}
	if err != nil {
		return fmt.Errorf("the setting rank is wrong: %w", err)
	}
	if err := checkKeys(keys, fields, names); err != nil {
		warn("a part of the setting rank has no effect: " + err.Error())
	}
	return nil
}

// checkKeys returns the first error that the engine would find in the fields that the keys name.
func checkKeys(keys []query.Key, fields []format.Field, names []string) *fault.Error {
	var first fault.First
	check := func(name string, rule func(*format.Field) *fault.Error) {
		if i := slices.Index(names, name); i >= 0 {
			first.Keep(rule(&fields[i]))
		} else {
			first.Keep(query.UnknownField(name, names))
		}
	}
	for _, key := range keys {
		// Documents are numbered in the order of their ids, so the engine orders by id without the field.
		if key.By == query.ByField && key.Field != format.IDField {
			check(key.Field, key.CheckField)
		}
		for _, factor := range key.Multiply {
			check(factor.Field, factor.CheckField)
		}
	}
	return first.Err
}
