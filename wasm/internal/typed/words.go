package typed

import (
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
)

func (p *parser) wordClauses(words []word, field *store.Field) (clauses []Clause) {
	p.addCompounds(words, field)
	for i := range words {
		words[i].field = field
	}
	p.noteJoinedSpellings(words)
	for len(words) > 0 {
		n, synonyms := p.synonyms(words)
		var own []Clause
		suspectsBefore := len(p.suspects)
		for i, w := range words[:n] {
			switch {
			case p.isElided(w, words[i+1:]):
				p.position++
			case p.isSmall(w) && len(synonyms) == 0:
				p.addSmallWord(w)
			case len(w.grams) == 1:
				own = append(own, p.characterClause(w))
			case w.grams != nil:
				own = append(own, p.runClauses(w)...)
			case w.number:
				own = append(own, p.numberClause(w))
			default:
				own = append(own, p.wordClause(w, words[i+1:]))
			}
		}
		if len(synonyms) > 0 {
			last := words[n-1]
			own = []Clause{p.withSynonyms(own, p.text[words[0].start:last.start+len(last.text)], synonyms, field)}
			p.suspects = p.suspects[:suspectsBefore]
		}
		clauses, words = append(clauses, own...), words[n:]
	}
	return clauses
}

// wordForms gives a word in every inflection.
func (p *parser) wordForms(w word) *scorer.TermSet {
	set := expand.AddInflections(scorer.NewTermSet(p.reader, analysis.Spelling(w.term), w.field, 1), w.term)
	if p.manyWords {
		expand.PrefetchWordOffsets(set, w.term, w.unfinished)
	}
	return set
}

// addSpellings adds the other ways to write a word, and gives those that are several words.
func (p *parser) addSpellings(set *scorer.TermSet, w word) []*scorer.Phrase {
	if p.literal {
		return nil
	}
	splits := expand.AddVariants(set, w.term)
	for _, joined := range w.joined {
		expand.AddJoined(set, joined.term, joined.unfinished)
	}
	return p.splitSpellings(w, splits)
}

// lookUp gives what a word may stand for: its forms and spellings, those together with its completions if it has any,
// and its spellings in several words.
func (p *parser) lookUp(w word, following []word) (set, completed *scorer.TermSet, splits []*scorer.Phrase) {
	p.reader.Run(
		func() {
			set = p.wordForms(w)
			splits = p.addSpellings(set, w)
			completed = p.withCompletions(set, w)
		},
		func() {
			if len(following) > 0 && following[0].piece != w.piece && following[0].isSpaced() && len(splits) == 0 {
				p.addLongerWords(set, w, following[0])
			}
			if w.unfinished && set.Empty() && completed == nil {
				set = p.unfinishedInflection(set, w)
			}
			if set.Empty() && completed == nil && !p.literal && len(w.term) >= ranking.UnfinishedLetters {
				expand.AddVariantCompletions(set, analysis.Folded(w.term))
			}
		},
	)
	return set, completed, splits
}

func (p *parser) wordClause(w word, following []word) Clause {
	r := p.reader
	set, completed, splits := p.lookUp(w, following)
	var readings []scorer.Scorer
	switch {
	case completed != nil && set.Empty():
		set, completed.Boost = completed, 1
	case completed != nil:
		// A rare word that the letters spell by chance must not outweigh a common word that starts with them.
		idf := completed.IDF() + ranking.FinishedChance*(set.IDF()-completed.IDF())
		set.SetIDF(idf)
		completed.SetIDF(idf)
		p.Words, readings = append(p.Words, set), append(readings, set)
		set = completed
	}
	p.Words, readings = append(p.Words, set), append(readings, set)
	sequence := set.AsPhrase()
	for _, split := range splits {
		readings = append(readings, split)
		if set.Empty() && len(sequence.Sets) == 1 {
			sequence = split
		} else {
			p.Terms.Extra = append(p.Terms.Extra, split)
		}
	}
	p.appendToSequence(sequence)
	if len(splits) > 0 || set.HasKind(scorer.Variant) {
		p.AsTyped = append(p.AsTyped, set.WithoutVariants())
	}
	if len(w.parts) > 1 {
		readings = append(readings, p.parts(w, set.Empty()))
	}
	clause := clauseOf(scorer.DisMax(r, readings...), w.text, set.IDF())
	switch {
	case !analysis.IsAlphabetic(w.term):
	case clause.Cost() == 0 || (r.Scope != nil || set.Empty()) && len(scorer.InScope(r, clause)) == 0:
		p.suspects = append(p.suspects, suspect{word: w})
	case len(w.parts) <= 1 && len(splits) == 0 && !set.HasKind(scorer.Exact) && !set.HasKind(scorer.Variant) && !set.HasKind(scorer.Joined):
		p.suspects = append(p.suspects, suspect{word: w, guesses: set})
	}
	return clause
}

// parts matches the parts of a camelCase word, wherever they stand.
func (p *parser) parts(w word, highlighted bool) scorer.Scorer {
	var parts []scorer.Scorer
	for _, part := range w.parts {
		set := expand.AddInflections(scorer.NewTermSet(p.reader, analysis.Spelling(part), w.field, ranking.PartsBoost), part)
		parts = append(parts, set)
		if highlighted {
			p.Terms.Extra = append(p.Terms.Extra, set.AsPhrase())
		}
	}
	return scorer.Conjunction(p.reader, parts...)
}
