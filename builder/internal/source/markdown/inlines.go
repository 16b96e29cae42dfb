package markdown

import (
	"bytes"
	"errors"
	"sort"

	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var (
	errTooManyMarks = errors.New("the paragraph has too many brackets, backticks or emphasis marks to be read in good time: " +
		"divide it with blank lines, or put it in a code block")
	errLongLinks = errors.New("a very long link definition is used too many times")
)

// links keeps goldmark's link parser from going through the whole paragraph for each bracket.
type links struct{ parser.InlineParser }

func (l links) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	s := stateOf(context)
	line, at := block.PeekLine()
	if s.refusal != nil {
		return nil
	}
	if line[0] != ']' {
		return l.InlineParser.Parse(parent, block, context)
	}
	if destination, isInline := bytes.CutPrefix(line, []byte("](")); isInline && isRunaway(destination) {
		return nil
	}
	lastMark := context.LastDelimiter()
	node := l.InlineParser.Parse(parent, indexedLines{block, parent.Lines()}, context)
	if context.LastDelimiter() != lastMark { // To pair the marks in the link's text, goldmark may have visited every node.
		s.spend(parent.ChildCount(), at.Start, errTooManyMarks)
	}
	switch link := node.(type) {
	case *ast.Link:
		s.spend(len(link.Destination)+len(link.Title), at.Start, errLongLinks)
	case *ast.Image:
		s.spend(len(link.Destination)+len(link.Title), at.Start, errLongLinks)
	}
	return node
}

func (l links) CloseBlock(parent ast.Node, block text.Reader, context parser.Context) {
	l.InlineParser.(parser.CloseBlocker).CloseBlock(parent, block, context)
}

// isRunaway reports whether what follows "](" cannot be a link's destination, and finds that out without reading far.
// CommonMark forbids "<" between angle brackets, and lets a parser limit the nesting of parentheses.
func isRunaway(rest []byte) bool {
	const maxParentheses = 32
	rest, inAngles := bytes.CutPrefix(bytes.TrimLeft(rest, " \t"), []byte("<"))
	depth := 0
	for i := 0; i < len(rest) && depth >= 0 && depth <= maxParentheses; i++ {
		switch c := rest[i]; {
		case c == '\\':
			i++
		case inAngles:
			if c == '<' || c == '>' {
				return c == '<'
			}
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ' ', c == '\t':
			return false
		}
	}
	return depth > maxParentheses
}

// indexedLines finds the line of a piece of text by bisection, where goldmark's reader would try each line.
type indexedLines struct {
	text.Reader
	lines *text.Segments
}

func (r indexedLines) Value(piece text.Segment) (value []byte) {
	// The parser uses no more of a label than it takes to see that it is too long, and a title is not indexed.
	const longest = 1000
	first := sort.Search(r.lines.Len(), func(i int) bool { return r.lines.At(i).Stop > piece.Start })
	for i := first; i < r.lines.Len() && r.lines.At(i).Start < piece.Stop && len(value) < longest; i++ {
		line := r.lines.At(i)
		start := max(line.Start, piece.Start)
		value = append(value, r.Source()[start:max(start, min(line.Stop, piece.Stop, start+longest))]...)
	}
	return value
}

// emphasis bounds the marks that wait to be paired, since goldmark compares each with all those before it.
type emphasis struct{ parser.InlineParser }

func (e emphasis) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	const maxWaiting, longestMark = 1000, 8
	s := stateOf(context)
	line, at := block.PeekLine()
	if context.LastDelimiter() == nil {
		s.marks = 0
	}
	if s.marks >= maxWaiting && s.spend(parent.ChildCount(), at.Start, errTooManyMarks) {
		// At worst, one pair is split here, and stays in the text as asterisks.
		parser.ProcessDelimiters(nil, context)
		s.marks = 0
	}
	length := len(line) - len(bytes.TrimLeft(line, string(line[:1])))
	if length <= longestMark && s.refusal == nil {
		mark, isMark := e.InlineParser.Parse(parent, block, context).(*parser.Delimiter)
		if !isMark {
			return nil
		}
		if mark.CanOpen || mark.CanClose {
			s.marks++
			return mark
		}
		// An underscore inside a word need not wait.
		parent.AppendChild(parent, mark)
		mark.Length = 0
		context.RemoveDelimiter(mark)
		return ast.NewTextSegment(mark.Segment)
	}
	block.Advance(length)
	return ast.NewTextSegment(at.WithStop(at.Start + length))
}

// codeSpans counts the search for a closing backtick, and unescapes the pipes in a table's cells.
type codeSpans struct{ parser.InlineParser }

func (c codeSpans) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	s := stateOf(context)
	if s.refusal != nil {
		return nil
	}
	row, at := block.Position()
	node := c.InlineParser.Parse(parent, block, context)
	if lines := parent.Lines(); node.Kind() != ast.KindCodeSpan {
		const stepsPerLine = 64
		s.spend(lines.At(lines.Len()-1).Stop-at.Start+stepsPerLine*(lines.Len()-row), at.Start, errTooManyMarks)
	} else if code, ok := node.FirstChild().(*ast.Text); ok && parent.Kind() == extended.KindTableCell {
		unescapePipes(node, code, block.Source())
	}
	return node
}

func unescapePipes(span ast.Node, code *ast.Text, source []byte) {
	for {
		at := bytes.Index(code.Value(source), []byte(`\|`))
		if at < 0 {
			return
		}
		span.InsertBefore(span, code, ast.NewRawTextSegment(code.Segment.WithStop(code.Segment.Start+at)))
		code.Segment.Start += at + 1
	}
}
