package ranking

// Which typos are corrected.
const (
	// MaxCorrectedWords bounds the words of one text that are corrected.
	MaxCorrectedWords = 8
	// MaxCandidates bounds the corrections of a word whose pages are loaded to choose among them.
	MaxCandidates = 4
	// OneEditLetters is the fewest letters that a word needs to have one edit corrected.
	OneEditLetters = 3
	// TwoEditsInContextLetters is the fewest for two edits, if the result is on a page with the other words.
	TwoEditsInContextLetters = 5
	// TwoEditsLetters is the fewest for two edits in any case.
	TwoEditsLetters = 8
	// UnfinishedLetters is the fewest for a typo in a word that is still being typed.
	UnfinishedLetters = 5
	// RelativeOdds is how many times commoner a correction must be than the inflections that the stemmer found.
	RelativeOdds = 8
)

// The cost of a correction, in edits. People swap, drop and double letters more often than they hit wrong ones,
// and they seldom get the first letter wrong.
const (
	FirstLetterCost       = 0.3
	SwapDiscount          = 0.35
	DroppedLetterDiscount = 0.1
	// UnfinishedCost puts a typo in an unfinished word between one edit and two.
	UnfinishedCost = 1.8
)

// The likelihood of a correction, as a logarithm to base 2.
const (
	// EditPenalty lets one edit outweigh being a few hundred times commoner.
	EditPenalty = 9
	// ContextBonus is for a correction that is on a page with the other words.
	ContextBonus = 12
	// TitleBonus is for one that is in a title with them.
	TitleBonus = 6
)
