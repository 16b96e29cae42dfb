package schema

import (
	"net/netip"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// The decimal marks, as the settings name them.
const (
	decimalPoint = "point"
	decimalComma = "comma"
)

const currencySigns = "$€£¥₹"

// maxExactDigits is what a float64 holds exactly. Anything longer is a code, such as a card's number.
const maxExactDigits = 15

var (
	withPoint = regexp.MustCompile(`^(?:\d*|[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:[ '’\x{a0}\x{202f}]\d{3})+))(?:\.\d*)?(?:[eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^(?:\d+|[1-9]\d{0,2}(?:[. '’\x{a0}\x{202f}]\d{3})+)(?:,\d+)?(?:[eE][-+]?\d+)?$`)
)

// parseNumber reads a number as people write it: with a decimal mark, groups of digits and a currency's sign.
func parseNumber(text, mark string) (float64, bool) {
	const currencies = currencySigns + " \u00a0"
	if strings.IndexByte(text, "１"[0]) >= 0 {
		text = width.Fold.String(text)
	}
	text = strings.Replace(strings.Trim(text, currencies), "−", "-", 1)
	sign := 1.0
	if rest, isNegative := strings.CutPrefix(text, "-"); isNegative {
		sign, text = -1, strings.TrimLeft(rest, currencies)
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	if text == "" || (text[0] < '0' || text[0] > '9') && text[0] != '.' {
		return 0, false
	}
	if !isDigits(text) {
		pattern, kept := withPoint, '.'
		if mark == decimalComma {
			pattern, kept = withComma, ','
		}
		if !pattern.MatchString(text) {
			return 0, false
		}
		text = strings.Map(func(r rune) rune {
			switch {
			case r == kept:
				return '.'
			case r >= '0' && r <= '9', strings.ContainsRune("eE+-", r):
				return r
			}
			return -1
		}, text)
	}
	n, err := strconv.ParseFloat(text, 64)
	return sign * n, err == nil
}

// isCode reports whether digits would lose something as a number, as a postal code, a telephone number or an IP address does.
func isCode(text string) bool {
	const shortestTelephone = 8
	if len(text) > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9' {
		return true
	}
	if strings.HasPrefix(text, "+") {
		return len(text) > shortestTelephone && !strings.ContainsAny(text, ".,")
	}
	if strings.Count(text, ".") == 3 {
		_, err := netip.ParseAddr(text)
		return err == nil
	}
	return len(text) > maxExactDigits && isDigits(text)
}

// losesDigits reports whether a whole number in JSON is too long for a float64, as the ids of many services are.
func losesDigits(text string) bool {
	if len(text) <= maxExactDigits || !isDigits(text) {
		return false
	}
	n, _ := strconv.ParseFloat(text, 64)
	return strconv.FormatFloat(n, 'f', -1, 64) != text
}

// parseBoolean reads true, false, yes and no. If the field is known to be boolean, it also accepts 1, 0, on, off and initials.
func parseBoolean(text string, known bool) (value, ok bool) {
	if len(text) > len("false") {
		return false, false
	}
	switch strings.ToLower(text) {
	case "true", "yes":
		return true, true
	case "false", "no":
		return false, true
	case "1", "y", "t", "on":
		return true, known
	case "0", "n", "f", "off":
		return false, known
	}
	return false, false
}

// isPlaceholder reports whether a cell stands for a missing value, as "N/A" does. Text fields keep such cells.
func isPlaceholder(text string) bool {
	if len(text) > len("#N/A") {
		return false
	}
	switch strings.ToLower(text) {
	case "-", "--", "–", "—", "?", "n/a", "#n/a", "na", "nan", "null", "none", "nil", `\n`:
		return true
	}
	return false
}
