package variants

import (
	"slices"
	"strings"
	"testing"

	"github.com/findling-search/findling/format/analysis"
)

func wordsOf(variants []Variant, guessed bool) string {
	var words []string
	for _, variant := range variants {
		if variant.Guessed == guessed {
			words = append(words, variant.Word)
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

func TestVariants(t *testing.T) {
	vocabulary := strings.Fields("arbeit zeit konto rat die hung")
	for _, c := range []struct{ stemmer, word, want string }{
		{"en", "centre", "center"}, {"en", "center", "centre"}, {"en", "tokenizer", "tokeniser"}, {"en", "otherwise", ""}, {"en", "praise", ""},
		{"de", "öl", "oel"}, {"de", "mueller", "müller"}, {"de", "quelle", ""}, {"de", "feuer", ""},
		{"de", "arbeitszeitkonto", "arbeits konto zeit"}, {"de", "girokonto", "konto"}, {"de", "apparat", ""}, {"de", "verrat", ""},
		{"fr", "arbeitszeit", ""}, {"he", "והמחשב", "המחשב מחשב"},
	} {
		language := &Language{Stemmer: c.stemmer, Affixes: Affixes(c.stemmer), Terms: vocabulary}
		if got := wordsOf(language.Of(analysis.Term(c.word)), false); got != c.want {
			t.Errorf("%s has the variants %q, want %q", c.word, got, c.want)
		}
	}
}

func TestOnlyWhatCouldStartAWordIsGuessed(t *testing.T) {
	if got, want := wordsOf((&Language{Stemmer: "de"}).Of("wandschrank"), true), "ank rank schrank chrank"; !slices.Equal(strings.Fields(got), slices.Sorted(strings.FieldsSeq(want))) {
		t.Errorf("the guesses are %q, want %q", got, want)
	}
}

func TestJoined(t *testing.T) {
	for term, want := range map[string]string{"e-mail": "email", "u.s.a": "usa", "os.path": "", "-v": "", "--dry-run": "", "utf-8": "", "tea": ""} {
		if got := Joined(term); got != want {
			t.Errorf("%s is joined as %q, want %q", term, got, want)
		}
	}
}

func TestAWordSplitsOnlyIntoWordsThatAreAboutAsCommon(t *testing.T) {
	postings := map[string]int{"filename": 40, "file": 90, "name": 90, "string": 90, "str": 50, "ing": 2, "login": 3, "log": 5}
	for word, want := range map[string]string{"filename": "file name", "string": "", "login": "log in"} {
		if got := strings.Join(Splits(word, func(half string) int { return postings[half] }), ","); got != want {
			t.Errorf("%s splits into %q, want %q", word, got, want)
		}
	}
}

func TestTheTableHasOnlyWhatLeadsToTheSitesCharacters(t *testing.T) {
	if got := HanTable(map[rune]bool{'網': true, '人': true}); got != " 网網" {
		t.Errorf("the table is %q", got)
	}
}
