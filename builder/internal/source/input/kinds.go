package input

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

const reasonBesideHTML = "it is Markdown in a folder of HTML, and no glob in the setting include names its ending"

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
	kept := map[string]bool{}
	for _, s := range w.found {
		if s.kind == best || matchesFile(specific, s.id) {
			kept[s.id] = true
		}
	}
	for _, id := range w.excluded {
		if kindOf(id) == best && best != recordsFile {
			w.leaveOut(id, reasonExcluded)
		}
	}
	w.reviewOtherKinds(kept)
	for _, s := range w.found {
		if kept[s.id] {
			w.sources = append(w.sources, s)
		}
	}
	return nil
}

// reviewOtherKinds keeps a stray file, such as a search engine's proof of ownership or a README, from silently hiding
// what the folder is really made of. It may add to kept.
func (w *walk) reviewOtherKinds(kept map[string]bool) {
	excluded := map[string]bool{}
	for _, id := range w.excluded {
		excluded[id] = true
	}
	isPage := func(id string) bool { return kindOf(id) == htmlFile && (kept[id] || excluded[id]) }
	var markdown, records []string
	for _, s := range w.found {
		switch {
		case kept[s.id]:
		case s.kind == recordsFile:
			records = append(records, s.id)
		case !slices.ContainsFunc(pagesMadeFrom(s.id), isPage):
			markdown = append(markdown, s.id)
		}
	}
	isBuiltSite := isPage("index.html")
	if !isBuiltSite && len(records) >= len(kept) {
		w.warnOfSkipped("files of records", records, "pages")
	}
	if !isBuiltSite && len(markdown) >= len(kept) {
		for _, id := range markdown {
			kept[id] = true
		}
		return
	}
	for _, id := range markdown {
		w.leaveOut(id, reasonBesideHTML)
	}
	// A large site's few README files are not worth a warning at every build.
	if 10*len(markdown) >= len(kept) {
		w.warnOfSkipped("Markdown files", markdown, "HTML")
	}
}

func (w *walk) warnOfSkipped(what string, ids []string, because string) {
	w.warnings.add(-1, fmt.Sprintf("%s has %s, so its %s are not read (%d, such as %s): to read them too, set include to ['**', '**/*%s']",
		w.root, because, what, len(ids), ids[0], path.Ext(ids[0])))
}

// pagesMadeFrom lists the names that generators give to the page of a Markdown file.
func pagesMadeFrom(id string) []string {
	stem := strings.TrimSuffix(id, path.Ext(id))
	names := []string{stem, stem + ".html", stem + "/index.html"}
	if strings.EqualFold(path.Base(stem), "readme") {
		names = append(names, path.Join(path.Dir(id), "index.html"))
	}
	return names
}
