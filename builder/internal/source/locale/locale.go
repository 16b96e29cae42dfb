// Package locale reads language tags.
package locale

import (
	"strings"

	"golang.org/x/text/language"
)

// Language is the lower-case primary part of a tag such as "pt-BR" or "en_GB", or "" if it names no language.
func Language(tag string) string {
	tag = strings.TrimSpace(tag)
	if end := strings.IndexAny(tag, "-_,;"); end >= 0 {
		tag = tag[:end]
	}
	if len(tag) != 2 && len(tag) != 3 {
		return ""
	}
	base, err := language.ParseBase(tag)
	if err != nil {
		return ""
	}
	switch primary := base.String(); primary {
	case "und", "mul", "zxx", "mis":
		return ""
	default:
		return primary
	}
}
