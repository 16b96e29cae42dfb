// Package markdown turns a Markdown file into HTML, and its front matter into JSON.
package markdown

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"

	"github.com/findling-search/findling/internal/heading"
)

// Raw HTML is allowed: the result is never shown, only read for its text and attributes.
var converter = goldmark.New(
	goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.TaskList, extension.Footnote, extension.DefinitionList),
	goldmark.WithParserOptions(parser.WithAttribute()),
	goldmark.WithRendererOptions(html.WithUnsafe()),
)

// maxNesting bounds quotes and lists, since goldmark's time grows with the square of their depth.
const maxNesting = 200

var nestingMarker = regexp.MustCompile(`^[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])`)

// isTooDeep estimates a line's nesting: a level for each quote or list marker, and for each two spaces of indentation.
func isTooDeep(line []byte) bool {
	if len(line) <= maxNesting {
		return false
	}
	depth := 0
	for mark := nestingMarker.Find(line); mark != nil && depth <= maxNesting; mark = nestingMarker.Find(line) {
		depth, line = depth+max(len(mark)/2, 1), line[len(mark):]
	}
	return depth > maxNesting
}

// File is a converted file.
type File struct {
	// FrontMatter is a JSON object.
	FrontMatter []byte
	// IsDraft is true if the front matter says that the page is not published.
	IsDraft bool
	HTML    []byte
}

// Convert reads UTF-8 text whose lines end in a line feed.
func Convert(source []byte) (*File, error) {
	file := &File{}
	body, err := file.readFrontMatter(source)
	if err != nil {
		return nil, err
	}
	number := bytes.Count(source[:len(source)-len(body)], []byte("\n"))
	for line := range bytes.Lines(body) {
		number++
		if isTooDeep(line) {
			return nil, fmt.Errorf("line %d: quotes and lists are nested more than %d deep", number, maxNesting)
		}
	}
	root := converter.Parser().Parse(text.NewReader(body))
	heading.Name(root, body)
	var page bytes.Buffer
	if err := converter.Renderer().Render(&page, body, root); err != nil {
		return nil, err
	}
	file.HTML = page.Bytes()
	return file, nil
}
