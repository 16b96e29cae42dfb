package markdown

import (
	"encoding/json"
	"strings"
	"testing"
)

var files = []struct{ source, matter, html, err string }{
	{"---\ntitle: A\ndate: 2024-03-01\nmap: {1: .nan}\n---\ntext", `{"date":"2024-03-01","map":{"1":null},"title":"A"}`, "<p>text</p>\n", ""},
	{"+++\ntags = ['a']\ndate = 2024-03-01\n+++\ntext", `{"date":"2024-03-01","tags":["a"]}`, "<p>text</p>\n", ""},
	{"---\n---\ntext", "{}", "<p>text</p>\n", ""},
	{"---\njust text\n\n---\n", "{}", "<hr>\n<p>just text</p>\n<hr>\n", ""},
	{"# Größe & `C++`\n# 安装\n# 安装\n# A {#own}", "{}",
		"<h1 id=\"größe--c\">Größe &amp; <code>C++</code></h1>\n<h1 id=\"安装\">安装</h1>\n<h1 id=\"安装-1\">安装</h1>\n<h1 id=\"own\">A</h1>\n", ""},
	{"---\na: 1\nb: c: d\n---\n", "", "", "line 3: a value that contains a colon"},
	{"+++\na = 1\nb =\n+++\n", "", "", "line 3:"},
	{"---\na: 1\n", "", "", "line 1: the front matter has no closing ---"},
	{"---\nzip: 01234\nv: 1.10\nn: 12\nhex: 0x1F\n---\n", `{"hex":"0x1F","n":12,"v":"1.10","zip":"01234"}`, "", ""},
	{"---\na: &a {x: 1}\nb: {<<: *a, y: 2}\n---\n", `{"a":{"x":1},"b":{"x":1,"y":2}}`, "", ""},
	{"{\n\"title\": \"A\"\n}\ntext", `{"title":"A"}`, "<p>text</p>\n", ""},
	{"---toml\na = 1\n---\ntext", `{"a":1}`, "<p>text</p>\n", ""},
	{"---\npermalink: /:year/:title/\n---\n", "{}", "", ""},
	{"---\na: 1\na: 2\n---\n", "", "", `line 3: the key "a" is already on line 2`},
	{"---\na: &a [*a]\n---\n", "", "", "line 2: the values are nested more than"},
	{"{\n\"title\": \"A\",\n}\ntext", "", "", "line 3: invalid character"},
	{"```\n" + strings.Repeat(">", 300) + "\n```", "{}", "<pre><code>" + strings.Repeat("&gt;", 300) + "\n</code></pre>\n", ""},
	{strings.Repeat("- ", maxNesting+1) + "a", "", "", "line 1: quotes and lists are nested more than"},
	{"a\n\n" + strings.Repeat("> ", maxNesting+1), "", "", "line 3: quotes and lists are nested more than"},
}

func TestConvert(t *testing.T) {
	for _, c := range files {
		file, err := Convert([]byte(c.source), false)
		if err != nil {
			if c.err == "" || !strings.HasPrefix(err.Error(), c.err) {
				t.Errorf("%q: got %v", c.source, err)
			}
		} else if string(file.FrontMatter) != c.matter || string(file.HTML) != c.html {
			t.Errorf("%q: got %s and %q", c.source, file.FrontMatter, file.HTML)
		}
	}
}

func TestDraftsAreHeldBackOrRefused(t *testing.T) {
	for source, want := range map[string]string{
		"---\nDraft: true\n---\n":                 "draft",
		"---\ndraft: yes\n---\n":                  "draft",
		"---\ndraft: 'True'\n---\n":               "draft",
		"---\nPublished: no\n---\n":               "draft",
		"+++\ndraft = true\n+++\n":                "draft",
		"{\n\"draft\": true\n}\n":                 "draft",
		";;;\n\"draft\": true\n;;;\n":             "draft",
		"\n--- \n# note\ndraft: on\n...\n":        "draft",
		"---\ndraft: no\n---\n":                   "published",
		"---\npublished: 2024-03-14\n---\n":       "published",
		"# Drafts\n\n```yaml\ndraft: true\n```\n": "published",
		"---\ndraft: ture\n---\n":                 `line 2: draft is "ture"`,
		"---\ntitle:A\ndraft: true\n---\n":        "line 2: the colon after a key needs a space",
		"---\nA title\ndraft: true\n---\n":        "line ",
		"--\ntitle: A\ndraft: true\n---\n":        `line 3: "draft: true" is not in front matter`,
		"<!-- a -->\n\n---\ndraft: true\n---\n":   `line 4: "draft: true" is not in front matter`,
	} {
		got := "published"
		if file, err := Convert([]byte(source), false); err != nil {
			got = err.Error()
		} else if file.IsDraft {
			got = "draft"
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", source, got, want)
		}
	}
}

func TestMDXKeepsTextAndDropsCode(t *testing.T) {
	for source, want := range map[string]string{
		"import {\n  A\n} from './a'\nexport const b = {\n\n  c: 1 }\n\n# Title {#own}": `<h1 id="own">Title</h1>`,
		"<Tabs>\n    <Tab label={a > 1}>\n        **Tea**\n    </Tab>\n</Tabs>":         "<p><strong>Tea</strong></p>",
		"a{/* b */}{' '}<Icon c=\">\" />d `{e}`":                                        "<p>a  d <code>{e}</code></p>",
		"```js\nimport a from 'a'\n```":                                                 "<pre><code class=\"language-js\">import a from 'a'\n</code></pre>",
		"import duties are high { and 1 < 2":                                            "<p>import duties are high { and 1 &lt; 2</p>",
	} {
		file, err := Convert([]byte(source), true)
		if err != nil {
			t.Errorf("%q: %v", source, err)
		} else if got := strings.TrimSpace(string(file.HTML)); got != want {
			t.Errorf("%q: got %q", source, got)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, c := range files {
		f.Add(c.source, false)
	}
	f.Fuzz(func(t *testing.T, source string, isMDX bool) {
		file, err := Convert([]byte(source), isMDX)
		if err == nil && json.Unmarshal(file.FrontMatter, new(map[string]any)) != nil {
			t.Errorf("the front matter is %s", file.FrontMatter)
		}
	})
}
