package named

import (
	"fmt"
	"strings"
	"testing"
)

func TestAnalyzers(t *testing.T) {
	for _, c := range [][3]string{
		{"keyword", "The Cats", "0:The Cats"},
		{"whitespace", "The C-3PO", "0:The 1:C-3PO"},
		{"simple", "The C-3PO", "0:the 1:c 2:po"},
		{"standard", "The cat's 3.5 lives", "1:cat's 2:3.5 3:lives"},
		{"en", "The cat's lives", "1:cat 2:live"},
		{"web", "Ask me@example.com (#help)", "0:ask 1:me@example.com 2:#help"},
		{"cjk", "数据库 Go 写", "0:数据 1:据库 2:go 3:写"},
		{"fr", "L'homme chantait", "0:homm 1:chant"},
	} {
		tokens, _ := Analyze(c[0], c[1])
		var got []string
		for _, token := range tokens {
			got = append(got, fmt.Sprintf("%d:%s", token.Position, token.Term))
		}
		if strings.Join(got, " ") != c[2] {
			t.Errorf("%s gives %q for %s, want %s", c[0], got, c[1], c[2])
		}
	}
}

func FuzzAnalyze(f *testing.F) {
	f.Add("L'homme (me@example.com) 数据库 \xff")
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range Names() {
			tokens, positions := Analyze(name, text)
			for _, token := range tokens {
				if token.Start < 0 || token.Start > token.End || token.End > len(text) || token.Position >= positions {
					t.Fatalf("%s gives %+v for %q", name, token, text)
				}
			}
		}
	})
}
