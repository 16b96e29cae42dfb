// Package locate finds the bundles that a path or URL on the command line stands for.
package locate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/findling-search/findling/format/entry"
	"github.com/findling-search/findling/wasm/engine"
)

// defaultFolder is a bundle's name inside its site.
const defaultFolder = "findling"

// Target is a bundle to search, with the name by which the user knows it.
type Target struct {
	Name   string
	Bundle engine.Bundle
}

// Targets resolves a bundle, or an alias file that names several.
func Targets(ctx context.Context, location string) ([]Target, error) {
	if !isAlias(location) {
		dir, err := FS(ctx, location)
		return []Target{{location, engine.Bundle{FS: dir, Weight: 1}}}, err
	}
	data, err := readAlias(ctx, location)
	if err != nil {
		return nil, err
	}
	targets, err := aliasTargets(ctx, location, data)
	if err != nil {
		return nil, fmt.Errorf("alias %s: %w", location, err)
	}
	return targets, nil
}

// FS reads one bundle: a URL, or whatever Folder accepts.
func FS(ctx context.Context, location string) (fs.FS, error) {
	if isURL(location) {
		return openFolder(ctx, location)
	}
	dir, err := Folder(location)
	return os.DirFS(dir), err
}

// Folder finds a local bundle, given its folder, its entry or its site's folder.
func Folder(location string) (string, error) {
	info, err := os.Stat(location)
	switch {
	case isURL(location):
		return "", fmt.Errorf("%s is a URL, and this command needs a bundle on disk", location)
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf(`%s does not exist: "findling build" makes a bundle`, location)
	case err != nil:
		return "", err
	case !info.IsDir() && info.Name() == entry.FileName:
		return filepath.Dir(location), nil
	case !info.IsDir():
		return "", fmt.Errorf("%s is a file, and a bundle is a folder", location)
	}
	if inner := filepath.Join(location, defaultFolder); !hasEntry(location) && hasEntry(inner) {
		return inner, nil
	}
	return location, nil
}

func hasEntry(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, entry.FileName))
	return err == nil
}

func isURL(location string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(location), "://")
	return found && (scheme == "http" || scheme == "https")
}

func isAlias(location string) bool {
	if !isURL(location) {
		info, err := os.Stat(location)
		return err == nil && !info.IsDir() && info.Name() != entry.FileName
	}
	address, err := url.Parse(location)
	return err == nil && path.Ext(address.Path) == ".json" && path.Base(address.Path) != entry.FileName
}

// openFolder does not check that the folder exists, because a missing bundle may have a mirror.
func openFolder(ctx context.Context, location string) (fs.FS, error) {
	if !isURL(location) {
		if filepath.Base(location) == entry.FileName {
			location = filepath.Dir(location)
		}
		return os.DirFS(location), nil
	}
	address, err := url.Parse(location)
	if err != nil {
		return nil, err
	}
	if path.Base(address.Path) == entry.FileName {
		address = address.JoinPath("..")
	}
	return remoteFolder{ctx, address}, nil
}

// Site is the first of a build's inputs that is a folder, or empty.
func Site(inputs []string) string {
	for _, input := range inputs {
		if info, err := os.Stat(input); input != "-" && err == nil && info.IsDir() {
			return input
		}
	}
	return ""
}

// DefaultOut is where the bundle of these inputs goes unless the user says otherwise.
func DefaultOut(inputs []string) string { return filepath.Join(Site(inputs), defaultFolder) }
