// Package spelling suggests the name that a misspelt one was meant to be.
package spelling

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

var separators = strings.NewReplacer("_", "", "-", "")

// Hint ends a message about an unknown name with the nearest known one, or else with all of them.
func Hint(name string, known []string) string {
	plain := func(s string) string { return separators.Replace(strings.ToLower(s)) }
	given := plain(name)
	best, least := "", min(len(given)/3, 3)+2
	for _, candidate := range known {
		if d := levenshtein.ComputeDistance(given, plain(candidate)); d < least {
			best, least = candidate, d
		}
	}
	if best == "" {
		return "the choices are " + strings.Join(known, ", ")
	}
	return fmt.Sprintf("did you mean %q?", best)
}
