package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// footnotes finds a note by its label in a map, where goldmark would search a list.
type footnotes struct {
	all     []*extended.Footnote
	byLabel map[string]*extended.Footnote
	// cited is in the order of the first references.
	cited []*extended.Footnote
}

// moveToEnd puts the cited notes below the text and drops the others, as a site's generator does.
func (f *footnotes) moveToEnd(root ast.Node) {
	for _, note := range f.all {
		note.Parent().RemoveChild(note.Parent(), note)
	}
	if len(f.cited) == 0 {
		return
	}
	list := extended.NewFootnoteList()
	for _, note := range f.cited {
		list.AppendChild(list, note)
	}
	root.AppendChild(root, list)
}

type footnoteDefinitions struct{ parser.BlockParser }

func (footnoteDefinitions) Close(node ast.Node, _ text.Reader, context parser.Context) {
	f, note := &stateOf(context).footnotes, node.(*extended.Footnote)
	if f.byLabel == nil {
		f.byLabel = map[string]*extended.Footnote{}
	}
	f.all = append(f.all, note)
	if f.byLabel[string(note.Ref)] == nil {
		f.byLabel[string(note.Ref)] = note
	}
}

type footnoteReferences struct{}

// Trigger includes "!", or the link parser would take "Yes![^1]" for an image.
func (footnoteReferences) Trigger() []byte { return []byte("![") }

func (footnoteReferences) Parse(parent ast.Node, block text.Reader, context parser.Context) ast.Node {
	const longestReference = 1002
	line, at := block.PeekLine()
	rest, isReference := bytes.CutPrefix(bytes.TrimPrefix(line[:min(len(line), longestReference)], []byte("!")), []byte("[^"))
	if !isReference {
		return nil
	}
	f := &stateOf(context).footnotes
	label, _, closed := bytes.Cut(rest, []byte("]"))
	note := f.byLabel[string(label)]
	if !closed || note == nil {
		return nil
	}
	if line[0] == '!' {
		ast.MergeOrAppendTextSegment(parent, at.WithStop(at.Start+1))
		block.Advance(1)
	}
	block.Advance(len("[^]") + len(label))
	if note.Index < 0 {
		f.cited = append(f.cited, note)
		note.Index = len(f.cited)
	}
	return extended.NewFootnoteLink(note.Index)
}
