package page

import (
	"bytes"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A manual's menus can be most of its bytes. This file passes over those that hold nothing for the index.

// skipMenu passes over the content of the innermost element, which has just been opened, if that starts navigation.
func (r *reader) skipMenu() {
	e, parent := r.top(), &r.open[len(r.open)-2]
	startsMenu := e.excluded&^parent.excluded&excludedAsNavigation != 0 && e.traits&block != 0
	// A card's links count even in its footer, and a capture or a selector takes any text.
	if startsMenu && e.region&inArticle == 0 && len(r.metadata.captures) == 0 && r.tree == nil {
		r.scanner.skip(func(rest []byte) int { return inertLength(rest, &r.tag) })
	}
}

// inertLength measures the whole elements at the start of source in which every tag is plain, inert and closed.
// It overwrites t.
func inertLength(source []byte, t *tag) (length int) {
	var open [32][]byte
	depth := 0
	for _, rest := cutAt(source, '<'); len(rest) > 0; _, rest = cutAt(rest, '<') {
		kind, size := plainTag(rest, t)
		if size == 0 || kind == html.DoctypeToken || !t.isInert() || depth == len(open) {
			return length
		}
		switch {
		case kind == html.EndTagToken:
			if depth == 0 || !bytes.Equal(open[depth-1], rest[len("</"):size-len(">")]) {
				return length
			}
			depth--
		case kind == html.StartTagToken && t.traits&void == 0:
			open[depth] = rest[len("<"):][:len(t.custom)+len(t.name.String())]
			depth++
		}
		rest = rest[size:]
		if depth == 0 {
			length = len(source) - len(rest)
		}
	}
	return length
}

// isInert reports whether a tag inside navigation can have no effect on the rest of the page.
func (t *tag) isInert() bool {
	switch t.name {
	case atom.Main, atom.Article, atom.Header, atom.Body:
		return false
	}
	for _, a := range t.attributes {
		if _, isDirective := asDirective(a.key, a.value); isDirective || string(a.key) == "role" && !isInertRole(string(a.value)) {
			return false
		}
	}
	return t.traits&(inHead|rawText|tablePart) == 0
}

func isInertRole(role string) bool {
	switch role {
	case "button", "group", "img", "link", "list", "listitem", "menuitem", "none", "presentation", "separator", "tree", "treeitem":
		return true
	}
	return isNavigationRole(role)
}
