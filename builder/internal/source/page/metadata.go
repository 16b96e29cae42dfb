package page

import (
	"bytes"
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/locale"
)

// origin is where a value comes from. Up to metaAttribute, each origin overrides those listed before it.
type origin uint8

const (
	defaultAttribute origin = iota
	fallbackMetaTag
	metaTag
	metaAttribute
	sortAttribute
	filterAttribute
	titleElement
	origins
)

const (
	// maxCaptureBytes keeps a directive on a large element, or many nested ones, from copying a page over and over.
	maxCaptureBytes = 4096
	// maxCaptures bounds those that are open at once, since each is handed every text.
	maxCaptures = 256
	// maxRedirectDelay is in seconds. A page that waits longer before it redirects is meant to be read, so it is indexed.
	maxRedirectDelay = 10
)

// metadata collects values by key and origin.
type metadata struct {
	values map[string]*[origins][]string
	// captures are waiting for the text of open elements.
	captures []capture
	// title and language are from meta tags, for a page that has no other.
	title, language string
}

type capture struct {
	from origin
	key  string
	text []byte
	// ignored is that of the element's context.
	ignored int
}

func (m *metadata) set(from origin, key, value string) {
	value = collapse(value)
	if value == "" {
		return
	}
	if m.values == nil {
		m.values = map[string]*[origins][]string{}
	}
	if m.values[key] == nil {
		m.values[key] = new([origins][]string)
	}
	m.values[key][from] = append(m.values[key][from], value)
}

func (m *metadata) capture(from origin, key string, ignored int) {
	if len(m.captures) < maxCaptures {
		m.captures = append(m.captures, capture{from: from, key: key, ignored: ignored})
	}
}

// addCaptured gives text to the open captures, except those within which it is ignored.
func (m *metadata) addCaptured(text []byte, ignored int) {
	for i := range m.captures {
		if c := &m.captures[i]; ignored <= c.ignored {
			c.text = append(c.text, text[:min(len(text), maxCaptureBytes-len(c.text))]...)
		}
	}
}

// endCaptures completes every open capture except the first keep.
func (m *metadata) endCaptures(keep int) {
	for _, c := range m.captures[keep:] {
		m.set(c.from, c.key, strings.TrimRight(strings.ToValidUTF8(string(c.text), ""), "¶\u200b \n\t"))
	}
	m.captures = m.captures[:keep]
}

// metaTags gives the property for each name of a meta tag.
var metaTags = map[string]struct {
	key  string
	from origin
}{
	"description": {"description", metaTag}, "og:description": {"description", fallbackMetaTag},
	"twitter:description": {"description", fallbackMetaTag}, "dc.description": {"description", fallbackMetaTag},
	"og:image": {"image", metaTag}, "twitter:image": {"image", fallbackMetaTag}, "image": {"image", fallbackMetaTag},
	"article:tag": {"tags", metaTag}, "keywords": {"tags", metaTag}, "tags": {"tags", metaTag},
	"article:published_time": {"date", metaTag}, "date": {"date", metaTag}, "datepublished": {"date", metaTag},
	"pubdate": {"date", metaTag}, "dc.date": {"date", metaTag}, "dcterms.date": {"date", metaTag},
	"dcterms.created": {"date", metaTag}, "dcterms.issued": {"date", metaTag},
	"article:modified_time": {"date", fallbackMetaTag}, "datemodified": {"date", fallbackMetaTag},
	"dcterms.modified": {"date", fallbackMetaTag}, "og:updated_time": {"date", fallbackMetaTag},
}

var refreshTo = regexp.MustCompile(`^\s*(\d+)[\d.]*\s*[;,\s]\s*[^\s;,]`)

func hasMetaTag(source []byte) bool {
	// Searching for "<" would stop at every tag.
	for _, name := range []string{"meta", "META", "Meta"} {
		for at := 0; ; at += len(name) {
			skipped := bytes.Index(source[at:], []byte(name))
			if skipped < 0 {
				break
			}
			at += skipped
			if at == 0 || source[at-1] == '<' {
				return true
			}
		}
	}
	return false
}

func (m *metadata) readMetaTag(t *tag, p *Page) {
	name := strings.ToLower(strings.TrimSpace(cmp.Or(t.get("name"), t.get("property"), t.get("http-equiv"), t.get("itemprop"))))
	content := t.get("content")
	switch name {
	case "robots", "findling":
		for word := range strings.FieldsSeq(strings.ReplaceAll(strings.ToLower(content), ",", " ")) {
			if word == "noindex" || word == "none" {
				p.LeftOut = cmp.Or(p.LeftOut, NoIndex)
			}
		}
	case "refresh":
		if match := refreshTo.FindStringSubmatch(content); match != nil {
			if delay, err := strconv.Atoi(match[1]); err == nil && delay <= maxRedirectDelay {
				p.LeftOut = Redirect
			}
		}
	case "content-language", "og:locale", "language", "dc.language":
		m.language = cmp.Or(m.language, locale.Tag(content))
	case "docsearch:version", "docusaurus_version", "readthedocs-version-slug", "version":
		first, _, _ := strings.Cut(content, ",")
		p.Version = cmp.Or(p.Version, collapse(first))
	case "og:title":
		m.title = cmp.Or(m.title, collapse(content))
	}
	switch known, found := metaTags[name]; {
	case !found:
	case known.key == "tags" && name != "article:tag":
		for _, tag := range strings.FieldsFunc(content, func(r rune) bool { return strings.ContainsRune(",，、", r) }) {
			m.set(known.from, known.key, tag)
		}
	default:
		m.set(known.from, known.key, content)
	}
}

func (m *metadata) finish(p *Page) {
	p.Title, p.Language = m.title, cmp.Or(p.Language, m.language)
	for _, key := range slices.Sorted(maps.Keys(m.values)) {
		values := m.values[key]
		switch {
		case key == "":
			p.Title = values[titleElement][0]
		case key == "title" && p.Title != "" && len(values[metaAttribute])+len(values[sortAttribute])+len(values[filterAttribute]) == 0:
		default:
			p.Properties = append(p.Properties, newProperty(key, values))
		}
	}
}

func newProperty(key string, values *[origins][]string) Property {
	p := Property{Key: key, Filter: values[filterAttribute] != nil, Sort: values[sortAttribute] != nil}
	last := func(list []string) []string { return list[max(len(list)-1, 0):] }
	for from, list := range values[:metaAttribute+1] {
		if list == nil {
			continue
		}
		p.Meta, p.Authored = true, origin(from) == defaultAttribute || origin(from) == metaAttribute
		switch {
		case key == "tags":
			p.Values = list
		case p.Authored:
			p.Values = last(list)
		default:
			p.Values = list[:1]
		}
	}
	p.Values = withoutRepeats(p.Values)
	if !p.Filter && !p.Sort {
		return p
	}
	meta := p.Values
	if p.Sort {
		p.SortKey = last(values[sortAttribute])[0]
		p.Values = []string{p.SortKey}
	}
	if p.Filter {
		p.Values = withoutRepeats(values[filterAttribute])
	}
	if p.Authored && !slices.Equal(meta, p.Values) {
		p.Shown = meta
	}
	p.Authored = true
	return p
}

func withoutRepeats(values []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(values, func(value string) bool {
		repeated := seen[value]
		seen[value] = true
		return repeated
	})
}
