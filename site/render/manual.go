package main

import (
	"fmt"
	"html/template"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
)

const readme = "README.md"

// page is a Markdown file, or a source file that one links to.
type page struct {
	Source, Path, Title string
	Body                template.HTML
	Headings            []section
	// Words is zero for a page that is not searched.
	Words int
}

type section struct {
	Level    int
	ID, Text string
}

// group is a part of the menu: a third-level heading of the README, and the pages that it links to.
type group struct {
	Title string
	Pages []*page
}

// manual is the README, docs/, and whatever their links reach.
type manual struct {
	repository fs.FS
	// pages are in the order in which links first name them.
	pages    []*page
	menu     []group
	images   map[string][]byte
	anchors  []anchor
	problems []string
}

// anchor is a link to a heading, which can be checked once every page is read.
type anchor struct {
	from, to *page
	id       string
}

func readManual(repository fs.FS) (*manual, error) {
	m := &manual{repository: repository, images: map[string][]byte{}}
	if err := m.read(m.page(readme)); err != nil {
		return nil, err
	}
	docs, err := fs.Glob(repository, "docs/*.md")
	if err != nil {
		return nil, err
	}
	for _, name := range docs {
		p := m.page(name)
		if !m.isInMenu(p) {
			m.problemf(p, "no group of the README's manual lists it, so the menu lacks it")
		}
	}
	for i := 1; i < len(m.pages); i++ { // Reading a page can add more.
		if err := m.read(m.pages[i]); err != nil {
			return nil, err
		}
	}
	for _, a := range m.anchors {
		if !slices.ContainsFunc(a.to.Headings, func(h section) bool { return h.ID == a.id }) {
			m.problemf(a.from, "%s has no heading #%s", a.to.Source, a.id)
		}
	}
	return m, nil
}

// page finds or adds the page for a file of the repository.
func (m *manual) page(source string) *page {
	if i := slices.IndexFunc(m.pages, func(p *page) bool { return p.Source == source }); i >= 0 {
		return m.pages[i]
	}
	p := &page{Source: source, Title: source}
	switch {
	case path.Base(source) == readme:
		p.Path = path.Join(path.Dir(source), "index.html")
	case isMarkdown(source):
		p.Path = strings.TrimSuffix(source, ".md") + ".html"
	default: // Many hosts hide a name that starts with a dot.
		p.Path = strings.ReplaceAll("source/"+source+".html", "/.", "/_")
	}
	m.pages = append(m.pages, p)
	return p
}

func isMarkdown(name string) bool { return path.Ext(name) == ".md" }

func (m *manual) read(p *page) error {
	content, err := fs.ReadFile(m.repository, p.Source)
	if err != nil {
		return err
	}
	if !isMarkdown(p.Source) {
		return renderSource(p, content)
	}
	return renderMarkdown(p, content, func(link string) string { return m.follow(p, link) })
}

// follow turns a link in the repository into its address on the site, or into "" if the site has no such page.
func (m *manual) follow(from *page, link string) string {
	u, err := url.Parse(link)
	if err != nil {
		m.problemf(from, "%v", err)
		return ""
	}
	if u.Scheme != "" || u.Host != "" {
		return link
	}
	target := from.Source
	if u.Path != "" {
		target = path.Join(path.Dir(from.Source), u.Path)
	}
	info, err := fs.Stat(m.repository, target)
	if err != nil {
		m.problemf(from, "the link %s leads nowhere", link)
		return ""
	}
	if info.IsDir() {
		target = path.Join(target, readme)
		if _, err := fs.Stat(m.repository, target); err != nil {
			return ""
		}
	}
	if slices.Contains([]string{".png", ".svg", ".jpg", ".gif", ".webp"}, path.Ext(target)) {
		m.images[target], err = fs.ReadFile(m.repository, target)
		if err != nil {
			m.problemf(from, "%v", err)
		}
		return from.Root() + (&url.URL{Path: target}).String()
	}
	to := m.page(target)
	if from.Source == readme {
		m.addToMenu(from.Headings, to)
	}
	if u.Fragment != "" && isMarkdown(target) {
		m.anchors = append(m.anchors, anchor{from, to, u.Fragment})
	}
	return from.Root() + (&url.URL{Path: to.Path, Fragment: u.Fragment}).String()
}

// addToMenu takes a page that the README links to, and the README's headings before that link.
func (m *manual) addToMenu(before []section, p *page) {
	if len(before) == 0 || before[len(before)-1].Level != 3 || m.isInMenu(p) {
		return
	}
	title := before[len(before)-1].Text
	if len(m.menu) == 0 || m.menu[len(m.menu)-1].Title != title {
		m.menu = append(m.menu, group{Title: title})
	}
	last := &m.menu[len(m.menu)-1]
	last.Pages = append(last.Pages, p)
}

func (m *manual) isInMenu(p *page) bool {
	return slices.ContainsFunc(m.menu, func(g group) bool { return g.Has(p) })
}

// Has reports whether the group lists the page.
func (g group) Has(p *page) bool { return slices.Contains(g.Pages, p) }

func (m *manual) problemf(p *page, message string, args ...any) {
	m.problems = append(m.problems, p.Source+": "+fmt.Sprintf(message, args...))
}

// Root is the relative path from the page to the site's root, so that the site works under any path.
func (p *page) Root() string { return strings.Repeat("../", strings.Count(p.Path, "/")) }

// Part is the page's value for the facet "part".
func (p *page) Part() string {
	if strings.HasPrefix(p.Source, "examples/") {
		return "Examples"
	}
	return "Manual"
}
