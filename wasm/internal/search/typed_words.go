package search

import (
	"math"
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// word is a typed word, a number such as 2.10.1, or a run of a script without spaces.
type word struct {
	text, term string
	start      int
	// open marks the word that may be unfinished.
	open, number bool
	// grams are those of a run, parts the pieces of a camelCase word, and wholes the identifiers that start here.
	grams  []analysis.Token
	parts  []string
	wholes []whole
	field  *store.Field
	// relatives is set where the site has the word only in other inflections.
	relatives *termSet
}

type whole struct {
	term string
	open bool
}

func wordsOf(pieces []query.Piece) (words []word) {
	for _, piece := range pieces {
		tokens, _ := analysis.Tokenize(nil, piece.Text)
		var wholes []whole
		taken := 0
		for i, token := range tokens {
			w := word{text: piece.Text[token.Start:token.End], term: token.Term, start: piece.Start + token.Start}
			w.open = piece.Open && token.End == len(strings.TrimRight(piece.Text, "*"))
			switch {
			case token.Kind == analysis.Gram && token.Start < taken:
				run := &words[len(words)-1]
				run.grams, run.text = append(run.grams, token), piece.Text[run.grams[0].Start:token.End]
			case token.Kind == analysis.Part && token.End <= taken:
				words[len(words)-1].parts = append(words[len(words)-1].parts, token.Term)
			case token.Kind == analysis.Part || token.Start < taken || isPossessive(piece.Text, token):
			case token.Kind == analysis.Whole && strings.Trim(token.Term, "0123456789.") != "":
				wholes = append(wholes, whole{token.Term, w.open})
			default:
				if token.Kind == analysis.Gram {
					w.grams = tokens[i : i+1 : i+1]
				}
				w.number, w.wholes, wholes = token.Kind == analysis.Whole, wholes, nil
				words = append(words, w)
			}
			if token.Kind == analysis.Gram || len(words) > 0 && words[len(words)-1].start == w.start && token.Kind != analysis.Part {
				taken = max(taken, token.End)
			}
		}
	}
	return words
}

func isPossessive(text string, token analysis.Token) bool {
	before := strings.TrimSuffix(strings.TrimSuffix(text[:token.Start], "'"), "’")
	return token.Term == "s" && before != "" && len(before) < token.Start
}

func (t *typed) wordUnits(words []word, field *store.Field) (units []unit) {
	t.addWholes(words, field)
	for len(words) > 0 {
		n, synonyms := t.s.synonyms(words)
		var own []unit
		unknown := len(t.unknown)
		for _, w := range words[:n] {
			switch w.field = field; {
			case w.grams != nil:
				own = append(own, t.runUnits(w)...)
			case w.number:
				own = append(own, t.numberUnit(w))
			default:
				own = append(own, t.wordUnit(w))
			}
		}
		if len(synonyms) > 0 {
			last := words[n-1]
			own = []unit{t.withSynonyms(own, t.text[words[0].start:last.start+len(last.text)], synonyms, field)}
			t.unknown = t.unknown[:unknown]
		}
		units, words = append(units, own...), words[n:]
	}
	return units
}

func (t *typed) wordUnit(w word) unit {
	s, label := t.s, analysis.Spelling(w.term)
	set := s.newSet(label, w.field, 1).addForms(w.term).locateForms(w)
	var readings []node
	switch longer := t.completed(set, w); {
	case longer != set && len(set.lists) > 0:
		// Until the word is finished, a rare word that it spells by chance is no better than a common one that it starts.
		idf := longer.idf() + finishedShare*(set.idf()-longer.idf())
		set.rarity, longer.rarity, t.wordSets = idf, idf, append(t.wordSets, set)
		set, readings = longer, append(readings, set)
	case longer != set:
		set, longer.boost = longer, 1
	case w.open && len(set.lists) == 0 && !s.Blocked():
		set = t.inflectionUnderWay(set, w)
	}
	readings = append(readings, set)
	t.place(set.alone())
	t.wordSets = append(t.wordSets, set)
	if len(w.parts) > 1 {
		var pieces []node
		for _, part := range w.parts {
			piece := s.newSet(analysis.Spelling(part), w.field, piecesWeight).addForms(part)
			if pieces = append(pieces, piece); len(set.lists) == 0 {
				t.wholes = append(t.wholes, piece.alone())
			}
		}
		readings = append(readings, s.allOf(pieces...))
	}
	u := unit{s.bestOf(readings...), w.text, set.idf()}
	if analysis.IsAlphabetic(w.term) && (u.cost() == 0 || (s.scope != nil || len(set.lists) == 0) && len(s.inScope(u)) == 0) {
		t.unknown = append(t.unknown, w)
	} else if len(readings) == 1 && len(set.lists) > 0 && set.lists[0].likeness == inflectionWeight {
		w.relatives = set
		t.unknown = append(t.unknown, w)
	}
	return u
}

// inflectionUnderWay keeps the hits for "cached" while "cachin" is on its way to "caching", which the site lacks.
func (t *typed) inflectionUnderWay(empty *termSet, w word) *termSet {
	// What can remain of the English endings -ing, -ed, -ies, -ly, -ment and -ation.
	const remainders = "g ng d s es y t nt ent n on ion tion"
	if len(w.term) < 4 || !slices.Contains(t.s.stemmers, analysis.English) {
		return empty
	}
	for _, remainder := range strings.Fields(remainders) {
		finished := w.term + remainder
		if len(analysis.Stem(analysis.English, finished)) >= len(w.term) {
			continue
		}
		if set := t.s.newSet(empty.label, w.field, 1).addForms(finished); len(set.lists) > 0 {
			set.located = empty.located
			return set
		}
	}
	return empty
}

// completed gives the forms of a word together with its completions, or just the forms if it has none.
func (t *typed) completed(forms *termSet, w word) *termSet {
	if !w.open {
		return forms
	}
	prefix := analysis.Folded(w.term)
	most := completionRanges(prefix)
	if t.wide {
		most = maxWideRanges
	}
	terms, cut := t.s.completions(prefix, most)
	t.cut = t.cut || cut
	longer := t.s.newSet(forms.label+"…", forms.field, completionWeight)
	longer.rivals, longer.located = true, forms.located
	longer.lists, longer.words, longer.postings = slices.Clone(forms.lists), slices.Clone(forms.words), forms.postings
	for _, found := range terms {
		term, isWord := format.KeyWord(found.Key)
		if isWord && isIdentifier(term) == isIdentifier(prefix) && !forms.hasEverywhere(found) {
			longer.add(found, 1, "")
		}
	}
	if len(longer.lists) == len(forms.lists) {
		return forms
	}
	// The commoner a word is beside its completions, the likelier that it is finished.
	unfinished := 1 - math.Sqrt(float64(forms.count())/float64(max(longer.count(), 1)))
	for i := len(forms.lists); i < len(longer.lists); i++ {
		longer.lists[i].likeness = unfinished
	}
	return longer
}

// hasEverywhere reports whether the set has a term for the pages of every language.
func (t *termSet) hasEverywhere(term store.Term) bool {
	for i := range t.lists {
		if t.lists[i].term.Entry == term.Entry && t.lists[i].stemmer == "" {
			return true
		}
	}
	return false
}

// numberUnit matches a number with dots as a whole, or as the start of a longer version.
func (t *typed) numberUnit(w word) unit {
	set := t.s.newSet(w.term, w.field, 1).addSpellings(w.term).locate(w.term)
	prefix := format.WordKey(w.term + ".")
	if w.open {
		prefix = format.WordKey(w.term)
	}
	for _, found := range t.s.Scan(prefix+"\x00", format.KeyAfter(prefix)) {
		if _, isWord := format.KeyWord(found.Key); isWord {
			set.add(found, completionWeight, "")
		}
	}
	p := set.alone()
	p.length = strings.Count(w.term, ".") + 1
	if len(set.lists) == 0 && !t.s.Blocked() {
		p = t.s.textPhrase(w.text, w.field, 1) // it may stand inside a longer name
	}
	t.place(p)
	return unit{p.node(), w.text, p.idf()}
}

// addWholes scores the identifiers that were typed, and the ends of a dotted one: a page may write a method without its module.
func (t *typed) addWholes(words []word, field *store.Field) {
	var seen []string
	for _, w := range words {
		for _, name := range w.wholes {
			for term := name.term; (term == name.term || isIdentifier(term)) && !slices.Contains(seen, term); {
				seen = append(seen, term)
				set := t.s.newSet(term, field, wholeWeight).addSpellings(term)
				if len(set.lists) == 0 && name.open && isIdentifier(term) {
					set = t.completed(set, word{term: term, open: true})
				}
				set.located = []rangeID{} // its words find its line
				t.extras, t.wholes = append(t.extras, set), append(t.wholes, set.alone())
				if term == name.term {
					t.anchors = append(t.anchors, anchor{set, unplaced, 1})
				}
				term = afterQualifier(term)
			}
		}
	}
}

// afterQualifier is path.join for os.path.join, and "" for a name that has none.
func afterQualifier(name string) string {
	if i := strings.IndexAny(strings.TrimLeft(name, "."), ".:"); i >= 0 {
		return strings.TrimLeft(strings.TrimLeft(name, ".")[i:], ".:")
	}
	return ""
}

// unplaced is the position of an anchor that counts for the title alone.
const unplaced = -1
