package settings

import "github.com/findling-search/findling/format"

// Default returns the settings of a build with no configuration.
func Default() *Settings {
	return &Settings{K1: defaultK1, B: defaultB, Keep: 1, Detect: detectAll()}
}

// BM25's defaults. Both are above the textbook's: field weights raise frequencies, and length counts by its square root.
const (
	defaultK1 = 1.8
	defaultB  = 0.85
)

// DefaultWeight is the weight of a field that the settings do not mention.
func DefaultWeight(field string) float64 {
	switch field {
	case format.TitleField:
		return 3
	case format.HeadingsField:
		return 2.5
	}
	return 1
}
