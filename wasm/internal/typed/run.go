package typed

import (
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

// run is typed text in a script without spaces. It is segmented with the bundle's own vocabulary,
// so the browser needs no dictionary.
type run struct {
	reader     *index.Reader
	field      *store.Field
	smallWords smallWords
	// spellings has each character as it was typed, and then its variants.
	spellings [][]rune
	// bigrams has a set for each character but the last, together with the character after it.
	bigrams []*scorer.TermSet
}

func (p *parser) newRun(w word) *run {
	r := &run{reader: p.reader, field: w.field, smallWords: p.smallWords}
	for _, gram := range w.grams {
		character, _ := utf8.DecodeRuneInString(gram.Term)
		r.spellings = append(r.spellings, expand.CharacterSpellings(p.reader, character))
	}
	return r
}

// characterClause matches a character that was typed alone.
func (p *parser) characterClause(w word) Clause {
	r := p.newRun(w)
	set := r.character(0, 1)
	p.Optional = append(p.Optional, r.characterAsWord(0))
	p.appendToSequence(set.AsPhrase())
	if set.HasKind(scorer.Variant) {
		p.AsTyped = append(p.AsTyped, set.WithoutVariants())
	}
	return clauseOf(set, w.term, set.IDF())
}

// runClauses gives a clause for each segment of a run. A segment is found wherever its characters follow each other,
// so the run finds every page that has it, however that page was segmented.
func (p *parser) runClauses(w word) (clauses []Clause) {
	r := p.newRun(w)
	for i := range len(w.grams) - 1 {
		set, width := scorer.NewTermSet(p.reader, r.characters(i, i+2), w.field, ranking.BigramBoost), 1
		for n, bigram := range r.bigramSpellings(i) {
			set.AddNew(expand.Spellings(p.reader, bigram), expand.Spelled(n))
			if p.manyWords || len(w.grams) > 2 {
				expand.PrefetchOffsets(set, bigram)
			}
		}
		if i == len(w.grams)-2 {
			width = 2
		}
		set.Bigram = true
		r.bigrams, p.Optional = append(r.bigrams, set), append(p.Optional, set)
		p.Sequence = append(p.Sequence, PositionedTerm{set, p.position + i, width})
	}
	p.position += len(w.grams)
	var segments []segment
	p.reader.Run(
		func() { segments = r.segments() },
		func() {
			subjects := r.withoutSmallWords(segments)
			for _, s := range subjects {
				clause := p.segmentClause(r, s)
				// Characters that stand side by side are likely to be one word, which the site lacks.
				clause.Weak = r.isLoneCharacter(s) && slices.ContainsFunc(subjects, func(other segment) bool {
					return r.isLoneCharacter(other) && (other.to == s.from || other.from == s.to)
				})
				clauses = append(clauses, clause)
			}
			p.Sentence = p.Sentence || p.plain && len(clauses) >= ranking.SentenceSubjectWords && len(segments) >= ranking.SentenceWords
			if p.Sentence {
				r.weakenSmallWords(segments)
			}
			if !slices.ContainsFunc(subjects, func(s segment) bool { return !r.isLoneCharacter(s) }) {
				clauses = []Clause{p.charactersClause(r, subjects)}
			}
		},
	)
	return clauses
}

func (p *parser) segmentClause(r *run, s segment) Clause {
	phrase := r.phrase(s)
	clause := clauseOf(matcher(phrase), phrase.Label, phrase.IDF()/float64(len(phrase.Sets)))
	if s.to-s.from == 1 && r.scriptAt(s.from) == hangul { // A noun of one syllable, before its particle.
		whole := r.phrase(segment{from: s.from, to: s.to + s.ending})
		clause.Scorer = scorer.DisMax(p.reader, matcher(whole), r.characterAsWord(s.from))
	}
	p.Terms.Ordered = append(p.Terms.Ordered, phrase)
	if s.asWord != nil {
		p.Optional = append(p.Optional, s.asWord)
	}
	var asTyped []scorer.Scorer
	hasVariants := s.ending > 0
	for _, bigram := range r.bigrams[s.from : s.to+s.ending-1] {
		asTyped, hasVariants = append(asTyped, bigram.WithoutVariants()), hasVariants || bigram.HasKind(scorer.Variant)
	}
	if hasVariants {
		p.AsTyped = append(p.AsTyped, scorer.Conjunction(p.reader, asTyped...))
	}
	return clause
}

// charactersClause matches a run in which the site has no word of several characters. Most often that is one word
// which the site lacks, so a page must have the run as it is, or each of its characters as a word by itself.
func (p *parser) charactersClause(r *run, segments []segment) Clause {
	whole := r.phrase(segment{from: 0, to: len(r.spellings)})
	readings := []scorer.Scorer{matcher(whole)}
	var words []scorer.Scorer
	for _, s := range segments {
		words = append(words, r.characterAsWord(s.from))
	}
	if len(words) > 0 {
		readings = append(readings, scorer.Conjunction(p.reader, words...))
	} else {
		p.Terms.Ordered = append(p.Terms.Ordered, whole)
	}
	return clauseOf(scorer.DisMax(p.reader, readings...), whole.Label, whole.IDF()/float64(len(whole.Sets)))
}

// weakenSmallWords makes the bigrams that touch a small word count for little.
func (r *run) weakenSmallWords(segments []segment) {
	next := 0
	for _, s := range segments {
		if r.isSmall(s.from, s.to) {
			for next = max(next, s.from-1); next < min(s.to, len(r.bigrams)); next++ {
				r.bigrams[next].Emphasize(ranking.SmallBigramShare)
			}
		}
	}
}

// withoutSmallWords drops the segments that are small words, unless all are.
func (r *run) withoutSmallWords(segments []segment) []segment {
	kept := slices.DeleteFunc(slices.Clone(segments), func(s segment) bool { return r.isSmall(s.from, s.to) })
	if len(kept) == 0 {
		return segments
	}
	return kept
}

func (r *run) isLoneCharacter(s segment) bool {
	return s.to-s.from == 1 && r.scriptAt(s.from) != hangul
}

func (r *run) isSmall(from, to int) bool { return r.smallWords.has(r.characters(from, to)) }

func (r *run) characters(from, to int) string {
	var text []byte
	for _, spellings := range r.spellings[from:to] {
		text = utf8.AppendRune(text, spellings[0])
	}
	return string(text)
}

// bigramSpellings gives the ways to write the i-th character and the next, the typed one first.
func (r *run) bigramSpellings(i int) (bigrams []string) {
	for _, first := range r.spellings[i] {
		for _, second := range r.spellings[i+1] {
			bigrams = append(bigrams, string(first)+string(second))
		}
	}
	return bigrams
}

// character finds the i-th character wherever it stands.
func (r *run) character(i int, boost float64) *scorer.TermSet {
	set := scorer.NewTermSet(r.reader, r.characters(i, i+1), r.field, boost)
	for n, spelling := range r.spellings[i] {
		expand.AddCharacter(set, string(spelling), expand.Spelled(n))
	}
	return set
}

// characterAsWord matches the pages where the builder found the i-th character as a word.
func (r *run) characterAsWord(i int) *scorer.TermSet {
	set := scorer.NewTermSet(r.reader, r.characters(i, i+1)+" as a word", r.field, ranking.SegmentBoost)
	for n, spelling := range r.spellings[i] {
		set.AddNew(r.reader.Find(format.WordKey(string(spelling)+format.SegmentMark)), expand.Spelled(n))
	}
	return set
}

// phrase finds a segment. It scores only if it is a single character, since the bigrams score for the others.
func (r *run) phrase(s segment) *scorer.Phrase {
	if s.to-s.from == 1 {
		return r.character(s.from, ranking.CharacterBoost).AsPhrase()
	}
	phrase := scorer.NewPhrase(r.reader, r.characters(s.from, s.to), r.field, 0)
	phrase.Lenient = true
	for i := s.from; i < s.to-1; i++ {
		phrase.Add(r.bigrams[i], i, 2)
	}
	return phrase
}

// matcher is the scorer of a segment's phrase. A single bigram needs no positions, and must not score twice.
func matcher(phrase *scorer.Phrase) scorer.Scorer {
	switch first := phrase.Sets[0]; {
	case first.Character:
		return first
	case len(phrase.Sets) == 1:
		return scorer.Constant(phrase.Label, 0, phrase.Cost(), first.Docs)
	}
	return phrase
}

// isOnSite reports whether some page has two or more of the characters in a row.
func (r *run) isOnSite(from, to int) bool {
	return len(matcher(r.phrase(segment{from: from, to: to})).Docs(nil)) > 0
}

type script uint8

const (
	han script = iota
	hiragana
	katakana
	hangul
	// southeastAsian is Thai, Lao, Burmese or Khmer.
	southeastAsian
)

const longVowelMark = 'ー'

func (r *run) scriptAt(i int) script {
	switch c := r.spellings[i][0]; {
	case c == longVowelMark && i > 0:
		return r.scriptAt(i - 1)
	case c >= 0x3041 && c <= 0x309f:
		return hiragana
	case c >= 0x30a0 && c <= 0x30ff:
		return katakana
	case c >= 0xac00 && c <= 0xd7ff:
		return hangul
	case c < 0x3000 && !analysis.IsHan(c):
		return southeastAsian
	}
	return han
}
