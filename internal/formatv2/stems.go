package formatv2

import (
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/format/analysis"
)

// StemmerFor names the stemmer of a language with some affixes. A language that has no Snowball stemmer is stemmed
// by its affixes alone, under its own name.
func StemmerFor(language string, affixes Affixes) string {
	if stemmer := analysis.StemmerFor(language); stemmer != "" || affixes == "" {
		return stemmer
	}
	return language
}

// Stems gives the folded stems of a term.
func Stems(stemmer string, affixes Affixes, term string) []string {
	if analysis.HasStemmer(stemmer) {
		return analysis.Stems(stemmer, term)
	}
	folded := analysis.Folded(term)
	return append(affixes.WithoutEndings(folded), folded)
}

const (
	koreanParticles = " 은 는 이 가 을 를 의 에 로 으로 와 과 도 만 들 나 이나 랑 이랑 란 이란 라는 이라는 다 이다 입니다 인가요 에서 에게 한테 께 께서 부터 까지 " +
		"보다 처럼 마다 조차 밖에 로서 로써 으로서 으로써 로부터 으로부터 에는 에도 에만 에서는 에서도 에서만 에서의 에게는 에게서 로는 로도 로의 으로는 으로도 으로의 " +
		"와는 과는 와의 과의 부터는 까지는 만을 만이 들은 들이 들을 들의 들에 들과 들도 들로 들에게 들에서 "
	// koreanVerbMakers start the endings that make a verb of a noun: the forms of 하다 and 되다.
	koreanVerbMakers = "하한할함합해했되된될됨됩돼됐"
)

// KoreanNoun gives a word in Hangul without its particle, or without the ending that makes it a verb.
func KoreanNoun(word string) string {
	for at, syllable := range word {
		if at > 0 && strings.Contains(koreanParticles, " "+word[at:]+" ") ||
			utf8.RuneCountInString(word[:at]) > 1 && strings.ContainsRune(koreanVerbMakers, syllable) {
			return word[:at]
		}
	}
	return word
}

// IsHangul reports whether r is a Korean syllable.
func IsHangul(r rune) bool { return r >= 0xac00 && r <= 0xd7a3 }
