// Package companion names the fields that stand in for another field in one of its uses.
// A page can give one key a value to show, values to filter by and a value to sort by. The key's own field has
// the values to filter by, or else the one to show, and a companion has what differs from them.
package companion

import "strings"

const (
	// SortPrefix starts the name of the field that a sort reads in place of the key's own.
	SortPrefix = "_sort."
	// ShownPrefix starts the name of the field whose stored values a response gives in place of the key's own.
	ShownPrefix = "_shown."
)

// Is reports whether a field is another's companion.
func Is(name string) bool {
	return strings.HasPrefix(name, SortPrefix) || strings.HasPrefix(name, ShownPrefix)
}
