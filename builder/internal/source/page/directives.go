package page

import (
	"bytes"
	"fmt"
	"math"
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
	isBody := false
	for _, d := range r.tag.directives {
		switch d.name {
		case "body":
			isBody = r.top().excluded&excludedWithMetadata == 0 && e.excluded&excludedAsUnrendered == 0
		case "ignore":
			e.excluded |= excludedByAuthor
			e.ignored++
			if strings.EqualFold(d.value, "all") {
				e.excluded |= excludedWithMetadata
			}
		case "weight":
			if weight, err := strconv.ParseFloat(d.value, 64); err == nil && weight >= 0 {
				if d.prefix == pagefindPrefix {
					weight = fromPagefindScale(weight)
				}
				e.weight = min(weight, maxWeight)
				e.keepAsKeywords()
			} else {
				r.warn(d, fmt.Sprintf("expected a number from 0 to %d", maxWeight))
			}
		case "index-attrs":
			if r.tag.traits&control == 0 {
				e.keepAsKeywords()
			}
		default:
			if d.prefix == ownPrefix && !slices.Contains(directiveNames, d.name) {
				r.warn(d, spelling.Hint(d.name, directiveNames))
			}
		}
	}
	if isBody {
		// An explicit directive overrides every heuristic, and an ignore on or around the element.
		e.region, e.excluded, e.ignored = e.region|inMarked, 0, 0
		r.page.Marked = true
	}
}

// keepAsKeywords indexes an element even if it is hidden. An author who marks hidden text for search means it to be found.
func (e *element) keepAsKeywords() {
	e.isKeywords = e.isKeywords || e.excluded&excludedAsHidden != 0
	e.excluded &^= excludedAsHidden
}

// fromPagefindScale squares a weight, as Pagefind does. Past 2 the curve flattens to end at maxWeight, so that the order of weights holds.
func fromPagefindScale(weight float64) float64 {
	const bend = 2
	if weight <= bend {
		return weight * weight
	}
	return bend*bend + (maxWeight-bend*bend)*math.Log(weight/bend)/math.Log(maxWeight/bend)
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
func (r *reader) readMetadataDirectives(e *element) {
	for _, d := range r.tag.directives {
		switch d.name {
		case "title":
			switch {
			case d.prefix == pagefindPrefix: // It names a section.
			case d.value == "":
				r.metadata.capture(metaAttribute, "title", e.ignored)
			default:
				r.metadata.set(metaAttribute, "title", d.value)
			}
		case "meta":
			r.readMetadataList(metaAttribute, d, e)
		case "default-meta":
			r.readMetadataList(defaultAttribute, d, e)
		case "filter":
			r.readMetadataList(filterAttribute, d, e)
		case "sort":
			r.readMetadataList(sortAttribute, d, e)
		}
	}
}

// readMetadataList reads items separated by commas. Each is key or key[attribute], and the last may be key:literal.
func (r *reader) readMetadataList(from origin, d directive, e *element) {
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
			r.metadata.capture(from, key, e.ignored)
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
