// Package ranking holds every constant that decides an order: of hits, of corrections, or of a hit's passages.
// docs/ranking.md explains the model. The field weights, k1 and b are the bundle's settings.
package ranking

// The boosts of a word's expansions. The word as it was typed has 1.
const (
	// InflectionBoost is below 1, so that the exact form ranks first.
	InflectionBoost = 0.6
	// OtherAccentsBoost applies where accents were typed and the page has others.
	OtherAccentsBoost = 0.8
	// CompletionBoost keeps a guess from outranking the word itself.
	CompletionBoost = 0.6
	// FinishedChance is the chance that the last word is finished. It sets that word's idf.
	FinishedChance = 0.3
	// PartsBoost is for the parts of a camelCase word, which say much less when they are found apart.
	PartsBoost = 0.3
	// SynonymBoost ranks a synonym below the word that was typed.
	SynonymBoost = 0.6
	// CompoundBoost is for an identifier such as os.path.join, which scores in addition to its words.
	CompoundBoost = 0.6
)

// In scripts without spaces, bigrams find the text, and the segmenter's words tell a word from a chance run of characters.
const (
	BigramBoost    = 0.7
	SegmentBoost   = 0.5
	CharacterBoost = 0.5
)

// The bonuses of typed text, as shares of the query's summed idf.
const (
	// TitleWeight is needed because BM25 saturates: a long page that repeats a word would tie with the page named after it.
	TitleWeight = 0.25
	// WholeTitleWeight is for a title that says nothing but the query, which is what the reader asked for.
	WholeTitleWeight = 2.0
	// HeadingWeight is for a heading or a defined term with all the words. It opens the section that explains them.
	HeadingWeight = 0.8
	// ProximityWeight is for words that follow each other as typed.
	ProximityWeight = 0.5
	// BigramProximityWeight is lower, because bigrams overlap and so say much of that already.
	BigramProximityWeight = 0.1
	// NearShare is how much of an adjacent pair two words are worth when they are only near each other.
	NearShare = 0.6
	// NearWindow is the most words that may lie between two that count as near.
	NearWindow = 6
	// RescoreWindow is the number of best hits whose positions are read. It is fixed, so that paging never reorders hits.
	RescoreWindow = 100
)

// Index and contents pages mention everything and explain nothing.
const (
	// LinkPenalty is the share of its score that a page of nothing but links loses.
	LinkPenalty = 0.5
	// OrdinaryLinkShare is the share of link text that prose may have without losing anything.
	OrdinaryLinkShare = 0.15
)

// Where no page has every word, the text is most often a question.
const (
	// PartialMatchShare is how much idf a page needs, as a share of what the fullest page has.
	PartialMatchShare = 0.35
	// QuestionInflectionBoost is 1, because a question's inflections are an accident of its grammar.
	QuestionInflectionBoost = 1.0
	// BurstinessPower makes a word count more if the pages that have it repeat it.
	BurstinessPower = 0.4
)
