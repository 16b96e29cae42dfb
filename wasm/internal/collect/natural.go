package collect

import (
	"cmp"
	"strings"
)

// compareNaturally orders texts by their bytes, but runs of digits by their values. Only equal texts tie.
func compareNaturally(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		if !isDigit(x[0]) || !isDigit(y[0]) {
			if x[0] != y[0] {
				return cmp.Compare(x[0], y[0])
			}
			x, y = x[1:], y[1:]
			continue
		}
		var first, second string
		first, x = cutNumber(x)
		second, y = cutNumber(y)
		if first != second {
			return cmp.Or(cmp.Compare(len(first), len(second)), strings.Compare(first, second))
		}
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
}

// cutNumber takes the digits from the start of a text, without leading zeros.
func cutNumber(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	start := 0
	for start < end && text[start] == '0' {
		start++
	}
	return text[start:end], text[end:]
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
