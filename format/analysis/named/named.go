// Package named has the analyzers that a mapping can name. They give the terms that bleve's give,
// so that a term query written for bleve finds the same documents.
package named

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/porter"
	"github.com/clipperhouse/uax29/v2/words"

	"github.com/findling-search/findling/format/analysis"
)

// Names lists the analyzers.
func Names() []string {
	return strings.Fields("keyword simple standard whitespace web cjk ar da de en es fi fr ga hu it nl no pt ro ru sv ta tr")
}

// Known reports whether there is an analyzer of this name.
func Known(name string) bool { return slices.Contains(Names(), name) }

// Analyze gives the tokens of text and their number of positions. A stop word leaves its position empty.
func Analyze(name, text string) ([]analysis.Token, int) {
	var tokens []analysis.Token
	switch name {
	case "keyword":
		return analysis.Keyword(text)
	case "whitespace":
		tokens = runs(text, func(r rune) bool { return !unicode.IsSpace(r) })
	case "simple":
		tokens = runs(text, unicode.IsLetter)
	case "web":
		tokens = webWords(text)
	case "cjk":
		tokens = wordsAndBigrams(text)
	default:
		tokens = unicodeWords(nil, text, 0)
	}
	kept := tokens[:0]
	for position, token := range tokens {
		token.Position = position
		token.Term = analysis.Cut(filter(name, token.Term), analysis.MaxTermBytes)
		if token.Term != "" {
			kept = append(kept, token)
		}
	}
	return kept, len(tokens)
}

// filter turns a word into its term, or into "" if it is a stop word.
func filter(name, word string) string {
	if name == "whitespace" {
		return word
	}
	word = strings.ToLower(word)
	switch name {
	case "simple", "cjk":
		return word
	case "standard", "web":
		return unlessStopWord(word)
	case "en":
		env := snowballstem.NewEnv(unlessStopWord(strings.TrimSuffix(strings.TrimSuffix(word, "'s"), "’s")))
		porter.Stem(env)
		return env.Current()
	case "fr", "it":
		// An elided article: l'homme, dell'arte.
		if i := strings.IndexAny(word, "'’"); i > 0 && i <= 4 {
			word = strings.TrimLeft(word[i:], "'’")
		}
	}
	return analysis.Stem(name, word)
}

func runs(text string, inside func(rune) bool) (tokens []analysis.Token) {
	for start := 0; ; {
		skipped := strings.IndexFunc(text[start:], inside)
		if skipped < 0 {
			return tokens
		}
		start += skipped
		end := len(text)
		if length := strings.IndexFunc(text[start:], func(r rune) bool { return !inside(r) }); length >= 0 {
			end = start + length
		}
		tokens, start = append(tokens, analysis.Token{Term: text[start:end], Start: start, End: end}), end
	}
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }

func unicodeWords(tokens []analysis.Token, text string, offset int) []analysis.Token {
	for segments := words.FromString(text); segments.Next(); {
		if word := segments.Value(); strings.ContainsFunc(word, isAlphanumeric) {
			tokens = append(tokens, analysis.Token{Term: word, Start: offset + segments.Start(), End: offset + segments.End()})
		}
	}
	return tokens
}

// webWords keeps addresses, @handles and #tags whole.
func webWords(text string) (tokens []analysis.Token) {
	for _, chunk := range runs(text, func(r rune) bool { return !unicode.IsSpace(r) }) {
		inner := strings.TrimLeft(chunk.Term, `([<"'`)
		start := chunk.End - len(inner)
		inner = strings.TrimRight(inner, `)]>"'.,;:!?`)
		if len(inner) > 1 && (inner[0] == '#' || strings.Contains(inner, "@") || strings.Contains(inner, "://")) {
			tokens = append(tokens, analysis.Token{Term: inner, Start: start, End: start + len(inner)})
		} else {
			tokens = unicodeWords(tokens, chunk.Term, chunk.Start)
		}
	}
	return tokens
}

// wordsAndBigrams returns the words, a bigram for each two adjacent unspaced characters, and any such character that stands alone.
func wordsAndBigrams(text string) (tokens []analysis.Token) {
	all, _ := analysis.Tokenize(nil, text)
	for i, token := range all {
		endsRun := token.Kind == analysis.Gram && utf8.RuneCountInString(token.Term) == 1 &&
			i > 0 && all[i-1].Kind == analysis.Gram && all[i-1].End == token.End
		if token.Kind <= analysis.Gram && !endsRun {
			token.Term, token.Kind = analysis.Spelling(token.Term), analysis.Word
			tokens = append(tokens, token)
		}
	}
	return tokens
}
