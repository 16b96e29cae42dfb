package analysis

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

// spell writes each token as position:term, with + before a whole and ~ before a part.
func spell(text string) string {
	tokens, _ := Tokenize(nil, text)
	var out []string
	for _, token := range tokens {
		out = append(out, fmt.Sprintf("%d:%s%s", token.Position, [...]string{"", "", "~", "+"}[token.Kind], Folded(token.Term)))
	}
	return strings.Join(out, " ")
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"Hello, wide  world!":     "0:hello 1:wide 2:world",
		"Köln Straße Łódź İyi":    "0:koln 1:strasse 2:lodz 3:iyi",
		"ｆｕｌｌ ﬁne data\u00adbase": "0:full 1:fine 2:database",
		"well-known":              "0:well 1:known",
		"don't Python's":          "0:+dont 0:don 1:t 2:python 3:s",
		"C++ C# .NET":             "0:+c++ 0:c 1:+c# 1:c 2:+.net 2:net",
		"a::b end. Next":          "0:+a::b 0:a 1:b 2:end 3:next",
		"os.path.is_dir":          "0:+os.path.is_dir 0:os 1:path 2:+is_dir 2:is 3:dir",
		"__init__":                "0:+__init__ 0:init",
		"HTTPServer URLs":         "0:httpserver 0:~http 0:~server 1:urls",
		"--dry-run -v":            "0:+--dry-run 0:dry 1:run 2:+-v 2:v",
		"v2.10 1,000":             "0:~v2 0:+2.10 0:2 1:10 2:+1000 2:1 3:000",
		"用Go写，数据库":                "0:用 1:go 2:写 3:数据 4:据库 5:库",
		"ﾃﾞｰﾀ がか":                 "0:デー 1:ータ 2:タ 3:がか 4:か",
		"किताब йод":               "0:किताब 1:йод",
	} {
		if got := spell(text); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestStemsAreReachedWithAndWithoutAccents(t *testing.T) {
	for _, c := range [][3]string{{"en", "caches", "cached"}, {"de", "Häuser", "haus"}, {"es", "canción", "cancion"}, {"ru", "книги", "книга"}} {
		written, typed := Stems(c[0], Term(c[1])), Stems(c[0], Term(c[2]))
		if written[0] != typed[0] && written[len(written)-1] != typed[0] {
			t.Errorf("%s has the stems %q, and %s %q", c[1], written, c[2], typed)
		}
	}
}

func FuzzTokenize(f *testing.F) {
	for _, seed := range []string{"os.path.is_dir --x v1.2 C++ don't", "数据库ﾃﾞｰﾀ한국어ก้า", "a\u0301\u200d\xff_.-", strings.Repeat("é", 200)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens, positions := Tokenize(nil, text)
		previous := 0
		for _, token := range tokens {
			inText := token.Start >= 0 && token.Start < token.End && token.End <= len(text)
			inOrder := token.Position >= previous && token.Position < positions
			if !inText || !inOrder || token.Term == "" || len(token.Term) > 2*MaxTermBytes+1 || !utf8.ValidString(token.Term) {
				t.Fatalf("%q gives %+v", text, token)
			}
			previous = token.Position
		}
	})
}
