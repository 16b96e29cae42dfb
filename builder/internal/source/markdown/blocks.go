package markdown

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// maxNesting bounds quotes and lists, since goldmark's time grows with the square of their depth.
const maxNesting = 200

var (
	errTooDeep     = fmt.Errorf("quotes and lists are nested more than %d deep", maxNesting)
	errLongAndDeep = errors.New("too many lines continue deeply nested quotes or lists: nest them less, or put the text in a code block")
	errEmptyCells  = errors.New("the table's rows have far fewer cells than its header: end the table with a blank line, or remove columns")
)

// container limits the depth of a kind of block that holds other blocks.
type container struct{ parser.BlockParser }

func (c container) Open(parent ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	s := stateOf(context)
	if s.refusal != nil {
		return nil, parser.NoChildren
	}
	_, start := reader.Position()
	node, next := c.BlockParser.Open(parent, reader, context)
	if node != nil && nesting(parent) >= maxNesting {
		s.refuse(start.Start, errTooDeep)
	}
	return node, next
}

func nesting(node ast.Node) (depth int) {
	for ; node.Parent() != nil; node = node.Parent() {
		if node.Kind() != ast.KindListItem && node.Kind() != extended.KindDefinitionDescription {
			depth++
		}
	}
	return depth
}

// Continue counts the record that goldmark keeps for each line of each open block, blank lines included.
func (c container) Continue(node ast.Node, reader text.Reader, context parser.Context) parser.State {
	const stepsPerLine = 32
	if _, at := reader.Position(); !stateOf(context).spend(stepsPerLine, at.Start, errLongAndDeep) {
		return parser.Close
	}
	return c.BlockParser.Continue(node, reader, context)
}

// linkDefinitions hands goldmark a long run of definitions a few at a time, since it copies all the others for each one.
type linkDefinitions struct{}

var startsDefinition = regexp.MustCompile(`^[ \t]*\[.+\]:`)

func (linkDefinitions) Transform(paragraph *ast.Paragraph, reader text.Reader, context parser.Context) {
	const batchLines = 32
	lines := paragraph.Lines()
	for start, end := 0, batchLines; ; start, end = end, end+batchLines {
		for end < lines.Len() && !startsDefinition.Match(lineAt(lines, end, reader)) {
			end++
		}
		if end >= lines.Len() {
			lines.SetSliced(start, lines.Len())
			parser.LinkReferenceParagraphTransformer.Transform(paragraph, reader, context)
			return
		}
		batch, holder := ast.NewParagraph(), ast.NewDocument()
		batch.Lines().AppendAll(lines.Sliced(start, end))
		holder.AppendChild(holder, batch)
		parser.LinkReferenceParagraphTransformer.Transform(batch, reader, context)
		if batch.Parent() != nil { // Text has begun, and no definition can follow it.
			lines.SetSliced(end-batch.Lines().Len(), lines.Len())
			return
		}
	}
}

func lineAt(lines *text.Segments, i int, reader text.Reader) []byte {
	line := lines.At(i)
	return reader.Source()[line.Start:line.Stop]
}

// tables counts the empty cells with which goldmark fills short rows, before it makes them.
type tables struct{}

func (tables) Transform(paragraph *ast.Paragraph, reader text.Reader, context parser.Context) {
	const stepsPerCell = 64
	lines, columns, missing := paragraph.Lines(), 0, 0
	for i := 1; i < lines.Len(); i++ {
		line := lineAt(lines, i, reader)
		pipes := bytes.Count(line, []byte("|"))
		missing += max(columns-pipes-1, 0)
		if len(bytes.Trim(line, "|-: \t\n")) == 0 {
			columns = max(columns, pipes)
		}
	}
	if lines.Len() > 1 && stateOf(context).spend(missing*stepsPerCell, lines.At(0).Start, errEmptyCells) {
		extension.NewTableParagraphTransformer().Transform(paragraph, reader, context)
	}
}
