// Package ranking holds every constant that decides an order: of hits, of corrections, or of a hit's passages.
// docs/ranking.md explains the model. The field weights, k1 and b are the bundle's settings.
package ranking

// The boosts of a word's expansions. The word as it was typed has 1.
const (
	// InflectionBoost is below 1, so that the exact form ranks first.
	InflectionBoost = 0.6
	// VariantBoost is for another spelling, such as colour for color, or websocket for "web socket".
	VariantBoost = 0.5
	// SplitBoost is for a word that the page writes as two. Each of the two adds its own idf.
	SplitBoost = 0.3
	// VariantShare is what a page keeps of its score if it has a word only in another spelling.
	// It is so low that the spelling that was typed comes first, even against a title.
	VariantShare = 0.12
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

// Kana, Korean and Thai have no segmenter, so a run that no page has is split into pieces that some page has.
const (
	// Shorter pieces than these are in any text by chance. A Korean syllable says as much as two or three letters.
	PieceCharacters       = 3
	HangulPieceCharacters = 2
	// PieceCoverage is the share of a run that the pieces must cover. Otherwise it is a word that the site lacks.
	PieceCoverage = 2.0 / 3
)

// The words beside a word tell whether it is shortened, as in "auth method", or a slip, as in "type convertion".
const (
	// ShortenedLetters is the fewest letters that say which word is meant.
	ShortenedLetters = 3
	// MaxShortenedLetters is the most for a word that the site also has as it was typed.
	MaxShortenedLetters = 6
	// NeighbourOdds is how many times as often the plainer reading may stand beside them as the other one does.
	NeighbourOdds = 2
	// NeighbourWindow is how far apart two words may stand and still go together.
	NeighbourWindow = 2
	// NeighbourSample is the number of pages that are read to find that out.
	NeighbourSample = 60
)

// The bonuses of typed text, as shares of the query's summed idf among sections.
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

// Words count most where they stand together, so each section is scored by BM25 as if it were a page.
const (
	// SectionWeight is low for a few words, which most often name a page or a heading.
	SectionWeight = 0.3
	// BestSections is how many of a page's sections count: in full, by a half, by a third and so on.
	// A page on the subject returns to it, while a page that mentions it has one good section.
	BestSections = 5
	// SectionK1 and SectionB are BM25's k1 and b. The length is the mean of the page's sections, so it counts for less.
	SectionK1 = 1.2
	SectionB  = 0.5
	// A word in the title counts as one occurrence in every section, and a word in a heading as two in its own.
	SectionTitleFrequency   = 1.0
	SectionHeadingFrequency = 2.0
)

// Small words, such as "how" and "my", only hold a sentence together.
const (
	// SmallWordShare is their idf in titles and headings, as a share of the other words' mean.
	SmallWordShare = 0.15
	// SmallBigramShare is what is left of the idf of a bigram that touches one, in a sentence.
	SmallBigramShare = 0.2
	// SmallWordCompletionBoost is for the words that start with an unfinished small word.
	SmallWordCompletionBoost = 0.3
)

// A page on the subject of a sentence may lack some of its words. A text that no page has in full counts as one too.
const (
	// A sentence has at least SentenceWords words, and at least SentenceSubjectWords of them are not small.
	SentenceWords        = 4
	SentenceSubjectWords = 2
	// PartialMatchShare is how much idf a page needs, as a share of what the fullest page has.
	PartialMatchShare = 0.35
	// SentenceSectionWeight replaces SectionWeight, because the answer to a sentence is a passage.
	SentenceSectionWeight = 1.0
	// SentenceWordingShare scales the bonuses for headings and closeness: the wording is the reader's, not the author's.
	SentenceWordingShare = 0.5
	// SentenceInflectionBoost is 1, because a sentence's inflections are an accident of its grammar.
	SentenceInflectionBoost = 1.0
	// BurstinessPower makes a word count more if the pages that have it repeat it.
	BurstinessPower = 0.4
)
