package page

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/spelling"
)

const (
	ownPrefix      = "data-findling-"
	pagefindPrefix = "data-pagefind-"
	maxWeight      = 10
	maxWarnings    = 10
)

var directiveNames = []string{"body", "ignore", "weight", "index-attrs", "title", "meta", "default-meta", "filter", "sort"}

// directive is a data-findling-* or data-pagefind-* attribute. name is the part after the prefix.
type directive struct {
	prefix, name, value string
}

func asDirective(key, value []byte) (directive, bool) {
	for _, prefix := range [...]string{ownPrefix, pagefindPrefix} {
		if len(key) > len(prefix) && string(key[:len(prefix)]) == prefix {
			return directive{prefix, string(key[len(prefix):]), strings.TrimSpace(string(value))}, true
		}
	}
	return directive{}, false
}

// mayHaveSiteWideDirective reports whether a page may have a directive that affects other pages or the bundle's fields.
func mayHaveSiteWideDirective(source []byte) bool {
	// Both prefixes contain "find", which is quick to search for because "f" is rare.
	for _, stem := range []string{"find", "Find", "FIND"} {
		for rest := source; ; {
			at := bytes.Index(rest, []byte(stem))
			if at < 0 {
				break
			}
			rest = rest[at+len(stem):]
			next := strings.ToLower(string(rest[:min(len(rest), len("ling-default-meta"))]))
			for _, name := range []string{"-body", "-meta", "-default-meta", "-filter", "-sort", "-title"} {
				if strings.HasPrefix(strings.TrimPrefix(next, "ling"), name) {
					return true
				}
			}
		}
	}
	return false
}

func (r *reader) warn(d directive, problem string) {
	warning := fmt.Sprintf("%s%s=%q is ignored: %s", d.prefix, d.name, d.value, problem)
	if len(r.page.Warnings) < maxWarnings && !slices.Contains(r.page.Warnings, warning) {
		r.page.Warnings = append(r.page.Warnings, warning)
	}
}

// applyDirectives applies the directives that include, exclude or weight an element's text.
func (r *reader) applyDirectives(e *element) {
	for _, d := range r.tag.directives {
		switch d.name {
		case "body":
			if e.excluded&excludedAsUnrendered == 0 {
				// An explicit directive overrides every heuristic.
				e.region, e.excluded = e.region|inMarked, e.excluded&^(excludedAsNavigation|excludedAsHidden)
				r.page.Marked = true
			}
		case "ignore":
			e.excluded |= excludedByAuthor
			if strings.EqualFold(d.value, "all") {
				e.excluded |= excludedWithMetadata
			}
		case "weight":
			if weight, err := strconv.ParseFloat(d.value, 64); err == nil && weight >= 0 {
				e.weight = min(weight, maxWeight)
			} else {
				r.warn(d, fmt.Sprintf("expected a number from 0 to %d", maxWeight))
			}
		default:
			if d.prefix == ownPrefix && !slices.Contains(directiveNames, d.name) {
				r.warn(d, spelling.Hint(d.name, directiveNames))
			}
		}
	}
}

func (r *reader) indexAttributes(e *element) {
	for _, d := range r.tag.directives {
		if d.name != "index-attrs" {
			continue
		}
		for key := range strings.SplitSeq(strings.ToLower(d.value), ",") {
			r.text.gap = hardGap
			r.write([]byte(r.tag.get(strings.TrimSpace(key))), &e.context)
			r.text.gap = hardGap
		}
	}
}

// readMetadataDirectives applies the directives that give metadata.
func (r *reader) readMetadataDirectives() {
	for _, d := range r.tag.directives {
		switch d.name {
		case "title":
			if d.value == "" {
				r.metadata.capture(metaAttribute, "title")
			} else {
				r.metadata.set(metaAttribute, "title", d.value)
			}
		case "meta":
			r.readMetadataList(metaAttribute, d)
		case "default-meta":
			r.readMetadataList(defaultAttribute, d)
		case "filter":
			r.readMetadataList(filterAttribute, d)
		case "sort":
			r.readMetadataList(sortAttribute, d)
		}
	}
}

// readMetadataList reads items separated by commas. Each is key or key[attribute], and the last may be key:literal.
func (r *reader) readMetadataList(from origin, d directive) {
	for rest := d.value; rest != ""; {
		item, following, _ := strings.Cut(rest, ",")
		end := strings.IndexAny(item+",", ":[,")
		key := strings.TrimSpace(item[:end])
		switch {
		case strings.TrimSpace(item) == "":
		case key == "" || key[0] == '_':
			r.warn(d, "a key cannot be empty or start with _")
			return
		case end == len(item):
			r.metadata.capture(from, key)
		case item[end] == ':':
			r.metadata.set(from, key, rest[end+1:])
			return
		default:
			attribute := strings.ToLower(strings.Trim(item[end:], "[] \t\n"))
			r.metadata.set(from, key, r.tag.get(attribute))
		}
		rest = following
	}
}
