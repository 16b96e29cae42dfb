package page

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// The shortcut for plain attributes must agree with the tokenizer.
func FuzzAttributes(f *testing.F) {
	for _, seed := range []string{`<a href="x" id="">`, `<a b="1" b="2"/>`, `<a B="&amp;" c=d e>`, `<a b="1"c="2" >`, `<a b='>' />`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		ours, theirs := html.NewTokenizer(strings.NewReader(source)), html.NewTokenizer(strings.NewReader(source))
		kind := ours.Next()
		// The tokenizer also rewrites these two, and both count as white space in the end.
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken || strings.ContainsAny(source, "\r\x00") {
			return
		}
		var parsed tag
		parsed.readAttributes(ours, parsed.readName([]byte(source[:len(ours.Raw())])))
		theirs.Next()
		if want := theirs.Token().Attr; !slices.EqualFunc(parsed.attributes, want, func(a attribute, b html.Attribute) bool {
			return string(a.key) == b.Key && string(a.value) == b.Val
		}) {
			t.Errorf("got %q, want %q", parsed.attributes, want)
		}
	})
}
