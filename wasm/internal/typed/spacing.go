package typed

import (
	"strings"
	"unicode"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
)

// noteJoinedSpellings gives each word the ways in which it may be written as one with those beside it:
// "web socket" as websocket, and "U.S.A." as usa.
func (p *parser) noteJoinedSpellings(words []word) {
	for from := range words {
		joined := analysis.Folded(words[from].term)
		for to := from + 1; to < len(words) && words[to-1].isSpaced() && words[to].isSpaced(); to++ {
			first, last := words[from], words[to]
			joined += analysis.Folded(last.term)
			isPair := to == from+1 && (!p.Sentence || !p.isSmall(first) && !p.isSmall(last))
			isWholePiece := first.piece == last.piece && (from == 0 || words[from-1].piece != first.piece) && (to+1 == len(words) || words[to+1].piece != last.piece)
			for i := from; i <= to && (isPair || isWholePiece); i++ {
				words[i].joined = append(words[i].joined, compound{joined, last.unfinished && len(last.term) >= ranking.ShortenedLetters})
			}
			if first.piece != last.piece {
				break
			}
		}
	}
}

// splitSpellings finds a word where the site writes it as several: websocket as "web socket", and utf8 as UTF-8.
func (p *parser) splitSpellings(w word, listed []string) (phrases []*scorer.Phrase) {
	const maxParts = 3
	if parts := splitAtDigits(w.text); len(parts) > 1 && len(parts) <= maxParts {
		listed = append(listed, strings.Join(parts, " "))
	}
	for _, text := range listed {
		if phrase := expand.Text(p.reader, text, w.field, ranking.SplitBoost); len(phrase.Docs(nil)) > 0 {
			phrases = append(phrases, phrase)
		}
	}
	return phrases
}

func splitAtDigits(text string) (parts []string) {
	from, inDigits := 0, false
	for at, r := range text {
		if at > 0 && unicode.IsDigit(r) != inDigits {
			parts, from = append(parts, text[from:at]), at
		}
		inDigits = unicode.IsDigit(r)
	}
	return append(parts, text[from:])
}

// isElided is true of the l in "l'école", which is no word to search for.
func (p *parser) isElided(w word, next []word) bool {
	if len(next) == 0 || next[0].start < w.start+len(w.text) {
		return false
	}
	if between := p.text[w.start+len(w.text) : next[0].start]; between != "'" && between != "’" {
		return false
	}
	for _, stemmer := range p.reader.Stemmers {
		if p.reader.Affixes[stemmer].Elides(analysis.Folded(w.term)) {
			return true
		}
	}
	return false
}
