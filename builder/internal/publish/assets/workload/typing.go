package workload

import (
	"maps"
	"slices"
	"strings"
)

// text is something that a reader might type.
func (r *reader) text() string {
	some := r.words(1 + r.random.IntN(3))
	switch r.random.IntN(26) {
	case 0, 1, 2:
		return r.misspell(some)
	case 3:
		return r.misspell(r.misspell(r.words(1)))
	case 4:
		return `"` + r.words(2+r.random.IntN(3)) + pick(r.random, []string{`"`, ``, `" ` + some})
	case 5:
		return some + " -" + pick(r.random, []string{r.words(1), `"` + r.words(2) + `"`})
	case 6:
		return some + " OR " + pick(r.random, []string{r.words(1), `"` + r.words(2) + `"`, r.misspell(r.words(1))})
	case 7:
		field := r.field()
		value := r.wordsOf(pick(r.random, r.values[field]), 1+r.random.IntN(2))
		return pick(r.random, []string{"", some + " ", some + " -"}) + field + ":" + pick(r.random, []string{value, `"` + value + `"`})
	case 8:
		return r.words(6 + r.random.IntN(30))
	case 9:
		return some + " " + r.words(1) + " " + r.words(2)
	case 10:
		return strings.ReplaceAll(r.words(2), " ", "")
	case 11:
		return pick(r.random, oddities) + pick(r.random, []string{"", " ", " " + some, some})
	case 12:
		return pick(r.random, []string{strings.ToUpper(some), some + " ", " ", some + " " + some, strings.Repeat("é", 1100)})
	case 13:
		return newVocabulary(r.random, pick(r.random, slices.Sorted(maps.Keys(scripts))), 3).text(r.random, 2)
	case 14:
		return pick(r.random, r.sample).Title
	case 15:
		letters := []rune(some)
		return string(letters[:r.random.IntN(len(letters)+1)])
	case 16, 17, 18, 19:
		return r.respell(some)
	case 20, 21:
		sign := pick(r.random, signs)
		return pick(r.random, []string{sign, some + " " + sign, sign + " " + some, `"` + sign + `"`, r.respell(sign)})
	}
	return some
}

// words are some in a row from the site.
func (r *reader) words(count int) string { return r.wordsOf(pick(r.random, r.texts), count) }

func (r *reader) wordsOf(text string, count int) string {
	words := strings.Fields(text)
	words = words[r.random.IntN(max(len(words)-count, 0)+1):]
	letters := []rune(strings.Join(words[:min(count, len(words))], " "))
	// A script without spaces would give whole sentences.
	if most := 2 + 3*count; len(letters) > most && letters[most] > '\u0e00' {
		letters = letters[:most-r.random.IntN(4)]
	}
	return string(letters)
}

// misspell drops, doubles, replaces or swaps a letter.
func (r *reader) misspell(text string) string {
	letters := []rune(text)
	if len(letters) < 2 {
		return text
	}
	at := r.random.IntN(len(letters) - 1)
	switch r.random.IntN(4) {
	case 0:
		letters = slices.Delete(letters, at, at+1)
	case 1:
		letters = slices.Insert(letters, at, letters[at])
	case 2:
		letters[at] = pick(r.random, letters)
	default:
		letters[at], letters[at+1] = letters[at+1], letters[at]
	}
	return string(letters)
}
