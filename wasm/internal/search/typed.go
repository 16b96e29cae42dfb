package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/store"
)

// typed is one reading of what a person typed.
type typed struct {
	s     *searcher
	text  string
	field *store.Field
	// wide lifts the bound on an unfinished word's completions, and cut reports that it held some back.
	wide, cut bool

	// A page should have every unit. It must have what is demanded, and nothing that is excluded.
	units              []unit
	demanded, excluded []node
	// extras only add to the score.
	extras []node
	// anchors are the words in order, for the title and for closeness. next is the position of the one to come.
	anchors []anchor
	next    int
	shown   []*phrase
	wholes  []*phrase
	// wordSets are the readings of the words of spaced scripts.
	wordSets []*termSet
	// unknown are the words that the site does not have.
	unknown []word
}

// unit is a word, a phrase or some alternatives.
type unit struct {
	node
	label string
	idf   float64
}

type anchor struct {
	*termSet
	position, width int
}

// planTyped reads typed text, mends its typos, and scores its matches.
func (s *searcher) planTyped(text string, field *store.Field, c context) node {
	text = analysis.Cut(text, query.MaxTypedBytes)
	if s.tokens, _ = analysis.Tokenize(s.tokens[:0], text); !s.admit(len(s.tokens)) {
		return nothing
	}
	t := s.readTyped(text, field, false)
	if s.Blocked() {
		return nothing
	}
	if mended := t.mend(); mended != t.text && !s.Blocked() {
		if t = s.readTyped(mended, field, false); c.shown {
			s.corrected = mended
		}
	}
	docs := t.fullMatches()
	if len(docs) == 0 && t.cut && !s.Blocked() {
		t = s.readTyped(t.text, field, true)
		docs = t.fullMatches()
	}
	if s.Blocked() {
		return nothing
	}
	partial := len(docs) == 0
	if partial {
		t.loosen()
		docs = t.partialMatches()
	}
	scored := t.rank(docs, c.boost)
	if c.shown && len(docs) > 0 {
		s.shown, s.wholes = append(s.shown, t.shown...), append(s.wholes, t.wholes...)
		if partial {
			s.missing = append(s.missing, t.missingFrom(docs[highest(scored.scores, 1)[0]])...)
		}
	}
	return scored
}

func (s *searcher) readTyped(text string, field *store.Field, wide bool) *typed {
	t := &typed{s: s, text: text, field: field, wide: wide}
	pieces := query.ParseTyped(text, s.typedField)
	for len(pieces) > 0 {
		// A group is alternatives, or a stretch of plain words, in which a synonym may span several.
		n := 1
		for n < len(pieces) && pieces[n].Or {
			n++
		}
		if n > 1 {
			t.addAlternatives(pieces[:n])
			pieces = pieces[n:]
			continue
		}
		for isPlain(pieces[0]) && n < len(pieces) && isPlain(pieces[n]) && (n+1 == len(pieces) || !pieces[n+1].Or) {
			n++
		}
		t.addPieces(pieces[:n])
		pieces = pieces[n:]
	}
	t.dropStopWords()
	return t
}

func isPlain(p query.Piece) bool { return !p.Quoted && !p.Negated && p.Field == "" }

// typedField finds the field that a person means, in any letter case.
func (s *searcher) typedField(name string) (found string) {
	for _, f := range s.Fields {
		if strings.EqualFold(f.Name, name) && (hasTerms(f) || f.Column) && !f.Conflict && found != name {
			found = f.Name
		}
	}
	return found
}

func (t *typed) addPieces(pieces []query.Piece) {
	switch first := pieces[0]; {
	case first.Negated:
		t.excluded = append(t.excluded, t.exclusion(first))
	case first.Field != "":
		if units := t.unitsOf(pieces); len(units) > 0 {
			t.demanded = append(t.demanded, t.s.allOf(nodesOf(units)...))
		}
	default:
		for _, u := range t.unitsOf(pieces) {
			if !slices.ContainsFunc(t.units, func(known unit) bool { return strings.EqualFold(known.label, u.label) }) {
				t.units = append(t.units, u)
			}
		}
	}
}

// exclusion matches a word in any inflection, and anything longer as it was written.
func (t *typed) exclusion(piece query.Piece) node {
	apart := typed{s: t.s, text: t.text, field: t.field}
	if tokens, _ := analysis.Tokenize(nil, piece.Text); len(tokens) > 1 {
		piece.Quoted = true
	}
	return t.s.allOf(nodesOf(apart.unitsOf([]query.Piece{piece}))...)
}

func (t *typed) addAlternatives(pieces []query.Piece) {
	anchors, either, fielded := len(t.anchors), unit{}, true
	var alternatives []node
	for i, piece := range pieces {
		if piece.Negated {
			alternatives = append(alternatives, &boolean{s: t.s, mustNot: []node{t.exclusion(piece)}})
			continue
		}
		units := t.unitsOf(pieces[i : i+1])
		alternatives, fielded = append(alternatives, t.s.allOf(nodesOf(units)...)), fielded && piece.Field != ""
		for _, u := range units {
			either.idf = max(either.idf, u.idf)
		}
	}
	last := pieces[len(pieces)-1]
	either.node, either.label = t.s.anyOf(alternatives...), t.text[pieces[0].Start:last.Start+len(last.Text)]
	if t.anchors = t.anchors[:anchors]; fielded {
		t.demanded = append(t.demanded, either.node)
	} else {
		t.units = append(t.units, either)
	}
}

// unitsOf reads one piece, or several plain ones.
func (t *typed) unitsOf(pieces []query.Piece) []unit {
	piece, field := pieces[0], t.field
	if piece.Field != "" {
		field = t.s.Field(piece.Field)
	}
	switch {
	case field != nil && !field.HasWords():
		return []unit{{t.s.typedValue(field, piece.Text), piece.Text, 1}}
	case !piece.Quoted:
		return t.wordUnits(wordsOf(pieces), field)
	}
	p := t.s.textPhrase(piece.Text, field, 1)
	if len(p.sets) == 0 {
		return nil
	}
	p.loose = true
	t.place(p)
	t.addWholes(wordsOf(pieces), field)
	return []unit{{p.node(), piece.Text, p.idf()}}
}

// place shows a phrase, and makes anchors of its words.
func (t *typed) place(p *phrase) {
	for i, set := range p.sets {
		t.anchors = append(t.anchors, anchor{set, t.next + p.offsets[i] - p.offsets[0], 1})
	}
	t.shown, t.next = append(t.shown, p), t.next+p.length
}

// typedValue matches field:value where the field has no words. A value that the field cannot hold matches nothing.
func (s *searcher) typedValue(field *store.Field, text string) node {
	if field.Type == format.Text && field.HasOwnTerms() {
		return s.plan(&query.Query{Kind: query.Match, Field: field.Name, Text: text, EveryWord: true, Boost: 1}, context{1, true})
	}
	folded := analysis.Fold(text)
	test := func(value string) bool { return analysis.Fold(value) == folded }
	if !field.Column && field.HasOwnTerms() {
		set := s.newSet(text, field, 1)
		set.expand(s.spaces(field)[0], "", format.KeyAfter(""), func(term string) float64 { return oneIf(test(term)) })
		return set
	}
	if field.Type != format.Text && field.Type != format.Keyword {
		first, last, ok := valuesOf(field, folded)
		if !ok {
			first, last, ok = valuesOf(field, text)
		}
		test = func(value string) bool { return ok && value >= first && value <= last }
	}
	return s.valuesWhere(field, 1, test)
}

func nodesOf(units []unit) []node {
	nodes := make([]node, len(units))
	for i, u := range units {
		nodes[i] = u.node
	}
	return nodes
}

func (t *typed) dropStopWords() {
	isStopWord := func(text string) bool {
		folded := analysis.Fold(text)
		return slices.ContainsFunc(t.s.Settings.StopWords, func(stop string) bool { return analysis.Fold(stop) == folded })
	}
	var kept []unit
	for _, u := range t.units {
		if !isStopWord(u.label) {
			kept = append(kept, u)
		}
	}
	if len(kept) > 0 && len(kept) < len(t.units) {
		t.units = kept
		t.unknown = slices.DeleteFunc(t.unknown, func(w word) bool { return isStopWord(w.text) })
		t.shown = slices.DeleteFunc(t.shown, func(p *phrase) bool { return isStopWord(p.label) })
		t.anchors = slices.DeleteFunc(t.anchors, func(a anchor) bool { return isStopWord(a.label) })
	}
}

// allowed narrows some clauses by what is demanded, what is excluded and the request's language.
func (t *typed) allowed(clauses ...node) []uint32 {
	if clauses = append(clauses, t.demanded...); len(clauses) == 0 {
		return nil
	}
	return t.s.inScope(&boolean{s: t.s, must: clauses, mustNot: t.excluded})
}

func (t *typed) fullMatches() []uint32 { return t.allowed(nodesOf(t.units)...) }
