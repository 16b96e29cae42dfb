package markdown

import (
	"encoding/json"
	"strings"
	"testing"
)

var files = []struct{ source, matter, html, err string }{
	{"---\ntitle: A\ndate: 2024-03-01\nmap: {1: .nan}\n---\ntext", `{"date":"2024-03-01T00:00:00Z","map":{"1":null},"title":"A"}`, "<p>text</p>\n", ""},
	{"+++\ntags = ['a']\ndate = 2024-03-01\n+++\ntext", `{"date":"2024-03-01","tags":["a"]}`, "<p>text</p>\n", ""},
	{"---\n---\ntext", "{}", "<p>text</p>\n", ""},
	{"---\njust text\n\n---\n", "{}", "<hr>\n<p>just text</p>\n<hr>\n", ""},
	{"# Größe & `C++`\n# 安装\n# 安装\n# A {#own}", "{}",
		"<h1 id=\"größe--c\">Größe &amp; <code>C++</code></h1>\n<h1 id=\"安装\">安装</h1>\n<h1 id=\"安装-1\">安装</h1>\n<h1 id=\"own\">A</h1>\n", ""},
	{"---\na: 1\nb: c: d\n---\n", "", "", "line 3: mapping values are not allowed"},
	{"+++\na = 1\nb =\n+++\n", "", "", "line 3:"},
	{"---\na: 1\n", "", "", "line 1: the front matter has no closing ---"},
	{strings.Repeat("  ", maxNesting) + "* a", "", "", "line 1: quotes and lists are nested more than"},
	{"a\n\n" + strings.Repeat("> ", maxNesting+1), "", "", "line 3: quotes and lists are nested more than"},
}

func TestConvert(t *testing.T) {
	for _, c := range files {
		file, err := Convert([]byte(c.source))
		if err != nil {
			if c.err == "" || !strings.HasPrefix(err.Error(), c.err) {
				t.Errorf("%q: got %v", c.source, err)
			}
		} else if string(file.FrontMatter) != c.matter || string(file.HTML) != c.html {
			t.Errorf("%q: got %s and %q", c.source, file.FrontMatter, file.HTML)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, c := range files {
		f.Add(c.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		file, err := Convert([]byte(source))
		if err == nil && json.Unmarshal(file.FrontMatter, new(map[string]any)) != nil {
			t.Errorf("the front matter is %s", file.FrontMatter)
		}
	})
}
