package markdown

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/findling-search/findling/builder/internal/source/syntax"
)

var (
	// plainNumber leaves out YAML's other numbers, such as 01234, 0x1F, +4930123 and 12e3. People mean those as text.
	plainNumber = regexp.MustCompile(`^-?(?:0|[1-9]\d*)(?:\.\d+(?:[eE][-+]?\d+)?)?$`)
	// versionLike would lose its last digit as a number. It is passed on as text, and the field's other values decide.
	versionLike = regexp.MustCompile(`^\d+\.[1-9]0$`)
)

// yamlValues turns YAML into values for JSON. The library's own decoding would change how numbers and dates are written.
type yamlValues struct {
	// size counts the bytes so far, since aliases can multiply them.
	size int
}

func decodeYAML(text []byte) (map[string]any, error) {
	roots, err := syntax.YAML(text)
	if err != nil || len(roots) == 0 {
		return nil, err
	}
	return new(yamlValues).mapping(roots[0], 0)
}

func (y *yamlValues) value(node *yaml.Node, depth int) (any, error) {
	const maxDepth, perNode = 100, 4
	y.size += perNode + len(node.Value)
	if depth > maxDepth || y.size > 8*maxFrontMatter {
		return nil, fmt.Errorf("line %d: the values are nested more than %d deep, or aliases repeat them too often", node.Line, maxDepth)
	}
	switch node.Kind {
	case yaml.AliasNode:
		return y.value(node.Alias, depth+1)
	case yaml.MappingNode:
		return y.mapping(node, depth)
	case yaml.SequenceNode:
		items := make([]any, len(node.Content))
		for i, item := range node.Content {
			var err error
			items[i], err = y.value(item, depth+1)
			if err != nil {
				return nil, err
			}
		}
		return items, nil
	}
	switch tag := node.ShortTag(); {
	case tag == "!!null", tag == "!!float" && strings.EqualFold(node.Value, ".nan"):
		return nil, nil
	case tag == "!!bool":
		return strings.EqualFold(node.Value, "true"), nil
	case (tag == "!!int" || tag == "!!float") && plainNumber.MatchString(node.Value) && (depth > 1 || !versionLike.MatchString(node.Value)):
		return json.Number(node.Value), nil
	}
	return node.Value, nil
}

func (y *yamlValues) mapping(node *yaml.Node, depth int) (map[string]any, error) {
	values, lines := map[string]any{}, map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key := pair[0]
		if key.Kind == yaml.AliasNode {
			key = key.Alias
		}
		y.size += len(key.Value)
		value, err := y.value(pair[1], depth+1)
		switch {
		case err != nil:
			return nil, err
		case key.Tag == "!!merge":
			merge(values, value)
		case lines[key.Value] > 0:
			return nil, fmt.Errorf("line %d: the key %q is already on line %d", key.Line, key.Value, lines[key.Value])
		default:
			values[key.Value], lines[key.Value] = value, key.Line
		}
	}
	return values, nil
}

// merge follows YAML's "<<": it adds the keys of a mapping, or of a list of mappings, that values does not have.
func merge(values map[string]any, from any) {
	switch v := from.(type) {
	case []any:
		for _, item := range v {
			merge(values, item)
		}
	case map[string]any:
		for key, member := range v {
			if _, has := values[key]; !has {
				values[key] = member
			}
		}
	}
}

// dropNonFinite replaces TOML's nan and inf, which JSON lacks, with null.
func dropNonFinite(value any) any {
	switch v := value.(type) {
	case map[string]any:
		for key, member := range v {
			v[key] = dropNonFinite(member)
		}
	case []any:
		for i, item := range v {
			v[i] = dropNonFinite(item)
		}
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil
		}
	}
	return value
}
