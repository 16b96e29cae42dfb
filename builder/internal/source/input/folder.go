package input

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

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
	root  string
	globs *globUse
	// out is the real path of the bundle's folder. seen holds the real paths of the folders and files visited so far.
	out    string
	seen   map[string]bool
	visits map[visit]bool
	// links are followed last, so that a file is indexed under its own name rather than a link's.
	links    []string
	found    []*source
	excluded []string
}

func (b *build) addFolder(ctx context.Context, root string, globs *globUse) error {
	w := &walk{build: b, root: root, globs: globs, seen: map[string]bool{}, visits: map[visit]bool{}}
	globs.roots = append(globs.roots, root)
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
		w.globs.see(inner, w.isPrivate(e.Name()) || e.Type()&fs.ModeSymlink != 0)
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
