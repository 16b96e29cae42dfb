package typed

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// smallWords are the words of a text that only hold its sentence together, such as "how" and "my".
// A page need not have them, and they are not marked.
type smallWords struct {
	// list has those of the text's language, as in the manifest, and stopWords those of the settings.
	list      string
	stopWords []string
}

// smallWordsFor chooses the language of some pieces. That is the site's main one, unless they have two or more
// small words of another: "man" and "die" are small in German, but not in "man page".
func smallWordsFor(r *index.Reader, pieces []query.Piece) (chosen smallWords) {
	most := 0
	for i, list := range r.SmallWords {
		count := 0
		for _, piece := range pieces {
			if (smallWords{list: list}).hasPiece(piece) {
				count++
			}
		}
		if i == 0 || count > max(most, 1) {
			chosen.list, most = list, count
		}
	}
	chosen.stopWords = r.Settings.StopWords
	return chosen
}

func (s smallWords) has(text string) bool {
	folded := analysis.Fold(text)
	return strings.Contains(s.list, " "+folded+" ") ||
		slices.ContainsFunc(s.stopWords, func(stop string) bool { return analysis.Fold(stop) == folded })
}

// hasPiece is false for a word in quotes, and for one inside an identifier such as for_each.
func (s smallWords) hasPiece(piece query.Piece) bool {
	text := strings.ReplaceAll(strings.Trim(piece.Text, "()¿¡?!,.;:？！，。"), "’", "'")
	if elided, rest, found := strings.Cut(text, "'"); found && len(elided) <= 2 && len(rest) > 1 && s.has(rest) { // qu'un
		text = rest
	}
	return isPlain(piece) && !piece.Or && text != "" && s.has(text)
}

// isAcronym is true of IT or WHO in a text that has lower-case letters too.
func isAcronym(word, text string) bool {
	return len(word) > 1 && word != strings.ToLower(word) && word == strings.ToUpper(word) && text != strings.ToUpper(text)
}

// classify finds the text's small words, and decides whether it is a sentence.
func (p *parser) classify(pieces []query.Piece) {
	p.smallWords = smallWordsFor(p.reader, pieces)
	plain := true
	for i, piece := range pieces {
		isAlternative := i+1 < len(pieces) && pieces[i+1].Or
		if p.smallWords.hasPiece(piece) && !isAlternative && !isAcronym(piece.Text, p.text) {
			p.smallPieces = append(p.smallPieces, piece)
		}
		plain = plain && !piece.Quoted && !piece.Or
	}
	others := len(pieces) - len(p.smallPieces)
	p.onlySymbols = len(pieces) == 1 || !slices.ContainsFunc(pieces, func(piece query.Piece) bool {
		return !slices.Contains(p.smallPieces, piece) && (len(wordsOf([]query.Piece{piece})) > 0 || isPunctuation(piece.Text))
	})
	for _, piece := range pieces {
		if piece.Negated || piece.Field != "" || len(wordsOf([]query.Piece{piece})) == 0 && !p.hasWantedSymbol(piece) {
			others--
		}
	}
	if others == 0 {
		p.allSmall, p.smallPieces = len(p.smallPieces) == len(pieces), nil
		return
	}
	p.Sentence = plain && others >= ranking.SentenceSubjectWords && others+len(p.smallPieces) >= ranking.SentenceWords
	p.plain, p.looksUpSmallWords = plain, others+len(p.smallPieces) < ranking.SentenceWords
}

func (p *parser) isSmall(w word) bool {
	return slices.ContainsFunc(p.smallPieces, func(piece query.Piece) bool {
		return w.start >= piece.Start && w.start < piece.Start+len(piece.Text)
	})
}

// addSmallWord lets a small word count in titles and headings, which tells "the with statement" from other statements.
// In a longer text the other words are enough, and it is not even looked up.
func (p *parser) addSmallWord(w word) {
	set := scorer.NewTermSet(p.reader, w.term, w.field, 0)
	if p.looksUpSmallWords || w.unfinished {
		expand.PrefetchOffsets(expand.AddSpellings(set, w.term), w.term)
		p.Small = append(p.Small, PositionedTerm{set, p.position, 1})
	} else {
		p.Skipped++
	}
	// It may be the start of a word that matters.
	if completed := p.withCompletions(set, w); completed != nil {
		p.Small[len(p.Small)-1].TermSet = completed
		completions := scorer.NewTermSet(p.reader, completed.Label, w.field, ranking.SmallWordCompletionBoost)
		completions.BestTermOnly, completions.Prefetched = true, completed.Prefetched
		for i := len(set.Lists); i < len(completed.Lists); i++ {
			l := &completed.Lists[i]
			term, _ := format.KeyWord(l.Term.Key)
			if completed.StartsTerm(i) && !p.smallWords.has(analysis.Folded(term)) {
				completions.Add(l.Term, l.Expansion)
			}
		}
		p.Optional, p.Terms.Extra = append(p.Optional, completions), append(p.Terms.Extra, completions.AsPhrase())
	}
	p.position++
}

// addWholeText ranks the pages that have a text of nothing but small words in a row, such as "to be or not to be".
func (p *parser) addWholeText() {
	if p.allSmall && len(p.Sequence) > 2 {
		p.Optional = append(p.Optional, expand.Text(p.reader, p.text, p.field, 1).Rewrite())
	}
}
