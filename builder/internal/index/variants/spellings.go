package variants

import (
	"regexp"
	"strings"
	"sync"

	"github.com/golangci/misspell"
)

// otherEnglish maps British spellings to American ones, and the reverse.
var otherEnglish = sync.OnceValue(func() map[string]string {
	other := map[string]string{}
	for _, pairs := range [][]string{misspell.DictAmerican, misspell.DictBritish} {
		for i := 0; i < len(pairs); i += 2 {
			other[pairs[i]], other[pairs[i+1]] = pairs[i+1], pairs[i]
		}
	}
	return other
})

// izeEnding covers the words that are coined with -ise or -ize faster than any list grows, such as "tokenise".
var izeEnding = regexp.MustCompile(`^([a-z]{3,}[^aeiouw]i)([sz])(e|es|ed|er|ers|ing|able|ation|ations)$`)

func britishOrAmerican(word string) []string {
	if other, found := otherEnglish()[word]; found {
		return []string{other}
	}
	if !strings.Contains(word, "is") && !strings.Contains(word, "iz") {
		return nil
	}
	switch parts := izeEnding.FindStringSubmatch(word); {
	case parts == nil:
		return nil
	case parts[2] == "s":
		return []string{parts[1] + "z" + parts[3]}
	default:
		return []string{parts[1] + "s" + parts[3]}
	}
}

var (
	umlautsAsPairs = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")
	// The ue of "Quelle", "bauen" and "Feuer" is no umlaut.
	pairsAsUmlauts = strings.NewReplacer("que", "que", "aue", "aue", "eue", "eue", "ae", "ä", "oe", "ö", "ue", "ü")
)

func umlautSpellings(word string) (others []string) {
	for _, other := range []string{umlautsAsPairs.Replace(word), pairsAsUmlauts.Replace(word)} {
		if other != word {
			others = append(others, other)
		}
	}
	return others
}
