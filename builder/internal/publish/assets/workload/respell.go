package workload

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// respellings write a site's text as a reader might, who has another keyboard or other habits.
var respellings = []*strings.Replacer{
	strings.NewReplacer(" ", "", "-", "", ".", ""),
	strings.NewReplacer(" ", "-", "_", "-"),
	strings.NewReplacer("-", " ", "_", " ", "\u200c", " ", "'", "’"),
	strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "our", "or", "ise", "ize", "ー", ""),
	swapping("あいうかすでアイカサスデ", "アイウカスデあいかさすで"),
	swapping("这为个国时来们对会发动过说产种经数据库连", "這為個國時來們對會發動過說產種經數據庫連"),
	swapping("0123456789", "۰۱۲۳۴۵۶۷۸۹"),
}

// swapping replaces each character of one text with that of the other, in both directions.
func swapping(one, other string) *strings.Replacer {
	var pairs []string
	for i, character := range []rune(one) {
		counterpart := string([]rune(other)[i])
		pairs = append(pairs, string(character), counterpart, counterpart, string(character))
	}
	return strings.NewReplacer(pairs...)
}

// respell changes how a text is written, and keeps what it says.
func (r *reader) respell(text string) string {
	letters := []rune(text)
	at := r.random.IntN(len(letters) + 1)
	switch r.random.IntN(8) {
	case 0:
		return string(letters[:at]) + pick(r.random, []string{" ", "-"}) + string(letters[at:])
	case 1:
		return string(letters[at:]) // the last part of a compound
	case 2:
		return string(letters[:at]) + " " + r.words(1)
	case 3:
		return string(slices.DeleteFunc([]rune(norm.NFD.String(text)), unicode.IsMark))
	case 4:
		return pick(r.random, []string{"l'" + text, "ال" + text, "ה" + text, text + "에서", text + "ー", "@" + text})
	}
	for _, i := range r.random.Perm(len(respellings)) {
		if respelt := respellings[i].Replace(text); respelt != text {
			return respelt
		}
	}
	return text
}
