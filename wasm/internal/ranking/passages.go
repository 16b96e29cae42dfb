package ranking

// How a hit's passages and lines are chosen.
const (
	// SecondPassageShare is high, because a second passage costs a request.
	SecondPassageShare = 0.85
	// HitsWithSecondPassage is the number of best hits for which that request is worth making.
	HitsWithSecondPassage = 3
	// LesserLineShare is how well a line must match, beside the best, for its section to be listed.
	LesserLineShare = 0.4
	// LineBaseIDF lets even the commonest word count in a line.
	LineBaseIDF = 0.1
	// LineExactBonus is for the word as it was typed, and LineInflectionBonus for another form. A completion or another spelling gets neither.
	LineExactBonus      = 1.2
	LineInflectionBonus = 0.6
	// LineSequenceBonus is for a word that follows the query's previous word.
	LineSequenceBonus = 1.0
	// LineHeadingBonus is for a word in a heading.
	LineHeadingBonus = 0.5
)
