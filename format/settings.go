package format

// Settings are the choices of a site's owner that the engine applies to every search.
type Settings struct {
	// K1 and B are BM25's parameters.
	K1, B float64
	// Synonyms are groups of words or phrases, as written, each of which also finds the others.
	Synonyms [][]string
	// StopWords, as written, are dropped from typed text that has other words.
	StopWords []string
	// Rank is the JSON of a request's "rank", for requests that give neither it nor "sort".
	Rank string
	// BaseURL replaces the folder above the bundle as the site's root.
	BaseURL string
	// DefaultField is searched by queries that name no field. Empty means every field that is InAll.
	DefaultField string
}

// BM25's defaults. Both are above the textbook's: field weights raise frequencies, and length counts by its square root.
const (
	DefaultK1 = 1.8
	DefaultB  = 0.85
)

// DefaultWeight is the weight of a field that the settings do not mention.
func DefaultWeight(field string) float64 {
	switch field {
	case TitleField:
		return 3
	case HeadingsField:
		return 2.5
	}
	return 1
}
