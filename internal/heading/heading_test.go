package heading

import (
	"slices"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/text"
)

func TestNoTwoHeadingsShareAnID(t *testing.T) {
	source := []byte("# Step\n# Step\n# Step 1\n# Step-2\n# Step\n# `Größe` *und* 茶!")
	root := goldmark.DefaultParser().Parse(text.NewReader(source))
	Name(root, source)
	var ids []string
	for node := root.FirstChild(); node != nil; node = node.NextSibling() {
		id, _ := node.AttributeString("id")
		ids = append(ids, string(id.([]byte)))
	}
	if want := []string{"step", "step-1", "step-1-1", "step-2", "step-3", "größe-und-茶"}; !slices.Equal(ids, want) {
		t.Errorf("got %q, want %q", ids, want)
	}
}
