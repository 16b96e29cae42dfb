package typed

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// suspect is a word that the site does not have as it was typed.
type suspect struct {
	word
	// guesses is set where the site has other forms of it, or longer words.
	guesses *scorer.TermSet
	// neighbours are then the words typed beside it, and together is how often the site has a guess beside them.
	neighbours []*scorer.TermSet
	together   int
}

// isInflection reports whether the stemmer alone explains the word.
func (s *suspect) isInflection() bool {
	return s.guesses != nil && !s.guesses.HasKind(scorer.Completion)
}

// doubtful drops the suspects that are likely to be the start of a word.
func (p *parser) doubtful() (suspects []suspect) {
	for _, s := range p.suspects[:min(len(p.suspects), ranking.MaxCorrectedWords)] {
		if s.guesses != nil && utf8.RuneCountInString(s.text) > ranking.OneEditLetters {
			s.neighbours = p.neighboursOf(s.guesses)
			s.together = togetherness(s.guesses, s.neighbours)
		}
		if s.guesses == nil || s.isInflection() || len(s.neighbours) > 0 && s.together == 0 {
			suspects = append(suspects, s)
		}
	}
	return suspects
}

// correct gives the text with each suspect replaced by the likeliest word that the site has.
func (p *parser) correct() string {
	suspects := p.doubtful()
	if len(suspects) == 0 {
		return p.text
	}
	var context []uint32
	candidates, corrections := make([][]candidate, len(suspects)), make([]string, len(suspects))
	p.reader.Run(
		func() {
			context = p.pagesWithKnownWords()
			for i, s := range suspects {
				candidates[i] = candidatesFor(p.reader, s.word)
			}
		},
		func() {
			for i, s := range suspects {
				corrections[i] = p.choose(candidates[i], s, context)
			}
		},
		func() {
			for i, s := range suspects {
				if corrections[i] == "" && s.guesses == nil {
					corrections[i] = splitInTwo(p.reader, s.word)
				}
			}
		},
	)
	text := p.text
	for i, s := range slices.Backward(suspects) {
		if corrections[i] != "" {
			text = text[:s.start] + corrections[i] + text[s.start+len(s.text):]
		}
	}
	return text
}

func (p *parser) pagesWithKnownWords() []uint32 {
	var known []scorer.Scorer
	for _, c := range p.Clauses {
		if c.Cost() > 0 && !slices.ContainsFunc(p.suspects, func(s suspect) bool { return s.text == c.Label }) {
			known = append(known, c.Scorer)
		}
	}
	return p.Allowed(p.reader, known...)
}

// splitInTwo corrects a missing space or hyphen. It gives two words that some page has in a row, or "".
func splitInTwo(r *index.Reader, w word) string {
	if len(w.text) > format.MaxSpelledLetters {
		return ""
	}
	isWord := func(text string) bool { return len(expand.Spellings(r, analysis.Fold(text))) > 0 }
	for at := range w.text {
		left, right := w.text[:at], w.text[at:]
		if at == 0 || len(right) < 2 || !isWord(left) || !isWord(right) {
			continue
		}
		if len(scorer.InScope(r, expand.Text(r, left+" "+right, w.field, 0).Rewrite())) > 0 {
			return left + " " + right
		}
	}
	return ""
}

// choose prefers the candidate that shares pages, and above all titles, with the other words.
func (p *parser) choose(candidates []candidate, s suspect, context []uint32) (chosen string) {
	best := math.Inf(-1)
	for _, c := range candidates {
		outweighs := s.guesses == nil || s.isInflection() && c.outweighs(s.guesses)
		if !outweighs && (len(s.neighbours) == 0 || !c.isSlightSlipOf(s)) {
			continue
		}
		set := expand.AddSpellings(scorer.NewTermSet(p.reader, c.word, s.field, 1), c.word)
		if !outweighs && ranking.NeighbourOdds*togetherness(expand.PrefetchOffsets(set, c.word), s.neighbours) <= s.together {
			continue
		}
		if c == candidates[0] && p.manyWords { // It is the one most likely to be searched next.
			expand.PrefetchWordOffsets(set, c.word, s.unfinished)
		}
		docs := scorer.InScope(p.reader, set)
		if len(docs) == 0 {
			continue
		}
		score, together := c.likelihood(), []uint32(nil)
		if len(context) > 0 {
			together = docset.Intersect(docs, context)
		}
		if len(together) > 0 {
			score += ranking.ContextBonus + math.Log2(float64(len(together))/float64(len(docs)))
			docs = together
		} else if c.needsContext {
			continue
		}
		score += ranking.TitleBonus * p.bestTitle(set, docs)
		if score > best {
			best, chosen = score, commonestSpelling(set)
		}
	}
	return chosen
}

// bestTitle is 1 if one of docs has a candidate and all the known words in its title, and less the fewer it has.
func (p *parser) bestTitle(candidate *scorer.TermSet, docs []uint32) float64 {
	shares, _ := candidate.InTitles(docs)
	for _, term := range p.Sequence {
		if !term.Empty() {
			boosts, _ := term.InTitles(docs)
			for i, boost := range boosts {
				shares[i] *= (1 + boost) / 2
			}
		}
	}
	return slices.Max(shares)
}

func commonestSpelling(set *scorer.TermSet) string {
	commonest := &set.Lists[0]
	for i := range set.Lists {
		if len(set.Lists[i].Docs) > len(commonest.Docs) {
			commonest = &set.Lists[i]
		}
	}
	term, _ := format.KeyWord(commonest.Term.Key)
	return analysis.Spelling(term)
}
