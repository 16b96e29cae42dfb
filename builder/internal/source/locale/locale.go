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

// Tag is a tag's language, script and region in lower case, such as "pt-br" or "zh-hant", or "" if it names no language.
func Tag(tag string) string {
	normal := Language(tag)
	if normal == "" {
		return ""
	}
	if end := strings.IndexAny(tag, ",;.@"); end >= 0 { // A list of languages, or a POSIX locale's encoding.
		tag = tag[:end]
	}
	for _, part := range strings.FieldsFunc(strings.TrimSpace(tag), func(r rune) bool { return r == '-' || r == '_' })[1:] {
		if _, err := language.ParseScript(part); err == nil {
			normal += "-" + strings.ToLower(part)
			continue
		}
		if region, err := language.ParseRegion(part); err == nil && strings.EqualFold(region.String(), part) {
			normal += "-" + strings.ToLower(part)
		}
		break
	}
	return normal
}

// Split takes what Tag returns. full is empty if the tag has only its primary part.
func Split(tag string) (primary, full string) {
	primary, _, hasMore := strings.Cut(tag, "-")
	if !hasMore {
		return primary, ""
	}
	return primary, tag
}
