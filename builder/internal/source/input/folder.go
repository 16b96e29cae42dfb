package input

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/findling-search/findling/builder/internal/source/textfile"
	"github.com/findling-search/findling/format/entry"
)

const (
	reasonExcluded = "the settings exclude it"
	reasonLink     = "it is a link to a file that is indexed under its own name"
)

// walk lists the files of a folder. It enters each real folder once, so a loop of symbolic links cannot trap it.
type walk struct {
	*build
	root string
	// out is the real path of the bundle's folder. seen holds the real paths of the folders and files visited so far.
	out    string
	seen   map[string]bool
	visits map[visit]bool
	// links are followed last, so that a file is indexed under its own name rather than a link's.
	links    []string
	found    []*source
	excluded []string
}

func (b *build) addFolder(ctx context.Context, root string) error {
	w := &walk{build: b, root: root, seen: map[string]bool{}, visits: map[visit]bool{}}
	realRoot, err := realPath(root)
	if err != nil {
		return textfile.CannotRead(root, err)
	}
	if b.Exclude != "" {
		w.out, _ = realPath(b.Exclude) // If it does not exist yet, there is nothing to exclude.
	}
	// Never enter the folders above the root: a link to one would lead to everything beside the site.
	for above := filepath.Dir(realRoot); above != realRoot && !w.seen[above]; above = filepath.Dir(above) {
		w.seen[above] = true
	}
	err = w.folder(ctx, ".", realRoot)
	direct := len(w.found)
	for i := 0; err == nil && i < len(w.links); i++ {
		err = w.follow(ctx, w.links[i])
	}
	for _, s := range w.found[direct:] {
		s.isLinkedIn = true
	}
	if err != nil {
		return err
	}
	return w.chooseSources()
}

func realPath(name string) (string, error) {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

func (w *walk) pathOf(id string) string { return filepath.Join(w.root, filepath.FromSlash(id)) }

func (w *walk) folder(ctx context.Context, id, resolved string) error {
	if !w.firstVisit(id+"/", resolved) {
		return nil
	}
	entries, err := os.ReadDir(w.pathOf(id))
	if err != nil && !matches(w.Settings.Exclude, id) {
		return textfile.CannotRead(w.pathOf(id), err)
	}
	for _, e := range entries {
		inner := path.Join(id, e.Name())
		switch {
		case w.isPrivate(e.Name()):
		case e.Type()&fs.ModeSymlink != 0:
			w.links = append(w.links, inner)
		case e.IsDir():
			if err := w.folder(ctx, inner, filepath.Join(resolved, e.Name())); err != nil {
				return err
			}
		case e.Type().IsRegular():
			w.file(inner, filepath.Join(resolved, e.Name()))
		}
	}
	return ctx.Err()
}

// isPrivate reports whether a name belongs to a tool rather than the site, as .git does, and no glob in include names it.
func (w *walk) isPrivate(name string) bool {
	return (name[0] == '.' || name == "node_modules") &&
		!slices.ContainsFunc(w.Settings.Include, func(glob string) bool { return slices.Contains(strings.Split(glob, "/"), name) })
}

func (w *walk) follow(ctx context.Context, id string) error {
	resolved, err := realPath(w.pathOf(id))
	var info fs.FileInfo
	if err == nil {
		info, err = os.Stat(resolved)
	}
	switch {
	case err != nil:
		if kindOf(id) != otherFile && w.isWanted(id) {
			w.warnings.add(-1, w.pathOf(id)+" is skipped: it is a link that leads nowhere")
		}
	case info.IsDir():
		if !matches(w.Settings.Exclude, id) {
			return w.folder(ctx, id, resolved)
		}
	case info.Mode().IsRegular():
		w.file(id, resolved)
	}
	return nil
}

func (w *walk) file(id, resolved string) {
	switch k := kindOf(id); {
	case k == otherFile, k == recordsFile && (path.Base(id) == entry.FileName || filepath.Dir(resolved) == w.out):
	case !w.isWanted(id):
		w.excluded = append(w.excluded, id)
	case w.firstVisit(id, resolved):
		w.found = append(w.found, &source{kind: k, name: w.pathOf(id), path: w.pathOf(id), id: id, inFolder: true})
	case k == htmlFile:
		w.leaveOut(id, reasonLink)
	}
}

func (w *walk) isWanted(id string) bool {
	return !matches(w.Settings.Exclude, id) && (len(w.Settings.Include) == 0 || matches(w.Settings.Include, id))
}

// matches reports whether a glob matches a path, or a folder above it.
func matches(globs []string, id string) bool {
	for ; len(globs) > 0 && id != "."; id = path.Dir(id) {
		if matchesFile(globs, id) {
			return true
		}
	}
	return false
}

func matchesFile(globs []string, id string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool { return doublestar.MatchUnvalidated(glob, id) })
}

// chooseSources keeps one kind of file: HTML if the folder has any, else Markdown, else records. The other kinds are
// taken to be the site's sources and data. A file is also kept if it matches a glob in include that does not end in "*".
func (w *walk) chooseSources() error {
	if len(w.found) == 0 {
		if len(w.excluded) > 0 {
			return fmt.Errorf("nothing to index in %s: the settings include and exclude leave no file", w.root)
		}
		return fmt.Errorf("nothing to index in %s: it has no HTML, Markdown, JSON or CSV files", w.root)
	}
	best := slices.MinFunc(w.found, func(a, b *source) int { return int(a.kind) - int(b.kind) }).kind
	specific := slices.DeleteFunc(slices.Clone(w.Settings.Include), func(glob string) bool { return strings.HasSuffix(glob, "*") })
	for _, s := range w.found {
		if s.kind == best || matchesFile(specific, s.id) {
			w.sources = append(w.sources, s)
		}
	}
	for _, id := range w.excluded {
		if kindOf(id) == best && best != recordsFile {
			w.leaveOut(id, reasonExcluded)
		}
	}
	return nil
}
