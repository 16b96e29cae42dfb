package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"
)

var files = []struct{ data, label, want string }{
	{"\xef\xbb\xbfa\r\né", "gbk", "a\né"},
	{"\xfe\xff\x00a\x00\n\x00\xe9", "", "a\né"},
	{"a\x00\n\x00\xe9\x00", "", "a\né"},
	{"\xff\xfe\x00\x00a\x00\x00\x00", "", "a"},
	{"a\ré", "", "a\né"},
	{"a\n\xe9", "windows-1252", "a\né"},
	{"a\né", "windows-1252", "a\né"},
	{"a\n\xe9", "", "line 2: the text is not UTF-8"},
	{"\x1f\x8b\x08\x00\x00", "", "this is not a text file"},
	{"\xe9", "klingon", `unknown encoding "klingon"`},
}

func TestDecode(t *testing.T) {
	for _, c := range files {
		text, err := Decode([]byte(c.data), c.label)
		if string(text) != c.want && (err == nil || !strings.HasPrefix(err.Error(), c.want)) {
			t.Errorf("%q: got %q, %v", c.data, text, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range files {
		f.Add([]byte(c.data), c.label)
	}
	f.Fuzz(func(t *testing.T, data []byte, label string) {
		if text, err := Decode(data, label); err == nil && !utf8.Valid(text) {
			t.Errorf("got %q", text)
		}
	})
}
