package markdown

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"
)

const maxFrontMatter = 1 << 20

// startsWithKey distinguishes YAML front matter from ordinary text below a horizontal rule, which is also "---".
var startsWithKey = regexp.MustCompile(`^(?:\s*#.*\n)*\s*["']?[\pL\pN_][^\n:]*:(?:\s|$)`)

// readFrontMatter fills in f from the front matter, if there is any, and returns the text that follows it.
func (f *File) readFrontMatter(source []byte) (body []byte, err error) {
	f.FrontMatter = []byte("{}")
	start := bytes.TrimLeft(source, " \t\n")
	first, rest, _ := bytes.Cut(start, []byte("\n"))
	fence := string(bytes.TrimSpace(first))
	if fence != "---" && fence != "+++" {
		return source, nil
	}
	fenceLine := 1 + bytes.Count(source[:len(source)-len(start)], []byte("\n"))
	matter, body, closed := splitAtFence(rest, fence)
	switch isMatter := fence == "+++" || startsWithKey.Match(matter) || len(bytes.TrimSpace(matter)) == 0; {
	case !isMatter:
		return source, nil
	case !closed:
		return nil, fmt.Errorf("line %d: the front matter has no closing %s", fenceLine, fence)
	case len(matter) > maxFrontMatter:
		return nil, fmt.Errorf("line %d: the front matter is larger than the limit of %d MB", fenceLine, maxFrontMatter>>20)
	}
	// Pad with blank lines, so that an error has the line number that it has in the file.
	values, err := decode(append(bytes.Repeat([]byte("\n"), fenceLine), matter...), fence)
	if err != nil || len(values) == 0 {
		return body, err
	}
	f.IsDraft = values["draft"] == true || values["published"] == false
	f.FrontMatter, err = json.Marshal(forJSON(values))
	if err != nil {
		return nil, fmt.Errorf("line %d: in the front matter: %w", fenceLine, err)
	}
	return body, nil
}

func splitAtFence(text []byte, fence string) (before, after []byte, found bool) {
	offset := 0
	for line := range bytes.Lines(text) {
		if mark := string(bytes.TrimRight(line, " \t\n")); mark == fence || fence == "---" && mark == "..." {
			return text[:offset], text[offset+len(line):], true
		}
		offset += len(line)
	}
	return text, nil, false
}

func decode(matter []byte, fence string) (values map[string]any, err error) {
	if fence == "---" {
		if err := yaml.Unmarshal(matter, &values); err != nil {
			cause := strings.TrimPrefix(strings.TrimPrefix(err.Error(), "yaml:"), " unmarshal errors:")
			return nil, fmt.Errorf("%s (in the YAML front matter)", strings.Join(strings.Fields(cause), " "))
		}
		return values, nil
	}
	err = toml.Unmarshal(matter, &values)
	if err == nil {
		return values, nil
	}
	cause := strings.TrimPrefix(err.Error(), "toml: ")
	if placed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := placed.Position()
		cause = fmt.Sprintf("line %d: %s", line, cause)
	}
	return nil, fmt.Errorf("%s (in the TOML front matter)", cause)
}

// forJSON replaces what JSON lacks: keys that are not strings, and numbers that are not finite.
func forJSON(value any) any {
	switch v := value.(type) {
	case map[any]any:
		object := map[string]any{}
		for key, member := range v {
			object[fmt.Sprint(key)] = member
		}
		return forJSON(object)
	case map[string]any:
		for key, member := range v {
			v[key] = forJSON(member)
		}
	case []any:
		for i, item := range v {
			v[i] = forJSON(item)
		}
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil
		}
	}
	return value
}
