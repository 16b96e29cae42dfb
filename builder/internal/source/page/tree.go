package page

import "golang.org/x/net/html"

// tree collects the elements that a reader meets, for selectors to match. The methods of a nil tree do nothing.
type tree struct{ current *html.Node }

// deepTree parses a page up to the reader's limit on nesting. Unlike html.Parse, it adds no element that the source leaves implied.
func deepTree(source []byte) (*html.Node, error) {
	root := &html.Node{Type: html.DocumentNode}
	r := reader{tree: &tree{root}}
	_, err := r.read(source, wholePage)
	return root, err
}

func (t *tree) push(from *tag) {
	if t == nil {
		return
	}
	node := &html.Node{Type: html.ElementNode, DataAtom: from.name, Data: from.name.String() + from.custom}
	for _, a := range from.attributes {
		node.Attr = append(node.Attr, html.Attribute{Key: string(a.key), Val: string(a.value)})
	}
	t.current.AppendChild(node)
	t.current = node
}

func (t *tree) pop() {
	if t != nil {
		t.current = t.current.Parent
	}
}

func (t *tree) addText(text []byte) {
	if t != nil {
		t.current.AppendChild(&html.Node{Type: html.TextNode, Data: string(text)})
	}
}
