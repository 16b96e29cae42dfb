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
