package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/andybalholm/cascadia"
	"github.com/bmatcuk/doublestar/v4"
	"go.yaml.in/yaml/v3"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/builder/internal/source/spelling"
	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/format"
)

// setter checks a value and keeps it.
type setter func(value *yaml.Node) error

func (l *loader) setters() map[string]setter {
	file := func(name string) (string, error) { return l.path(name), nil }
	all := map[string]setter{
		"include":           list(&l.Include, glob),
		"exclude":           list(&l.Exclude, glob),
		"selectors.content": list(&l.ContentSelectors, selector),
		"selectors.ignore":  list(&l.IgnoreSelectors, selector),
		"encoding":          one(&l.Encoding, encoding),
		"delimiter":         one(&l.Delimiter, delimiter),
		"records":           one(&l.RecordsKey, func(key string) (string, error) { return key, nil }),
		"markdownUrl":       one(&l.MarkdownURL, choice(map[string]string{"file": "", "html": "html", "folder": "folder"})),
		"cleanUrls":         one(&l.CleanURLs, onOff),
		"trailingSlash":     one(&l.NoTrailingSlash, isOff),
		"language":          l.setLanguage,
		"dateOrder":         one(&l.DateOrder, choice(map[string]dateparse.Order{"dmy": dateparse.DayFirst, "mdy": dateparse.MonthFirst})),
		"decimal":           one(&l.Decimal, choice(map[string]string{"point": "point", "comma": "comma"})),
		"mapping":           one(&l.mappingFile, file),
		"dictionaries":      list(&l.dictionaryFiles, file),
		"k1":                one(&l.K1, number(100)),
		"b":                 one(&l.B, number(1)),
		"baseUrl":           one(&l.BaseURL, baseURL),
		"keep":              one(&l.Keep, count),
		"stopWords":         func(value *yaml.Node) (err error) { l.StopWords, err = words(value); return err },
		"synonyms":          l.setSynonyms,
		"rank":              l.setRank,
	}
	for name, isOn := range l.Detect.switches() {
		all["detect."+name] = one(isOn, onOff)
	}
	return all
}

func (f *Field) setters() map[string]setter {
	detail := choice(map[string]format.Detail{
		"false": format.NotIndexed, "documents": format.Documents, "frequencies": format.Frequencies,
		"positions": format.Positions, "true": format.Positions,
	})
	return map[string]setter{
		"type":   optional(&f.Type, mapping.ParseType),
		"index":  optional(&f.Index, detail),
		"weight": optional(&f.Weight, number(100)),
		"search": optional(&f.Search, onOff),
		"store":  optional(&f.Store, onOff),
		"facet":  optional(&f.Facet, onOff),
		"sort":   optional(&f.Sort, onOff),
	}
}

func one[T any](target *T, parse func(string) (T, error)) setter {
	return func(value *yaml.Node) (err error) {
		if value.Kind == yaml.AliasNode {
			value = value.Alias
		}
		if value.Kind != yaml.ScalarNode {
			return errors.New("expected a single value")
		}
		*target, err = parse(value.Value)
		return err
	}
}

func optional[T any](target **T, parse func(string) (T, error)) setter {
	return one(target, func(text string) (*T, error) {
		parsed, err := parse(text)
		return &parsed, err
	})
}

// items takes a single value as a list of one, and an empty one as none.
func items(value *yaml.Node) []*yaml.Node {
	if value.Kind == yaml.SequenceNode || value.Kind == yaml.ScalarNode && value.Value == "" {
		return value.Content
	}
	return []*yaml.Node{value}
}

func list[T any](target *[]T, parse func(string) (T, error)) setter {
	return func(value *yaml.Node) error {
		*target = make([]T, len(items(value)))
		for i, item := range items(value) {
			if err := one(&(*target)[i], parse)(item); err != nil {
				return err
			}
		}
		return nil
	}
}

// words reads a list, or a single value with commas.
func words(value *yaml.Node) ([]string, error) {
	var groups [][]string
	err := list(&groups, func(text string) ([]string, error) { return strings.Split(text, ","), nil })(value)
	var all []string
	for _, word := range slices.Concat(groups...) {
		word = strings.TrimSpace(word)
		if word != "" {
			all = append(all, word)
		}
	}
	return all, err
}

func (s *Settings) setSynonyms(value *yaml.Node) error {
	groups := items(value)
	if value.Kind == yaml.MappingNode {
		groups = nil
		for pair := range slices.Chunk(value.Content, 2) {
			groups = append(groups, &yaml.Node{Kind: yaml.SequenceNode, Content: append(pair[:1:1], items(pair[1])...)})
		}
	}
	s.Synonyms = nil
	for _, item := range groups {
		group, err := words(item)
		if err != nil || len(group) < 2 {
			return errors.New("expected groups of two or more words, as in [[car, automobile], [tv, television]]")
		}
		s.Synonyms = append(s.Synonyms, group)
	}
	return nil
}

func (s *Settings) setLanguage(value *yaml.Node) error {
	var tag string
	err := one(&tag, language)(value)
	s.Language, s.Locale = locale.Split(tag)
	return err
}

func (s *Settings) setRank(value *yaml.Node) error {
	var criteria []map[string]any
	if value.Decode(&criteria) != nil {
		return errors.New("expected a list of criteria, as in [{by: proximity}, {by: bm25}]")
	}
	text, err := json.Marshal(criteria)
	s.Rank = ""
	if len(criteria) > 0 {
		s.Rank = string(text)
	}
	return err
}

func choice[T any](options map[string]T) func(string) (T, error) {
	return func(text string) (T, error) {
		chosen, ok := options[strings.ToLower(strings.TrimSpace(text))]
		if !ok {
			return chosen, fmt.Errorf("unknown value %q: %s", text, spelling.Hint(text, slices.Sorted(maps.Keys(options))))
		}
		return chosen, nil
	}
}

var onOff = choice(map[string]bool{"true": true, "false": false, "yes": true, "no": false, "on": true, "off": false})

func isOff(text string) (bool, error) {
	on, err := onOff(text)
	return !on, err
}

func number(limit float64) func(string) (float64, error) {
	return func(text string) (float64, error) {
		if n, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil && n >= 0 && n <= limit {
			return n, nil
		}
		return 0, fmt.Errorf("expected a number from 0 to %g, not %q", limit, text)
	}
}

func count(text string) (int, error) {
	const limit = 100
	if n, err := strconv.Atoi(strings.TrimSpace(text)); err == nil && n >= 0 && n <= limit {
		return n, nil
	}
	return 0, fmt.Errorf("expected a whole number from 0 to %d, not %q", limit, text)
}

func glob(text string) (string, error) {
	pattern := strings.Trim(strings.TrimPrefix(text, "./"), "/")
	if pattern == "" || !doublestar.ValidatePattern(pattern) {
		return "", fmt.Errorf("%q is not a valid glob", text)
	}
	return pattern, nil
}

func selector(text string) (string, error) {
	if _, err := cascadia.ParseGroup(text); err != nil {
		return "", fmt.Errorf("%q is not a valid CSS selector: %w", text, err)
	}
	return text, nil
}

func encoding(label string) (string, error) {
	_, err := textfile.Lookup(label)
	return label, err
}

func delimiter(text string) (rune, error) {
	if text == "tab" || text == `\t` {
		return '\t', nil
	}
	r, size := utf8.DecodeRuneInString(text)
	if size != len(text) || strings.ContainsRune("\x00\"\r\n\ufffd", r) {
		return 0, fmt.Errorf("expected one character, or \"tab\", not %q", text)
	}
	return r, nil
}

func language(tag string) (string, error) {
	if normal := locale.Tag(tag); normal != "" {
		return normal, nil
	}
	return "", fmt.Errorf("expected a language tag such as en or pt-BR, not %q", tag)
}

func baseURL(text string) (string, error) {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "" && u.Scheme != "http" && u.Scheme != "https" || strings.ContainsAny(text, "?#") {
		return "", fmt.Errorf("expected a path such as /docs/ or an http(s) URL, with no query, not %q", text)
	}
	if text != "" && !strings.HasSuffix(text, "/") {
		text += "/"
	}
	return text, nil
}
