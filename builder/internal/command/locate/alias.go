package locate

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/wasm/engine"
)

type aliasTarget struct {
	Bundle     string   `json:"bundle"`
	Weight     *float64 `json:"weight"`
	Generation string   `json:"generation"`
	Mirrors    []string `json:"mirrors"`
	BaseURL    string   `json:"baseUrl"`
}

func readAlias(ctx context.Context, location string) ([]byte, error) {
	if isURL(location) {
		return fetchAll(ctx, location)
	}
	return os.ReadFile(location)
}

func parseAlias(data []byte) ([]aliasTarget, error) {
	const shape = `an alias looks like {"targets": [{"bundle": "../docs/findling/"}]}`
	var alias struct {
		Targets []aliasTarget `json:"targets"`
	}
	// A browser reads JSON as UTF-8 alone, so an alias in another encoding must not seem to work here.
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if !utf8.Valid(data) || textfile.Marked(data) != nil {
		return nil, textfile.ErrNotUTF8
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&alias); err != nil {
		return nil, fmt.Errorf("%s; %s", describe(data, err), shape)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("there is text after its closing brace")
	}
	if len(alias.Targets) == 0 {
		return nil, errors.New("it has no targets; " + shape)
	}
	for i, target := range alias.Targets {
		switch {
		case target.Bundle == "":
			return nil, fmt.Errorf(`target %d has no "bundle"`, i+1)
		case target.Weight == nil:
			alias.Targets[i].Weight = new(1.0)
		case *target.Weight <= 0:
			return nil, fmt.Errorf(`the "weight" of target %d must be above 0`, i+1)
		}
	}
	return alias.Targets, nil
}

// describe rewords a JSON error without Go's names for types.
func describe(data []byte, err error) string {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Sprintf("line %d: %s cannot be a JSON %s", textfile.JSONErrorLine(data, err), cmp.Or(mismatch.Field, "the whole"), mismatch.Value)
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprintf("line %d: %v", textfile.JSONErrorLine(data, err), err)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return "the JSON ends too early"
	}
	return strings.TrimPrefix(err.Error(), "json: ")
}

func aliasTargets(ctx context.Context, alias string, data []byte) ([]Target, error) {
	parsed, err := parseAlias(data)
	if err != nil {
		return nil, err
	}
	var targets []Target
	for _, target := range parsed {
		var copies []fs.FS
		for _, reference := range append([]string{target.Bundle}, target.Mirrors...) {
			location, err := resolve(alias, reference)
			if err != nil {
				return nil, err
			}
			dir, err := openFolder(ctx, location)
			if err != nil {
				return nil, err
			}
			copies = append(copies, dir)
		}
		targets = append(targets, Target{target.Bundle, engine.Bundle{
			FS: copies[0], Mirrors: copies[1:], Generation: target.Generation, BaseURL: target.BaseURL, Weight: *target.Weight,
		}})
	}
	return targets, nil
}

// resolve resolves a reference against the alias file's location, as a browser would. A remote alias can never name a local file.
func resolve(alias, reference string) (string, error) {
	if isURL(alias) {
		base, err := url.Parse(alias)
		if err != nil {
			return "", err
		}
		address, err := base.Parse(reference)
		if err != nil || !isURL(address.String()) {
			return "", fmt.Errorf("%q is neither a relative path nor an http(s) URL", reference)
		}
		return address.String(), nil
	}
	if isURL(reference) {
		return reference, nil
	}
	if unescaped, err := url.PathUnescape(reference); err == nil {
		reference = unescaped
	}
	if strings.HasPrefix(reference, "/") {
		return fromSiteRoot(alias, filepath.FromSlash(reference)), nil
	}
	if filepath.IsAbs(reference) {
		return reference, nil
	}
	return filepath.Join(filepath.Dir(alias), filepath.FromSlash(reference)), nil
}

// fromSiteRoot takes the site's root to be the nearest folder around the alias file that has the path.
func fromSiteRoot(alias, path string) string {
	for dir, _ := filepath.Abs(alias); dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		if _, err := os.Stat(filepath.Join(dir, path)); err == nil {
			return filepath.Join(dir, path)
		}
	}
	return path
}
