// Package markdown turns a Markdown or MDX file into HTML, and its front matter into JSON.
//
// Goldmark does the parsing. Some of its parts take time that grows with the square of a file's size,
// so this package wraps or replaces them, and counts the work that remains against a budget.
package markdown

import (
	"bytes"
	"fmt"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/findling-search/findling/internal/heading"
)

// The priorities are goldmark's own. Raw HTML is allowed: the result is never shown, only read for its text and attributes.
var converter = goldmark.New(
	goldmark.WithParser(parser.NewParser(
		parser.WithAttribute(),
		parser.WithBlockParsers(
			util.Prioritized(parser.NewSetextHeadingParser(), 100),
			util.Prioritized(container{extension.NewDefinitionListParser()}, 101),
			util.Prioritized(extension.NewDefinitionDescriptionParser(), 102),
			util.Prioritized(parser.NewThematicBreakParser(), 200),
			util.Prioritized(container{parser.NewListParser()}, 300),
			util.Prioritized(parser.NewListItemParser(), 400),
			util.Prioritized(parser.NewCodeBlockParser(), 500),
			util.Prioritized(parser.NewATXHeadingParser(), 600),
			util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
			util.Prioritized(container{parser.NewBlockquoteParser()}, 800),
			util.Prioritized(parser.NewHTMLBlockParser(), 900),
			util.Prioritized(container{footnoteDefinitions{extension.NewFootnoteBlockParser()}}, 999),
			util.Prioritized(parser.NewParagraphParser(), 1000),
		),
		parser.WithInlineParsers(
			util.Prioritized(codeSpans{parser.NewCodeSpanParser()}, 100),
			util.Prioritized(footnoteReferences{}, 101),
			util.Prioritized(links{parser.NewLinkParser()}, 200),
			util.Prioritized(parser.NewAutoLinkParser(), 300),
			util.Prioritized(parser.NewRawHTMLParser(), 400),
			util.Prioritized(emphasis{parser.NewEmphasisParser()}, 500),
			util.Prioritized(emphasis{extension.NewStrikethroughParser()}, 500),
		),
		parser.WithParagraphTransformers(util.Prioritized(linkDefinitions{}, 100), util.Prioritized(tables{}, 200)),
	)),
	goldmark.WithExtensions(extension.TaskList),
	goldmark.WithRendererOptions(html.WithUnsafe(), renderer.WithNodeRenderers(
		util.Prioritized(extension.NewTableHTMLRenderer(), 500),
		util.Prioritized(extension.NewStrikethroughHTMLRenderer(), 500),
		util.Prioritized(extension.NewFootnoteHTMLRenderer(), 500),
		util.Prioritized(extension.NewDefinitionListHTMLRenderer(), 500),
	)),
)

// File is a converted file.
type File struct {
	// FrontMatter is a JSON object.
	FrontMatter []byte
	// IsDraft is true if the front matter says that the page is not published yet.
	IsDraft bool
	// HasNoPage is true for "permalink: false", with which Eleventy writes no page.
	HasNoPage bool
	HTML      []byte
	Warnings  []string
}

// Convert reads UTF-8 text whose lines end in a line feed.
func Convert(source []byte, isMDX bool) (*File, error) {
	file := &File{}
	body, err := file.readFrontMatter(source)
	if err != nil {
		return nil, err
	}
	linesAbove := bytes.Count(source[:len(source)-len(body)], []byte("\n"))
	if isMDX {
		body = stripMDX(body)
	}
	state, context := newState(len(body))
	root := converter.Parser().Parse(text.NewReader(body), parser.WithContext(context))
	if state.refusal != nil {
		return nil, fmt.Errorf("line %d: %w", 1+linesAbove+bytes.Count(body[:state.refusedAt], []byte("\n")), state.refusal)
	}
	state.footnotes.moveToEnd(root)
	heading.Name(root, body)
	var page bytes.Buffer
	if err := converter.Renderer().Render(&page, body, root); err != nil {
		return nil, err
	}
	file.HTML = page.Bytes()
	return file, nil
}
