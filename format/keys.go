package format

import (
	"strings"
	"unicode/utf8"
)

// A dictionary key is a byte that says what it is for, and then a term.
const (
	ownSpace         = "f"
	firstLetterSpace = "s"
	lastLetterSpace  = "t"
	wordSpace        = "w"
)

// These marks follow a word in a key. They sort before every letter, so a word's related keys lie next to it
// and load with the same block.
const (
	// SegmentMark ends a Chinese word that the segmenter found.
	SegmentMark = "\x02"
	stemMark    = "\x03"
)

// maxKeyBytes bounds a key. Terms are truncated well below it.
const maxKeyBytes = 1024

// MaxSpelledLetters is the length of the longest word that gets spelling keys, and so can be the correction of a typo.
const MaxSpelledLetters = 40

// WordKey is the key of a term in the word index.
func WordKey(term string) string { return wordSpace + term }

// KeyWord undoes WordKey. It is false for every key that is not a word as written.
func KeyWord(key string) (string, bool) {
	term, ok := strings.CutPrefix(key, wordSpace)
	return term, ok && !strings.HasSuffix(term, SegmentMark) && !isStemKey(key)
}

// StemKey is the key that lists the forms of a stem in one stemmer's language.
func StemKey(stem, stemmer string) string { return wordSpace + stem + stemMark + stemmer }

// OwnKey is the key of a term of a field that has a dictionary of its own.
func OwnKey(field, term string) string { return ownSpace + field + "\x00" + term }

// SpellingKeys returns the two keys under which a word is listed as a possible correction. One edit leaves
// either the first or the last letter unchanged, and changes the length by at most one.
func SpellingKeys(word string) [2]string {
	first, _ := utf8.DecodeRuneInString(word)
	last, _ := utf8.DecodeLastRuneInString(word)
	length := utf8.RuneCountInString(word)
	return [2]string{FirstLetterKey(first, length), LastLetterKey(last, length)}
}

// FirstLetterKey is the key that lists the words of one length that begin with a letter.
func FirstLetterKey(letter rune, length int) string {
	return firstLetterSpace + string(letter) + string(rune(min(length, 127)))
}

// LastLetterKey is the key that lists the words of one length that end with a letter.
func LastLetterKey(letter rune, length int) string {
	return lastLetterSpace + string(letter) + string(rune(min(length, 127)))
}

// KeyAfter is the first key past all those that start with prefix. UTF-8 has no byte 0xff.
func KeyAfter(prefix string) string { return prefix + "\xff" }

func isStemKey(key string) bool {
	return strings.HasPrefix(key, wordSpace) && strings.Contains(key, stemMark)
}

func isSpellingKey(key string) bool {
	return strings.HasPrefix(key, firstLetterSpace) || strings.HasPrefix(key, lastLetterSpace)
}
