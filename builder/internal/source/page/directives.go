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

// directive is an attribute by which an author steers the indexing. Its name is without the prefix.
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

// mayDeclare reports whether a page may have a directive that other pages, or the bundle's fields, depend on.
func mayDeclare(source []byte) bool {
	// Both prefixes have "find", and a search for its first letter, which is rare, is quick.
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

// steer follows the directives that are about an element's text.
func (r *reader) steer(e *element) {
	for _, d := range r.tag.directives {
		switch d.name {
		case "body":
			if e.muted&mutedAsUnread == 0 {
				// The author's word overrules every guess.
				e.region, e.muted = e.region|inMarked, e.muted&^(mutedAsNavigation|mutedAsHidden)
				r.page.Marked = true
			}
		case "ignore":
			e.muted |= mutedByAuthor
			if strings.EqualFold(d.value, "all") {
				e.muted |= mutedWithMetadata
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

// declare follows the directives that give metadata.
func (r *reader) declare() {
	for _, d := range r.tag.directives {
		switch d.name {
		case "title":
			if d.value == "" {
				r.metadata.capture(metaAttribute, "title")
			} else {
				r.metadata.set(metaAttribute, "title", d.value)
			}
		case "meta":
			r.declareList(metaAttribute, d)
		case "default-meta":
			r.declareList(defaultAttribute, d)
		case "filter":
			r.declareList(filterAttribute, d)
		case "sort":
			r.declareList(sortAttribute, d)
		}
	}
}

// declareList reads a comma list of key, key[attribute] or, last, key:literal.
func (r *reader) declareList(from origin, d directive) {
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
