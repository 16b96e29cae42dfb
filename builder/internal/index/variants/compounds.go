package variants

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// compounding describes a language that writes its compounds as one word.
type compounding struct {
	// links may stand between two parts. Prefixes and suffixes look like parts, but are none.
	links              []string
	prefixes, suffixes string
}

var (
	scandinavian = compounding{
		[]string{"", "s", "e", "a"},
		" för for före fore upp opp over över under inn mis miss sam und gen ",
		" ning ningen ningar ninger else elsen elser het heten hed heden lig ligt lige liga skap skab ande ende bar bart erne arna erna ene ",
	}
	compoundingByStemmer = map[string]compounding{
		"de": {
			[]string{"", "s", "n", "e", "es", "en", "er"},
			" ver ent zer emp miss vor auf aus bei ein mit nach über unter durch her hin wieder zurück abge ange aufge ausge einge vorge zuge unge ",
			" ung ungen heit heiten keit keiten lich liche lichen licher liches schaft isch ische ischen bar bare baren ieren iert ierte ierung tion tionen chen ende enden ",
		},
		"nl": {
			[]string{"", "s", "e", "en"},
			" ver ont her aan bij door mee over uit voor onder terug ",
			" ing ingen heid heden lijk lijke baar bare schap eren tie ties tje tjes ende ",
		},
		"sv": scandinavian, "da": scandinavian, "no": scandinavian,
		"fi": {[]string{"", "n"}, " epä ", " ssa ssä sta stä lla llä lle ksi nen inen minen lainen kin taan tään "},
	}
)

const (
	minPartLetters = 3
	// A word of the site that is this long does not end another one by chance.
	sureTailLetters = 5
	vowels          = "aeiouyäöüåæøéë"
	// onsets are the groups of consonants that can start a word in one of these languages.
	onsets = " bj bl br ch chr dj dr dw fj fl fr gj gl gn gr hj hv kj kl kn kr kv kw mj nj pf pfl ph pl pr ps sc sch schl schm schn schr schw scr sh " +
		"sj sk skj skr sl sm sn sp spl spr st stj str sv th tj tr tv tw vl vr wr zw cl cr "
)

// compoundParts splits a word, with the site's vocabulary as the dictionary. Where that does not explain it,
// every end of it that could be a word is a guess: a small site has few of its compounds' parts as words of their own.
func (l *Language) compoundParts(word string) (parts []Variant) {
	rules, compounds := compoundingByStemmer[l.Stemmer]
	if !compounds || len(word) < 2*minPartLetters || len(word) > 2*format.MaxSpelledLetters {
		return nil
	}
	if l.stems == nil {
		l.learnVocabulary()
	}
	add := func(part string, guessed bool) {
		if !slices.ContainsFunc(parts, func(known Variant) bool { return known.Word == part }) {
			parts = append(parts, Variant{part, guessed})
		}
	}
	// A first part may be a compound too. The last one's own parts are among the word's other ends.
	for pending, seen := []string{word}, 0; seen < len(pending); seen++ {
		for _, at := range rules.boundaries(pending[seen]) {
			head, tail := pending[seen][:at], pending[seen][at:]
			first, last := l.knownWithoutLink(head, rules), tail
			if seen > 0 {
				last = l.knownWithoutLink(tail, rules)
			} else if !l.knows(tail) {
				last = ""
			}
			if last == "" || first == "" && letterCount(last) < sureTailLetters {
				continue
			}
			add(last, false)
			if first != "" {
				add(first, false)
			}
			if !slices.Contains(pending, head) {
				pending = append(pending, head)
			}
		}
	}
	if len(parts) == 0 {
		for _, at := range rules.boundaries(word) {
			add(word[at:], true)
			if first := l.knownWithoutLink(word[:at], rules); letterCount(first) > minPartLetters {
				add(first, true)
			}
		}
	}
	return parts
}

// boundaries gives the offsets at which one word could end and another start.
func (c compounding) boundaries(word string) (offsets []int) {
	for at := range word {
		head, tail := word[:at], word[at:]
		firstVowel := strings.IndexAny(tail, vowels)
		if letterCount(head) < minPartLetters || letterCount(tail) < minPartLetters || firstVowel < 0 || !strings.ContainsAny(head, vowels) {
			continue
		}
		canStart := letterCount(tail[:firstVowel]) <= 1 || inList(onsets, tail[:firstVowel])
		if canStart && !inList(c.prefixes, head) && !inList(c.suffixes, tail) {
			offsets = append(offsets, at)
		}
	}
	return offsets
}

func (l *Language) learnVocabulary() {
	l.words, l.stems = map[string]bool{}, map[string]bool{}
	for _, term := range l.Terms {
		if !inList(l.SmallWords, analysis.Folded(term)) {
			l.words[analysis.Spelling(term)], l.stems[analysis.Stem(l.Stemmer, analysis.Spelling(term))] = true, true
		}
	}
}

// knows reports whether the site has a word. A short one must be there as it is, since short stems meet by chance.
func (l *Language) knows(word string) bool {
	return l.words[word] || letterCount(word) >= sureTailLetters && l.stems[analysis.Stem(l.Stemmer, word)]
}

// knownWithoutLink gives the word of the site that a part before the last stands for, or "".
func (l *Language) knownWithoutLink(part string, rules compounding) string {
	for _, link := range rules.links {
		if word, found := strings.CutSuffix(part, link); found && letterCount(word) >= minPartLetters && l.knows(word) {
			return word
		}
	}
	return ""
}
