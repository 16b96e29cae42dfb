package schema

import (
	"fmt"
	"strings"
)

// EscapeURL escapes what cannot be in a URL, and leaves alone what is escaped already.
func EscapeURL(address string) string {
	isHex := func(i int) bool {
		return i < len(address) && strings.IndexByte("0123456789abcdefABCDEF", address[i]) >= 0
	}
	var escaped strings.Builder
	for i := range len(address) {
		c := address[i]
		if c <= ' ' || c >= 0x7f || strings.IndexByte("\"<>\\^`{|}", c) >= 0 || c == '%' && (!isHex(i+1) || !isHex(i+2)) {
			fmt.Fprintf(&escaped, "%%%02X", c)
		} else {
			escaped.WriteByte(c)
		}
	}
	return escaped.String()
}
