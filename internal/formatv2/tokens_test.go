package formatv2

import (
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/format/analysis"
)

func isAdded(token analysis.Token) bool { return token.Kind >= Symbol }

var addedTokens = map[string]string{
	"plain words, and more. Really? Yes: - so": "",
	"a ?? b, c===d (&&)":                       "?? === &&",
	"7 % 2, but 7% and a/b":                    "%",
	"use ??. Or ... or ?. here":                "??. ?? ... ?. ?",
	"std::vec --dry-run C++ ======":            "dry-run",
	"@Media $ref #define <select> a:hover :is": "@media $ref #define <select :is",
	"me@home Vec<T> </p>":                      "</",
	"Wi-Fi-enabled UTF-8":                      "wi-fi fi-enabled",
	"👍🏽 👨‍👩‍👧 🇩🇪🇩🇰 ≠ ─":                        "👍 👨 👩 👧 🇩🇪 🇩🇰 ≠",
	"火🔥锅 :=":                                   "🔥 :=",
}

func TestTokensBetweenWords(t *testing.T) {
	for text, want := range addedTokens {
		var terms []string
		tokens, _ := Tokenize(nil, text)
		for _, token := range tokens {
			if isAdded(token) {
				terms = append(terms, token.Term)
			}
		}
		if got := strings.Join(terms, " "); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func FuzzTokenize(f *testing.F) {
	for text := range addedTokens {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens, positions := Tokenize([]analysis.Token{{}}, text)
		for _, token := range tokens[1:] {
			if token.Term == "" || token.Start >= token.End || token.End > len(text) || token.Position > positions {
				t.Errorf("%q has the token %+v", text, token)
			}
		}
		plain, plainPositions := analysis.Tokenize([]analysis.Token{{}}, text)
		if positions != plainPositions || !slices.Equal(slices.DeleteFunc(tokens, isAdded), plain) {
			t.Errorf("the tokens of version 1 have changed in %q", text)
		}
	})
}

func TestAffixes(t *testing.T) {
	affixes := Affixes(" -em -ami -i ha- l' ")
	same(t, Stems("pl", affixes, "kotami"), []string{"kot", "kotam", "kotami"})
	same(t, Stems("pl", affixes, "krem"), []string{"krem"})
	same(t, affixes.WithoutPrefixes("hasefer"), []string{"sefer"})
	same(t, []bool{affixes.Elides("l"), affixes.Elides("ha")}, []bool{true, false})
	same(t, []string{StemmerFor("pl", affixes), StemmerFor("pl", ""), StemmerFor("fr", affixes)}, []string{"pl", "", "fr"})
}

func TestWesternDigits(t *testing.T) {
	same(t, WesternDigits("٠٩ ۰۹ ०९ ০৯ ๐๙ x9"), "09 09 09 09 09 x9")
}

func TestKoreanNouns(t *testing.T) {
	for word, noun := range map[string]string{"서버에서는": "서버", "설치합니다": "설치", "책을": "책", "이": "이", "이해": "이해", "서버": "서버"} {
		same(t, KoreanNoun(word), noun)
	}
}
