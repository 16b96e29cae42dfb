package locale

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/abadojack/whatlanggo"
)

// SampleBytes is as much text as OfText needs.
const SampleBytes = 1000

// detectable leaves out the rare languages, with which short texts in their larger neighbours would be confused.
var detectable = func() whatlanggo.Options {
	all := map[whatlanggo.Lang]bool{}
	for language := range whatlanggo.Langs {
		if slices.Contains(folderLanguages, codeOf(language)) {
			all[language] = true
		}
	}
	return whatlanggo.Options{Whitelist: all}
}()

func codeOf(language whatlanggo.Lang) string {
	if language == whatlanggo.Pes { // The library has no short code for Persian.
		return "fa"
	}
	return language.Iso6391()
}

// OfText returns the language that a text is written in, or "" unless that is clear.
func OfText(text string) string {
	const fewestBytes = 40
	if len(text) < fewestBytes {
		return ""
	}
	if language := eastAsian(text); language != "" {
		return language
	}
	if found := whatlanggo.DetectWithOptions(text, detectable); found.IsReliable() {
		return codeOf(found.Lang)
	}
	return ""
}

// eastAsian comes before the library, which goes by the commonest script. In these languages that may be the Latin
// of a few technical words, and in Japanese it may be Chinese.
func eastAsian(text string) string {
	var han, kana, hangul int
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case unicode.Is(unicode.Han, r):
			han++
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			kana++
		case unicode.Is(unicode.Hangul, r):
			hangul++
		}
	}
	const bytesEach = 3
	switch {
	case 4*bytesEach*(han+kana+hangul) < len(text):
		return ""
	case hangul > han+kana:
		return "ko"
	case 10*kana > han:
		return "ja"
	}
	return "zh"
}
