package input

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/locale"
)

// visit is a real file or folder, reached within the folder of a language.
type visit struct{ resolved, language string }

// firstVisit reports whether the walk has yet to see a real file or folder, and notes that it has now.
// What a link brings into another language's folder counts anew, since sites fill the gaps in a translation that way.
// The id of a folder ends in a slash.
func (w *walk) firstVisit(id, resolved string) bool {
	wasSeen := w.seen[resolved]
	w.seen[resolved] = true
	tag, _ := locale.OfFolder(id)
	here := visit{resolved, locale.Language(tag)}
	if tag == "" || w.visits[here] || !w.Settings.Detect.Languages {
		return !wasSeen
	}
	w.visits[here] = true
	if !strings.HasSuffix(id, "/") {
		return !wasSeen || kindOf(id) == htmlFile
	}
	return !wasSeen || !w.isAbove(resolved, ".") && !w.isAbove(resolved, path.Dir(path.Clean(id)))
}

// isAbove reports whether a real folder is, or contains, the folder with this id.
func (w *walk) isAbove(resolved, id string) bool {
	inner, err := realPath(w.pathOf(id))
	if err != nil {
		return true
	}
	relative, err := filepath.Rel(resolved, inner)
	return err == nil && filepath.IsLocal(relative)
}
