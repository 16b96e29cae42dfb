package input

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"

	"github.com/findling-search/findling/builder/internal/source/settings"
)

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
	return slices.ContainsFunc(globs, func(glob string) bool { return globMatches(glob, id) })
}

// globMatches composes accents first: macOS may store é as e and an accent, whatever was typed.
func globMatches(glob, id string) bool {
	return doublestar.MatchUnvalidated(norm.NFC.String(glob), norm.NFC.String(id))
}

// globUse finds the globs of include and exclude that match nothing in any input folder.
type globUse struct {
	roots     []string
	unmatched []unmatchedGlob
}

type unmatchedGlob struct {
	setting, glob string
	// nearMiss is the first path that the glob would match with other slashes, in another letter case or in another folder.
	nearMiss string
}

func newGlobUse(s *settings.Settings) *globUse {
	use := &globUse{}
	for _, glob := range s.Include {
		use.unmatched = append(use.unmatched, unmatchedGlob{setting: "include", glob: glob})
	}
	for _, glob := range s.Exclude {
		use.unmatched = append(use.unmatched, unmatchedGlob{setting: "exclude", glob: glob})
	}
	return use
}

// see takes each file and folder. If the walk may not enter it, a glob that leads inside counts as matched.
func (u *globUse) see(id string, mayStayClosed bool) {
	u.unmatched = slices.DeleteFunc(u.unmatched, func(g unmatchedGlob) bool {
		return globMatches(g.glob, id) || mayStayClosed && strings.Contains("/"+g.glob, "/"+path.Base(id)+"/")
	})
	for i, g := range u.unmatched {
		loose := "**/" + strings.ToLower(strings.ReplaceAll(g.glob, `\`, "/"))
		if g.nearMiss == "" && globMatches(loose, strings.ToLower(path.Join(filepath.ToSlash(u.roots[len(u.roots)-1]), id))) {
			u.unmatched[i].nearMiss = id
		}
	}
}

func (u *globUse) warnings() (messages []string) {
	if len(u.roots) == 0 {
		return nil
	}
	for _, g := range u.unmatched {
		hint := ""
		if g.nearMiss != "" {
			hint = fmt.Sprintf("did you mean to match %q?", g.nearMiss)
		}
		messages = append(messages, fmt.Sprintf("the glob %q in the setting %s matches nothing in %s: %s",
			g.glob, g.setting, strings.Join(u.roots, ", "), cmp.Or(hint, "a glob is a path from inside that folder")))
	}
	return messages
}
