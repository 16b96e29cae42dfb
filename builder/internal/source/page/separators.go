package page

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file finds what stands between a page's title and the site's name.

// maxTitleParts bounds the work for a title that is mostly separators.
const maxTitleParts = 8

// FirstPart is a title up to its first separator.
func FirstPart(title string) string {
	if all := separatorsIn(title); len(all) > 0 && all[0][0] > 0 {
		return title[:all[0][0]]
	}
	return title
}

// separatorsIn gives the bounds of each separator in a title.
func separatorsIn(title string) (all [][2]int) {
	for at := 0; at < len(title) && len(all) < maxTitleParts; {
		length := separatorLength(title[at:])
		if length > 0 {
			all = append(all, [2]int{at, at + length})
		}
		at += max(length, 1)
	}
	if end := strings.Index(title, "] "); end > 0 && title[0] == '[' && (len(all) == 0 || all[0][0] > end+1) {
		all = slices.Insert(all, 0, [2]int{end + 1, end + 2})
	}
	return all
}

// fixedSeparators are those other than signs between spaces, each before any that it starts with.
var fixedSeparators = []string{": ", " ｜ ", " ｜", "｜ ", "｜", " ： ", " ：", "： ", "：", "|", " (", " [", "（"}

// separatorLength is the length of the separator that a text starts with, or 0.
func separatorLength(text string) int {
	const mostSigns = 3
	switch text[0] {
	case '_':
		// Chinese sites put an underscore before their name. Elsewhere it is a part of an identifier.
		if next, _ := utf8.DecodeRuneInString(text[1:]); unicode.Is(unicode.Han, next) {
			return 1
		}
		return 0
	case ' ':
		rest := strings.TrimLeftFunc(text[1:], isSeparatingSign)
		signs := text[1 : len(text)-len(rest)]
		if signs != "" && utf8.RuneCountInString(signs) <= mostSigns && strings.HasPrefix(rest, " ") {
			return len(signs) + len("  ")
		}
	case ':', '|', "："[0]:
	default:
		return 0
	}
	for _, separator := range fixedSeparators {
		if strings.HasPrefix(text, separator) {
			return len(separator)
		}
	}
	return 0
}

// isSeparatingSign is true of any sign but brackets, "&" and those of arithmetic.
func isSeparatingSign(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune(" &+=()[]", r)
}
