package main

import (
	"bytes"
	"html/template"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/findling-search/findling/internal/heading"
)

var (
	markdown = goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(codeRenderer{}, 0))),
	)
	// Wide code and tables scroll, which a keyboard must be able to do too.
	scrolling = strings.NewReplacer("<pre", `<pre tabindex="0"`, "<table>", `<div class="table" tabindex="0"><table>`, "</table>", "</table></div>")
)

// renderMarkdown fills in a page. A link for which follow gives "" becomes plain text.
func renderMarkdown(p *page, source []byte, follow func(link string) string) error {
	document := markdown.Parser().Parse(text.NewReader(source))
	heading.Name(document, source)
	var deadLinks []ast.Node
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			title := heading.Text(node, source)
			id, _ := node.AttributeString("id")
			p.Headings = append(p.Headings, section{node.Level, string(id.([]byte)), title})
			if len(p.Headings) == 1 {
				p.Title = title
			}
		case *ast.Image:
			node.Destination = []byte(follow(string(node.Destination)))
		case *ast.Link:
			node.Destination = []byte(follow(string(node.Destination)))
			if len(node.Destination) == 0 {
				deadLinks = append(deadLinks, node)
			}
		}
		return ast.WalkContinue, nil
	})
	if err != nil {
		return err
	}
	for _, link := range deadLinks {
		for link.HasChildren() {
			link.Parent().InsertBefore(link.Parent(), link, link.FirstChild())
		}
		link.Parent().RemoveChild(link.Parent(), link)
	}
	var body bytes.Buffer
	err = markdown.Renderer().Render(&body, source, document)
	p.Body, p.Words = template.HTML(scrolling.Replace(body.String())), len(bytes.Fields(source))
	return err
}
