package search

// Every constant of ranking is here. docs/ranking.md explains the model; the field weights,
// k1 and b are the bundle's settings.
const (
	// An inflection counts for less than the word as typed, so the exact form ranks first.
	inflectionWeight = 0.6
	// So does a spelling with other accents, where accents were typed.
	otherAccentsWeight = 0.8
	// A completion is a guess, and must not outrank the word itself where that is complete.
	completionWeight = 0.6
	// The chance that a last word is finished, for its idf.
	finishedShare = 0.3
	// The pieces of a camelCase word, found apart, say much less than the word.
	piecesWeight = 0.3
	// A synonym ranks below the word that was typed.
	synonymWeight = 0.6
	// An identifier found whole, such as os.path.join, scores beside its words.
	wholeWeight = 0.6

	// In scripts without spaces, pairs of characters find the text, and the segmenter's words tell a word from a chance run.
	pairWeight      = 0.7
	segmentWeight   = 0.5
	characterWeight = 0.5

	// The bonuses below are shares of the query's summed idf.
	// BM25 saturates, so a long page that repeats a word would otherwise tie with the page named after it.
	titleWeight = 0.25
	// A title that says nothing but the query is what the reader asked for.
	wholeTitleWeight = 2.0
	// A heading or a defined term with all the words opens the section that explains them.
	headingWeight = 0.8
	// Words that follow each other as typed.
	closenessWeight = 0.5
	// Pairs of characters overlap, and say much of that already.
	pairClosenessWeight = 0.1
	// Words that are only near each other count as this much of an adjacent pair.
	nearWeight = 0.6

	// Index and contents pages mention everything and explain nothing. A page of only links loses this share.
	linkPenalty = 0.5
	// Prose has up to this share of links, and loses nothing.
	ordinaryLinkShare = 0.15

	// Where no page has every word, a page needs this share of the idf that the fullest page has.
	partialShare = 0.35
	// Such a text is mostly a question, whose inflections are an accident of its grammar,
	looseInflectionWeight = 1.0
	// and whose words count by how much the pages that have them repeat them.
	burstinessPower = 0.4

	// nearWindow is how far apart, in words, near words can be.
	nearWindow = 6
	// rescored is the number of best hits whose positions are read. It is fixed, so that paging never reorders hits.
	rescored = 100
)
