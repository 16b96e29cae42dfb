package analysis

import "github.com/blevesearch/snowballstem"

// English is the stemmer that the starter engine has without a download of its own.
const English = "en"

// StemmerFor names the stemmer for pages in a language, or "" if there is none. The Latin words
// in a page of an unknown language, or of one written without spaces, are most often English.
func StemmerFor(language string) string {
	switch language {
	case "", "zh", "ja", "ko", "th", "lo", "km", "my":
		return English
	case "nb", "nn":
		return "no"
	case English, "ar", "da", "de", "es", "fi", "fr", "ga", "hu", "it", "nl", "no", "pt", "ro", "ru", "sv", "ta", "tr":
		return language
	}
	return ""
}

// HasStemmer reports whether there is a stemmer of this name.
func HasStemmer(name string) bool { return stemmerNamed(name) != nil }

// Stem gives the stem of a word in lower case.
func Stem(stemmer, word string) string {
	env := snowballstem.NewEnv(word)
	stemmerNamed(stemmer)(env)
	return env.Current()
}

// Stems gives the folded stems under which a term is filed: that of its spelling and,
// where it differs, the one that is reached by typing it without accents.
func Stems(stemmer, term string) []string {
	stems := []string{Fold(Stem(stemmer, Spelling(term)))}
	if folded := Folded(term); folded != term {
		if stem := Fold(Stem(stemmer, folded)); stem != stems[0] {
			stems = append(stems, stem)
		}
	}
	return stems
}
