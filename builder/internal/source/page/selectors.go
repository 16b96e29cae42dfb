package page

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

// Selectors are CSS selectors that act like data-findling-body and data-findling-ignore.
// They need a parsed tree, which triples the time that a page takes.
type Selectors struct {
	content, ignore cascadia.SelectorGroup
}

// NewSelectors compiles CSS selectors. It returns nil if there are none.
func NewSelectors(content, ignore []string) (s *Selectors, err error) {
	if len(content)+len(ignore) == 0 {
		return nil, nil
	}
	s = &Selectors{}
	s.content, err = compile(content)
	if err == nil {
		s.ignore, err = compile(ignore)
	}
	return s, err
}

func compile(selectors []string) (cascadia.SelectorGroup, error) {
	if len(selectors) == 0 {
		return nil, nil
	}
	return cascadia.ParseGroup(strings.Join(selectors, ", "))
}

func (s *Selectors) choosesContent() bool { return s != nil && len(s.content) > 0 }

// mark writes the page again, with an attribute on each element that a selector matches.
func (s *Selectors) mark(source []byte) ([]byte, error) {
	if s == nil {
		return source, nil
	}
	root, err := html.Parse(bytes.NewReader(source))
	if err != nil { // The library refuses a page that is nested deeper than browserDepth.
		root, err = deepTree(source)
	}
	if err != nil {
		return nil, err
	}
	content, ignored := cascadia.QueryAll(root, s.content), cascadia.QueryAll(root, s.ignore)
	for _, node := range content {
		node.Attr = append(node.Attr, html.Attribute{Key: ownPrefix + "body"})
	}
	for _, node := range ignored {
		node.Attr = append(node.Attr, html.Attribute{Key: ownPrefix + "ignore"})
	}
	marked := bytes.NewBuffer(make([]byte, 0, len(source)+len(source)/8))
	if err := html.Render(marked, root); err != nil {
		return nil, fmt.Errorf("cannot apply the selectors: %w", err)
	}
	return marked.Bytes(), nil
}
