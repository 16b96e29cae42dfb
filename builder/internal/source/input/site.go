package input

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/builder/internal/source/copies"
	"github.com/findling-search/findling/builder/internal/source/locale"
	"github.com/findling-search/findling/builder/internal/source/page"
)

// site is what the first pass finds out about the HTML pages as a whole. The second pass only adds the openings.
type site struct {
	heads      map[string]*head
	names      page.Site
	signatures page.Signatures
	// repeated has the texts that are a part of the template, in each scope that has any.
	repeated map[scope]map[string]bool
	// numberedFolders hold pages that are named by numbers.
	numberedFolders map[string]bool
	// hasLanguageFolders is true if folders of different languages stand side by side.
	hasLanguageFolders bool
}

// head is what the first pass keeps of a page.
type head struct {
	copies.Page
	source             *source
	title, description string
	// ownTitle is title without the site's name.
	ownTitle string
	// locale is the whole tag that the page declares, or that its folder gives it.
	locale string
	// marked is true if it marks its content, and hasOwnURL if an attribute replaces its URL.
	marked, hasOwnURL bool
	isLarge           bool
	// texts are set for the pages that stand for a scope.
	texts []string
	// opening is read in the second pass, once a page may be quoting this one.
	opening     *page.Opening
	readOpening sync.Once
}

func newHead(s *source, p *page.Page, fileBytes int) *head {
	return &head{
		Page:   copies.Page{ID: s.id, Canonical: p.Canonical, Version: p.Version},
		source: s, title: p.Title, description: p.Value("description"), locale: p.Language, marked: p.Marked, hasOwnURL: p.Value("url") != "",
		isLarge: fileBytes > largePageBytes,
	}
}

func (h *head) place() page.Place { return page.Place{File: h.ID, Language: h.locale} }

// studySite compares the pages with one another. It reads some of them again, to their ends.
func (b *build) studySite(ctx context.Context, heads []*head) error {
	s, detect := &b.site, b.Settings.Detect
	slices.SortFunc(heads, func(a, b *head) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.source.name, b.source.name))
	})
	s.heads, s.hasLanguageFolders = make(map[string]*head, len(heads)), hasLanguageFolders(heads)
	var candidates []*copies.Page
	for _, h := range heads {
		if tag := s.folderLanguage(h.ID); detect.Languages && tag != "" && (h.locale == "" || h.source.isLinkedIn) {
			h.locale = tag
		}
		h.Language, _ = locale.Split(h.locale)
		s.heads[h.ID] = h
		if detect.SiteName {
			s.names.Add(h.place(), h.title, h.description)
		}
		if !h.hasOwnURL {
			candidates = append(candidates, &h.Page)
		}
	}
	// Nothing below reads the pages' own titles.
	var titling sync.WaitGroup
	defer titling.Wait()
	titling.Go(func() { s.findOwnTitles(heads, detect.Signatures) })
	suspects := copies.Suspect(candidates, b.Settings.BaseURL, detect.Canonical, detect.Versions)
	err := b.reread(ctx, slices.DeleteFunc(slices.Clone(heads), func(h *head) bool { return !h.IsSuspect }), func(h *head, p *page.Page) {
		h.Name = strings.Clone(page.FirstPart(s.names.Title(h.place(), p.Title, p.Heading)))
		h.Sketch = copies.NewSketch(p.BlockTexts)
	})
	if err != nil {
		return err
	}
	suspects.Confirm()
	for _, h := range heads {
		if h.Original != nil {
			h.source.leftOut = reasonCopy
		}
	}
	if !detect.RepeatedText {
		return nil
	}
	return b.findRepeatedText(ctx, heads)
}

func (s *site) findOwnTitles(heads []*head, mayBeSignatures bool) {
	for _, h := range heads {
		h.ownTitle = s.names.Title(h.place(), h.title, "")
		if mayBeSignatures {
			s.signatures.Add(h.ownTitle)
		}
	}
}

// reread parses whole pages, in parallel. It skips those that cannot be read, which the second pass will report in order.
func (b *build) reread(ctx context.Context, heads []*head, use func(*head, *page.Page)) error {
	var next atomic.Int64
	var workers errgroup.Group
	for range min(b.Workers, len(heads)) {
		workers.Go(func() error {
			r := b.newFileReader()
			for i := int(next.Add(1)) - 1; i < len(heads) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				if _, p, err := r.readHTML(job{source: heads[i].source}, r.parser.Parse); err == nil {
					use(heads[i], p)
				}
			}
			return ctx.Err()
		})
	}
	return workers.Wait()
}

// isSharedDescription is true of a description that nearly all pages have, except on their home page.
func (s *site) isSharedDescription(id, text string) bool {
	h := s.heads[id]
	_, folder := locale.OfFolder(id)
	return h != nil && id != "index.html" && id != folder+"/index.html" && s.names.IsSiteDescription(h.place(), text)
}
