// Package heading gives ids to the headings of Markdown, for the builder and for the project's site.
package heading

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
)

// Name gives each heading without an id the one that GitHub, Hugo and Docusaurus would. Goldmark's own ids drop all but ASCII.
func Name(root ast.Node, source []byte) {
	uses := map[string]int{}
	// The function never fails.
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if _, named := node.AttributeString("id"); entering && node.Kind() == ast.KindHeading && !named {
			plain := slug(Text(node, source))
			id := plain
			for uses[id] > 0 {
				id = plain + "-" + strconv.Itoa(uses[plain])
				uses[plain]++
			}
			uses[id]++
			node.SetAttributeString("id", []byte(id))
		}
		return ast.WalkContinue, nil
	})
}

// Text is a heading without its markup.
func Text(node ast.Node, source []byte) string {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Value(source))
	}
	var all strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all.WriteString(Text(child, source))
	}
	return all.String()
}

func slug(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.IsLetter(r), unicode.IsNumber(r), unicode.IsMark(r):
			return unicode.ToLower(r)
		}
		return -1
	}, strings.TrimSpace(heading))
}
