package index

import (
	"strings"

	"github.com/findling-search/findling/wasm/internal/store"
)

// locale is a language tag taken apart.
type locale struct{ tag, language, script, region string }

// parseLocale fills in what a tag implies in the languages that sites often publish twice.
func parseLocale(tag string) locale {
	parts := strings.Split(tag, "-")
	l := locale{tag: tag, language: parts[0]}
	for _, part := range parts[1:] {
		if len(part) == 4 && l.script == "" {
			l.script = part
			continue
		}
		if len(part) == 2 || len(part) == 3 {
			l.region = part
		}
		break
	}
	switch {
	case l.language == "pt" && l.region == "":
		l.region = "pt"
	case l.script != "":
	case l.language == "zh" && (l.region == "tw" || l.region == "hk" || l.region == "mo"):
		l.script = "hant"
	case l.language == "zh":
		l.script = "hans"
	case l.language == "sr":
		l.script = "cyrl"
	}
	return l
}

// localesFor gives those of the bundles' tags that a request for a tag searches.
func localesFor(tag string, bundles []*store.Bundle) (tags []string) {
	wanted := parseLocale(tag)
	var locales []locale
	for _, b := range bundles {
		for i, language := range b.Languages {
			if language == wanted.language {
				locales = append(locales, parseLocale(b.Locales[i]))
			}
		}
	}
	if tag != wanted.language {
		locales = prefer(locales, wanted, func(l locale) string { return l.script })
		locales = prefer(locales, wanted, func(l locale) string { return l.region })
	}
	for _, l := range locales {
		tags = append(tags, l.tag)
	}
	return tags
}

// prefer drops the locales that differ from wanted in one part, unless all do. One that leaves the part open differs from none.
func prefer(locales []locale, wanted locale, part func(locale) string) []locale {
	var kept []locale
	for _, l := range locales {
		if part(l) == part(wanted) || part(l) == "" {
			kept = append(kept, l)
		}
	}
	if part(wanted) == "" || len(kept) == 0 {
		return locales
	}
	return kept
}
