package markup

import (
	"html"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestResolve(t *testing.T) {
	for _, c := range [][4]string{
		{"https://a.example/docs/", "", "guide/", "https://a.example/docs/guide/"},
		{"https://a.example/docs/", "", "./", "https://a.example/docs/"},
		{"https://a.example/docs/", "", "/shop/", "https://a.example/shop/"},
		{"https://a.example/docs/", "/v2", "x.html", "https://a.example/v2/x.html"},
		{"https://a.example/docs/", "http://b.example", "x.html", "http://b.example/x.html"},
		{"http://a.example/", "", "//b.example/x", "http://b.example/x"},
		{"file:///my%20docs/", "", "guide/", "file:///my%20docs/guide/index.html"},
		{"/", "", "x.html", "/x.html"},
		{"/", "", "HTTPS://b.example/", "HTTPS://b.example/"},
		{"/", "", "", ""},
		{"/", "", " JavaScript:alert(1)", ""},
		{"/", "", "data:text/html,x", ""},
		{"/", "", "java\tscript:alert(1)", "/java\tscript:alert(1)"},
		{"/", "javascript:alert(1)//", "x.html", ""},
	} {
		if got := Resolve(c[0], c[1], c[2]); got != c[3] {
			t.Errorf("%q under %q and %q is %q, want %q", c[2], c[0], c[1], got, c[3])
		}
	}
}

func FuzzSnippet(f *testing.F) {
	f.Add(strings.Repeat("some <b>words</b> & 数据 ", 20), uint16(150), uint16(400))
	f.Add(strings.Repeat("数", 300), uint16(290), uint16(3))
	f.Fuzz(func(t *testing.T, text string, a, b uint16) {
		letters := []rune(text)
		if len(letters) == 0 || !utf8.ValidString(text) || strings.Contains(text, "…") {
			return
		}
		var marks []Mark
		first, second := int(a)%len(letters), int(b)%len(letters)
		for word, at := range []int{min(first, second), max(first, second)} {
			marks = append(marks, Mark{len(string(letters[:at])), len(string(letters[:at+1])), word})
		}
		snippet := Snippet(text, marks, len(marks), 60)
		plain := strings.NewReplacer("<mark>", "", "</mark>", "", "…", "").Replace(snippet)
		if !strings.Contains(snippet, "<mark>") || strings.ContainsAny(plain, `<>"`) || !utf8.ValidString(plain) ||
			!strings.Contains(text, html.UnescapeString(plain)) {
			t.Fatalf("%q with %v gives %q", text, marks, snippet)
		}
	})
}
