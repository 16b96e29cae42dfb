package pattern

import (
	"strings"
	"unicode/utf8"
)

// Pattern matches terms. Every match starts with Prefix, so only that part of the dictionary needs scanning.
type Pattern struct {
	Prefix  string
	Matches func(term string) bool
}

// Wildcard matches whole terms, where * stands for any characters and ? for one.
func Wildcard(text string) Pattern {
	prefix := text
	if i := strings.IndexAny(text, "*?"); i >= 0 {
		prefix = text[:i]
	}
	return Pattern{prefix, func(term string) bool { return matchWildcard(text, term) }}
}

// matchWildcard backtracks only to the last star, so it never takes exponential time.
func matchWildcard(pattern, term string) bool {
	p, t, afterStar, retry := 0, 0, -1, 0
	for t < len(term) {
		switch {
		case p < len(pattern) && pattern[p] == '*':
			p++
			afterStar, retry = p, t
		case p < len(pattern) && pattern[p] == '?':
			p, t = p+1, t+runeLength(term[t:])
		case p < len(pattern) && pattern[p] == term[t]:
			p, t = p+1, t+1
		case afterStar >= 0:
			retry += runeLength(term[retry:])
			p, t = afterStar, retry
		default:
			return false
		}
	}
	return strings.Trim(pattern[p:], "*") == ""
}

func runeLength(text string) int {
	_, size := utf8.DecodeRuneInString(text)
	return size
}
