package main

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/alecthomas/chroma/v2/styles"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
)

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
