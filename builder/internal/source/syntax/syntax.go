// Package syntax reads YAML and TOML that people typed, and names the slip behind an error.
package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"
)

// YAML returns the mapping of each document that is not empty.
func YAML(text []byte) ([]*yaml.Node, error) { return parseOrExplain(text, parseYAML, yamlSlips) }

// TOML returns the outermost table.
func TOML(text []byte) (map[string]any, error) { return parseOrExplain(text, parseTOML, tomlSlips) }

func parseYAML(text []byte) (roots []*yaml.Node, err error) {
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	for {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, errors.New(strings.TrimPrefix(err.Error(), "yaml: "))
		}
		root := document.Content[0]
		if root.Tag == "!!null" {
			continue
		}
		if root.Kind != yaml.MappingNode {
			return nil, fmt.Errorf(`line %d: expected lines of the form "key: value"`, root.Line)
		}
		if err := checkKeys(root); err != nil {
			return nil, err
		}
		roots = append(roots, root)
	}
}

// checkKeys rejects what is valid YAML, but only by accident: {{ name }} is a mapping whose key is a mapping,
// and a key that is indented with no-break spaces has them in its name.
func checkKeys(node *yaml.Node) error {
	for i, child := range node.Content {
		if node.Kind == yaml.MappingNode && i%2 == 0 {
			if child.Kind == yaml.MappingNode || child.Kind == yaml.SequenceNode {
				return fmt.Errorf("line %d: a key must be a name, not a list or a mapping", child.Line)
			}
			if first, _ := utf8.DecodeRuneInString(child.Value); child.Style == 0 && strings.ContainsRune(oddSpaces, first) {
				return fmt.Errorf("line %d: a key starts with the invisible character %U", child.Line, first)
			}
		}
		if err := checkKeys(child); err != nil {
			return err
		}
	}
	return nil
}

func parseTOML(text []byte) (values map[string]any, err error) {
	err = toml.Unmarshal(text, &values)
	if err == nil {
		return values, nil
	}
	cause := strings.TrimPrefix(err.Error(), "toml: ")
	if placed, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := placed.Position()
		cause = fmt.Sprintf("line %d: %s", line, cause)
	}
	return nil, errors.New(cause)
}

// parseOrExplain blames a slip only if repairing it changes the parser's verdict. The same characters are
// harmless in a quoted string, and the parser's own line is often that of the enclosing block.
func parseOrExplain[T any](text []byte, parse func([]byte) (T, error), slips []slip) (T, error) {
	parsed, err := parse(text)
	if err == nil {
		return parsed, nil
	}
	verdict := func(lines []string) string {
		_, err := parse([]byte(strings.Join(lines, "\n")))
		return fmt.Sprint(err)
	}
	lines := strings.Split(string(text), "\n")
	for _, s := range slips {
		repaired, suspects := s.repairAll(lines)
		if len(suspects) == 0 {
			continue
		}
		after := verdict(repaired)
		if after == err.Error() {
			continue
		}
		const mostTried = 10
		for _, i := range suspects[:min(len(suspects), mostTried)] {
			allButOne := slices.Clone(repaired)
			allButOne[i] = lines[i]
			if verdict(allButOne) != after {
				return parsed, fmt.Errorf("line %d: %s", i+1, s.cause)
			}
		}
	}
	return parsed, err
}
