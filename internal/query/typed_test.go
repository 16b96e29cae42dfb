package query

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func onlyTags(word string) string {
	if strings.EqualFold(word, "tags") {
		return "tags"
	}
	return ""
}

// showPieces puts each piece's text in angle brackets, or in quotes, and ends an unfinished one with dots.
func showPieces(pieces []Piece) string {
	var all []string
	for _, p := range pieces {
		text := "<" + p.Text + ">"
		if p.Quoted {
			text = `"` + p.Text + `"`
		}
		if p.Field != "" {
			text = p.Field + ":" + text
		}
		if p.Negated {
			text = "not " + text
		}
		if p.Or {
			text = "or " + text
		}
		if p.Open {
			text += "..."
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func TestTypedText(t *testing.T) {
	for text, want := range map[string]string{
		"  ":                     ``,
		"cold br":                `<cold> <br>...`,
		"cold\u3000brew ":        `<cold> <brew>`,
		`"green tea" „a b“ «c»`:  `"green tea" "a b" "c"`,
		`"green tea`:             `<"green> <tea>...`,
		`杭州“绿茶”`:                 `<杭州> "绿茶"`,
		`tea -milk`:              `<tea> not <milk>`,
		`tea -"oat milk"`:        `<tea> not "oat milk"`,
		`-milk`:                  `<-milk>`,
		`ls -l --all - `:         `<ls> <-l> <--all> <->`,
		`tea OR coffee or milk `: `<tea> or <coffee> <or> <milk>`,
		`OR tea OR `:             `<OR> <tea> <OR>`,
		`Tags:gift -tags:"a b"`:  `tags:<gift> not tags:"a b"`,
		`size:3 tags: `:          `<size:3> <tags:>`,
		`tags::new tags://a `:    `<tags::new> <tags://a>`,
	} {
		if got := showPieces(ParseTyped(text, onlyTags)); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestLongTypedTextIsTruncatedBetweenCharacters(t *testing.T) {
	pieces := ParseTyped(strings.Repeat("茶", MaxTypedBytes), onlyTags)
	if len(pieces) != 1 || !utf8.ValidString(pieces[0].Text) || len(pieces[0].Text) != MaxTypedBytes/3*3 {
		t.Errorf("got %v", pieces)
	}
}

// Corrections are spliced into the typed text by these offsets.
func FuzzPiecesLieAtTheirOffsets(f *testing.F) {
	f.Add(`a -b -cd tags:"e f" OR 杭州“绿茶” "g`)
	f.Add("-\xff\"")
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, p := range ParseTyped(text, onlyTags) {
			if p.Start < end || !strings.HasPrefix(text[p.Start:], p.Text) {
				t.Fatalf("%+v is not at its offset in %q", p, text)
			}
			end = p.Start + len(p.Text)
		}
	})
}
