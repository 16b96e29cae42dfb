package input

import (
	"cmp"
	"context"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
)

// samplePages is how many pages stand for a scope. They are chosen by a hash of their ids, so that an edit rarely changes the choice.
const samplePages = 30

// A large page has the same template as a small one and takes far longer to read, so it only fills a sample up to fewestSamplePages.
const largePageBytes, fewestSamplePages = 128 << 10, 8

// scope is a set of pages that may share a template: those of one language, in one folder or in all.
type scope struct{ language, folder string }

// scopes lists the whole site, the page's version, and the part of the site that it is in, such as "blog".
func (h *head) scopes() []scope {
	all := []scope{{h.locale, ""}}
	if e := h.Edition; e != nil {
		return append(all, scope{h.locale, e.Before + e.Folder + "*"})
	}
	_, above := locale.OfFolder(h.ID)
	part, _, isFolder := strings.Cut(strings.TrimPrefix(h.ID, above+"/"), "/")
	if !isFolder {
		part = "."
	}
	return append(all, scope{h.locale, part})
}

// findRepeatedText finds the texts that nearly all pages of a scope have.
func (b *build) findRepeatedText(ctx context.Context, heads []*head) error {
	heads = slices.DeleteFunc(slices.Clone(heads), func(h *head) bool { return h.Original != nil })
	turns := make(map[*head]uint64, len(heads))
	for _, h := range heads {
		turns[h] = uint64(crc32.ChecksumIEEE([]byte(h.ID)))
		if h.isLarge {
			turns[h] += 1 << 32
		}
	}
	slices.SortStableFunc(heads, func(a, b *head) int { return cmp.Compare(turns[a], turns[b]) })
	samples := map[scope][]*head{}
	for _, h := range heads {
		for _, in := range h.scopes() {
			// The versions of one page repeat all its text.
			isRepeat := in.folder == "" && h.Edition != nil && h.Edition.IsGrouped && !h.Edition.IsPreferred
			hasRoom := len(samples[in]) < fewestSamplePages || len(samples[in]) < samplePages && !h.isLarge
			if hasRoom && !isRepeat {
				samples[in] = append(samples[in], h)
			}
		}
	}
	isSampled := map[*head]bool{}
	for in, sample := range samples {
		if len(sample) < page.MinRepeats {
			delete(samples, in)
			continue
		}
		for _, h := range sample {
			isSampled[h] = true
		}
	}
	heads = slices.DeleteFunc(heads, func(h *head) bool { return !isSampled[h] })
	if err := b.reread(ctx, heads, func(h *head, p *page.Page) { h.texts = p.Texts() }); err != nil {
		return err
	}
	b.site.repeated = map[scope]map[string]bool{}
	for in, sample := range samples {
		var texts [][]string
		for _, h := range sample {
			if h.texts != nil {
				texts = append(texts, h.texts)
			}
		}
		b.site.repeated[in] = page.Repeated(texts)
	}
	for _, h := range heads {
		h.texts = nil
	}
	return nil
}

// dropRepeatedText removes the template's text from a page, and returns it.
func (s *site) dropRepeatedText(h *head, p *page.Page) []string {
	scopes := h.scopes()
	return p.DropRepeated(func(text string) bool {
		return slices.ContainsFunc(scopes, func(in scope) bool { return s.repeated[in][text] })
	})
}
