package main

import (
	"bytes"
	"cmp"
	"fmt"
	"html/template"
	"io"
	"regexp"
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/alecthomas/chroma/v2/styles"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var (
	markdown = goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(codeRenderer{}, 0))),
	)
	notInAnchors = regexp.MustCompile(`[^\p{L}\p{N}_ -]`)
	// Wide code and tables scroll, which a keyboard must be able to do too.
	scrolling = strings.NewReplacer("<pre", `<pre tabindex="0"`, "<table>", `<div class="table" tabindex="0"><table>`, "</table>", "</table></div>")
)

// renderMarkdown fills in a page. A link for which follow gives "" becomes plain text.
func renderMarkdown(p *page, source []byte, follow func(link string) string) error {
	document := markdown.Parser().Parse(text.NewReader(source))
	uses := map[string]int{}
	var deadLinks []ast.Node
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			title := plainText(node, source)
			id := anchorFor(title, uses)
			node.SetAttributeString("id", id)
			if p.Headings = append(p.Headings, heading{node.Level, id, title}); len(p.Headings) == 1 {
				p.Title = title
			}
		case *ast.Image:
			node.Destination = []byte(follow(string(node.Destination)))
		case *ast.Link:
			if node.Destination = []byte(follow(string(node.Destination))); len(node.Destination) == 0 {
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

// anchorFor names a heading as GitHub does, so that one link works there and here.
func anchorFor(title string, uses map[string]int) string {
	id := strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	if uses[id]++; uses[id] > 1 {
		return fmt.Sprintf("%s-%d", id, uses[id]-1)
	}
	return id
}

func plainText(node ast.Node, source []byte) string {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Value(source))
	}
	var all strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all.WriteString(plainText(child, source))
	}
	return all.String()
}

func renderSource(p *page, source []byte) error {
	var body strings.Builder
	fmt.Fprintf(&body, "<h1><code>%s</code></h1>\n", template.HTMLEscapeString(p.Source))
	err := colour(&body, lexers.Match(p.Source), source)
	p.Body = template.HTML(scrolling.Replace(body.String()))
	return err
}

type codeRenderer struct{}

func (codeRenderer) RegisterFuncs(registry renderer.NodeRendererFuncRegisterer) {
	registry.Register(ast.KindFencedCodeBlock, func(w util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		language := string(node.(*ast.FencedCodeBlock).Language(source))
		return ast.WalkContinue, colour(w, lexers.Get(language), node.Lines().Value(source))
	})
}

// colour writes code with chroma's classes, to which the theme gives colours.
func colour(w io.Writer, lexer chroma.Lexer, code []byte) error {
	tokens, err := chroma.Coalesce(cmp.Or(lexer, lexers.Fallback)).Tokenise(nil, string(code))
	if err != nil {
		return err
	}
	return html.New(html.WithClasses(true)).Format(w, styles.Fallback, tokens)
}
