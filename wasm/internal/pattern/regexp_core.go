//go:build wasm && !full

package pattern

import "github.com/findling-search/findling/internal/fault"

// Regexp asks for the full engine: few sites would use these 100 KB.
func Regexp(string) (Pattern, *fault.Error) {
	return Pattern{}, &fault.Error{Code: fault.FullEngine, Message: "regular expressions need the full engine"}
}
