package named

import "strings"

// englishStopWords are the function words that the Snowball project lists for English.
var englishStopWords = func() map[string]bool {
	const (
		pronouns = `i me my myself we our ours ourselves you your yours yourself yourselves he him his himself
			she her hers herself it its itself they them their theirs themselves
			this that these those what which who whom`
		verbs = `be am is are was were been being have has had having do does did doing
			would should could ought cannot`
		contractions = `i'm i've i'd i'll we're we've we'd we'll you're you've you'd you'll he's he'd he'll
			she's she'd she'll it's they're they've they'd they'll let's that's who's what's here's there's
			when's where's why's how's isn't aren't wasn't weren't hasn't haven't hadn't doesn't don't didn't
			won't wouldn't shan't shouldn't can't couldn't mustn't`
		links = `a an the and but if or because as until while nor so than of at by for with about against between
			into through during before after above below to from up down in out on off over under`
		rest = `again further then once here there when where why how all any both each few more most other
			some such no not only own same too very`
	)
	set := map[string]bool{}
	for _, word := range strings.Fields(pronouns + " " + verbs + " " + contractions + " " + links + " " + rest) {
		set[word] = true
	}
	return set
}()

func unlessStopWord(word string) string {
	if englishStopWords[word] {
		return ""
	}
	return word
}
