package input

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
)

// The remarks about a language that the page's own tags did not give.
const (
	languageFromInside = "its language is taken from a lang attribute around most of its text"
	languageFromFolder = "its language is taken from its folder"
	languageFromText   = "its language is guessed from its text"
)

// hasLanguageFolders reports whether two folders of different languages stand side by side,
// or one such folder has pages of the same names as those beside it.
func hasLanguageFolders(heads []*head) bool {
	ids, seen := map[string]bool{}, map[string]string{}
	for _, h := range heads {
		ids[h.ID] = true
	}
	for _, h := range heads {
		tag, folder := locale.OfFolder(h.ID)
		if tag == "" {
			continue
		}
		parent := path.Dir(folder)
		if other := seen[parent]; other != "" && other != tag {
			return true
		}
		seen[parent] = tag
		if h.ID != folder+"/index.html" && ids[path.Join(parent, h.ID[len(folder):])] {
			return true
		}
	}
	return false
}

// folderLanguage is the tag of the language's folder that a page is in, or "". Alone, "it" is as likely to be a department.
func (s *site) folderLanguage(id string) string {
	tag, _ := locale.OfFolder(id)
	if s.hasLanguageFolders || strings.Contains(tag, "-") {
		return tag
	}
	return ""
}

// inferLanguage returns a page's language and a remark on where that is from, which is empty if the page declares it.
func (b *build) inferLanguage(h *head, p *page.Page) (tag, remark string) {
	folder := b.site.folderLanguage(h.ID)
	agree := func(a, b string) bool { return locale.Language(a) == locale.Language(b) }
	switch {
	case folder != "" && agree(folder, p.Language):
		return p.Language, "" // Even if it is not translated yet, readers look for it in this language.
	case folder != "" && (p.Language == "" || h.source.isLinkedIn):
		return folder, languageFromFolder
	case p.InnerLanguage != "" && !agree(p.InnerLanguage, p.Language):
		return p.InnerLanguage, languageFromInside
	case folder != "" && agree(folder, locale.OfText(p.Prose(locale.SampleBytes))):
		return folder, languageFromFolder // The template declares one language for all.
	case p.Language != "" || b.Settings.Language != "":
		return p.Language, ""
	}
	if guess := locale.OfText(p.Prose(locale.SampleBytes)); guess != "" {
		return guess, languageFromText
	}
	return "", ""
}

// warnOfUndeclaredLanguages tells the owner of a site in several languages that its pages do not say which they are in.
func (b *build) warnOfUndeclaredLanguages() {
	if len(b.inferredLanguages) > 1 {
		b.warnings.add(-1, fmt.Sprintf("pages in %d languages (%s) do not declare theirs, so it was taken from their folders or their text: "+
			"set <html lang> in each, which also tells the search box which language to search",
			len(b.inferredLanguages), strings.Join(slices.Sorted(maps.Keys(b.inferredLanguages)), ", ")))
	}
}
