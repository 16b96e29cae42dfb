package page

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ name, data, fallback, text, warning string }{
		{"undeclared UTF-8", strings.Repeat(" ", 2000) + "é", "", "é", ""},
		{"UTF-16 against its declaration", "\xff\xfe<\x00p\x00>\x00\xe9\x00", "gbk", "<p>é", ""},
		{"meta charset", "<meta charset='GB2312'>\xca\xfd\xbe\xdd", "koi8-r", "数据", ""},
		{"a late http-equiv", strings.Repeat("<!-- -->", 200) + `<meta http-equiv=Content-Type content="text/html; charset=koi8-r">` + "\xc4\xc1", "", "да", ""},
		{"XML", `<?xml version="1.0" encoding="ISO-8859-1"?>` + "\x80\xe9", "", "€é", ""},
		{"ISO-2022-JP", "<meta charset=iso-2022-jp>\x1b$BF|K\\\x1b(B", "", "日本", ""},
		{"UTF-8 under an old declaration", "<meta charset=latin1>é", "", "é", ""},
		{"the fallback", "\xe4\xe0", "windows-1251", "да", ""},
		{"a guess", "\n\xe9", "", "é", "line 2: the page is not UTF-8 and has no <meta charset>"},
		{"a false declaration", "<meta charset=utf-8>a\xe9", "", "a\ufffd", "line 1: the page is declared as UTF-8 but is not"},
	} {
		text, warning := Decode([]byte(c.data), c.fallback)
		if !strings.HasSuffix(string(text), c.text) || !strings.HasPrefix(warning, c.warning) || (warning == "") != (c.warning == "") {
			t.Errorf("%s: got %q, warning %q", c.name, text, warning)
		}
	}
}
