package settings

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// applyOverrides applies either the defaults (key?=value), which come before the file, or all the others.
func (l *loader) applyOverrides(overrides []string, defaults bool) error {
	for _, assignment := range overrides {
		key, text, ok := strings.Cut(assignment, "=")
		key, isDefault := strings.CutSuffix(strings.TrimSpace(key), "?")
		key, isAddition := strings.CutSuffix(key, "+")
		var err error
		switch {
		case isDefault != defaults:
		case !ok:
			err = errors.New("expected key=value")
		case isAddition:
			err = l.addToList(key, text)
		default:
			err = l.override(key, text)
		}
		if err != nil {
			return fmt.Errorf("-C %q: %w", assignment, err)
		}
	}
	return nil
}

func (l *loader) addToList(key, text string) error {
	lists := map[string]*[]string{
		"include": &l.Include, "exclude": &l.Exclude, "selectors.content": &l.ContentSelectors, "selectors.ignore": &l.IgnoreSelectors,
	}
	list, ok := lists[key]
	if !ok {
		return fmt.Errorf("+= adds only to %s", strings.Join(slices.Sorted(maps.Keys(lists)), ", "))
	}
	before := *list
	err := l.override(key, text)
	*list = slices.Concat(before, *list)
	return err
}

func (l *loader) override(key, text string) error {
	// Only lists and groups are YAML, so that a glob or a selector needs no second layer of quotes.
	value := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}
	if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{") && isGroup(key) {
		var parsed yaml.Node
		if err := yaml.Unmarshal([]byte(text), &parsed); err != nil {
			return err
		}
		value = parsed.Content[0]
		if err := value.Decode(new(any)); err != nil {
			return err
		}
	}
	_, err := l.set(key, value, 0)
	return err
}
