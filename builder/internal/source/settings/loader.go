package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/findling-search/findling/builder/internal/source/spelling"
	"github.com/findling-search/findling/builder/internal/source/syntax"
)

// maxKeyLength also stops the recursion in a YAML alias that contains itself.
const maxKeyLength = 500

// loader applies keys and their values, from the file and from overrides alike.
type loader struct {
	*Settings
	// folder is what paths in the current source are relative to.
	folder          string
	mappingFile     string
	dictionaryFiles []string
}

func (l *loader) load(configFile string, overrides []string) error {
	if err := l.applyOverrides(overrides, true); err != nil {
		return err
	}
	file, err := chooseFile(configFile)
	if err != nil {
		return err
	}
	text, err := readText(file)
	switch {
	case err == nil:
		l.folder = filepath.Dir(file)
		if err := l.parse(text); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	case configFile != "" || !errors.Is(err, fs.ErrNotExist):
		return err
	}
	l.folder = ""
	return l.applyOverrides(overrides, false)
}

func (l *loader) parse(text []byte) error {
	roots, err := syntax.YAML(text)
	if err != nil {
		return err
	}
	for _, root := range roots {
		// Decoding rejects repeated keys and aliases that expand without bound. Walking the nodes would not.
		if err := root.Decode(new(any)); err != nil {
			return errors.New(strings.Join(strings.Fields(strings.TrimPrefix(err.Error(), "yaml: unmarshal errors:")), " "))
		}
		if line, err := l.setAll("", root); err != nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
	return nil
}

func isGroup(key string) bool {
	return key == "selectors" || key == "detect" || key == "fields" || strings.HasPrefix(key, "fields.")
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func (l *loader) setAll(prefix string, group *yaml.Node) (line int, err error) {
	for pair := range slices.Chunk(group.Content, 2) {
		key := prefix + pair[0].Value
		if pair[0].Tag == "!!merge" {
			key = strings.TrimSuffix(prefix, ".")
		}
		if line, err := l.set(key, pair[1], pair[0].Line); err != nil {
			return line, err
		}
	}
	return 0, nil
}

// set applies one dotted key, found on the given line, and returns the line of any error.
func (l *loader) set(key string, value *yaml.Node, line int) (int, error) {
	if value.Kind == yaml.AliasNode {
		value = value.Alias
	}
	switch {
	case len(key) > maxKeyLength:
		return line, fmt.Errorf("a key is longer than %d bytes", maxKeyLength)
	case isGroup(key) && value.Kind == yaml.MappingNode:
		return l.setAll(key+".", value)
	case isGroup(key) && isNull(value):
		return 0, nil
	}
	apply, err := l.setter(key)
	if err != nil || isNull(value) {
		return line, err
	}
	if err := apply(value); err != nil {
		return line, fmt.Errorf("%s: %w", key, err)
	}
	return 0, nil
}

func (l *loader) setter(key string) (setter, error) {
	rest, isField := strings.CutPrefix(key, "fields.")
	if !isField && key != "fields" {
		setters := l.setters()
		if apply := setters[key]; apply != nil {
			return apply, nil
		}
		known := append(slices.Sorted(maps.Keys(setters)), "fields")
		if group, inner, _ := strings.Cut(key, "."); group == "selectors" && inner == "" {
			return nil, errors.New("expected selectors.content or selectors.ignore")
		} else if key == "detect" {
			return nil, errors.New("expected what to detect, as in detect.versions")
		} else if !isGroup(group) {
			key, known = group, append(known, "selectors", "detect")
		}
		return nil, fmt.Errorf("unknown setting %q: %s", key, spelling.Hint(key, known))
	}
	dot := strings.LastIndexByte(rest, '.')
	if dot <= 0 {
		return nil, fmt.Errorf("%q needs a field and a property, as in fields.title.weight", key)
	}
	name, property := rest[:dot], rest[dot+1:]
	field := l.Fields[name]
	setters := field.setters()
	if setters[property] == nil {
		return nil, fmt.Errorf("unknown setting %q: %s", key, spelling.Hint(property, slices.Sorted(maps.Keys(setters))))
	}
	return func(value *yaml.Node) error {
		err := setters[property](value)
		if l.Fields == nil {
			l.Fields = map[string]Field{}
		}
		l.Fields[name] = field
		return err
	}, nil
}

func (l *loader) path(name string) string {
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(l.folder, name)
}
