package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/store"
)

// mark is a token of a stored text that the query matched. Its Word is the index of the phrase.
type mark struct {
	markup.Mark
	term     string
	position int
}

// marksIn finds the query's words in a stored value of a field, in order.
func (s *searcher) marksIn(field *store.Field, text string) (marks []mark) {
	if field == nil || !hasTerms(field) {
		return nil
	}
	var words, own []analysis.Token
	for n, p := range s.marked {
		if p.field != field && (p.field != nil || !field.InAll) {
			continue
		}
		if field.HasOwnTerms() && len(p.sets[0].ownKeys) > 0 {
			if own == nil {
				own = s.analyze(fieldAnalyzer(field), text)
			}
			marks = p.mark(marks, n, own, format.OwnKey(field.Name, ""))
		}
		if field.HasWords() && len(p.sets[0].words) > 0 {
			if words == nil {
				s.tokens, _ = analysis.Tokenize(s.tokens[:0], text)
				words = s.tokens
			}
			marks = p.mark(marks, n, words, "")
		}
	}
	var ordered []mark
	for _, i := range bestIndexes(len(marks), len(marks), func(a, b int32) bool {
		x, y := &marks[a], &marks[b]
		return x.Start < y.Start || x.Start == y.Start && (x.End > y.End || x.End == y.End && a < b)
	}) {
		if !s.isStray(marks[i], marks) {
			ordered = append(ordered, marks[i])
		}
	}
	return ordered
}

// isStray is true of a word that the text has inside a typed identifier, but here outside it:
// beside os.makedirs, the os of os.rmdir is noise.
func (s *searcher) isStray(m mark, marks []mark) (stray bool) {
	if len(s.wholes) == 0 || m.Word >= len(s.shown) {
		return false
	}
	// The identifiers were marked last.
	for w := len(marks) - 1; w >= 0 && marks[w].Word >= len(s.shown); w-- {
		whole := marks[w]
		if m.Start >= whole.Start && m.End <= whole.End {
			return false
		}
		stray = stray || isIdentifier(whole.term) && strings.Contains(whole.term, m.term)
	}
	return stray
}

// has reports whether a term is in the set. ownPrefix is empty for the word index.
func (t *termSet) has(term, ownPrefix string) bool {
	if !t.sorted {
		slices.Sort(t.words)
		slices.Sort(t.ownKeys)
		t.sorted = true
	}
	terms := t.words
	if ownPrefix != "" {
		terms, term = t.ownKeys, ownPrefix+term
	}
	// Nearly every token fails on its first letter.
	if len(terms) == 0 || term == "" || terms[0] != "" && (term[0] < terms[0][0] || term[0] > terms[len(terms)-1][0]) {
		return false
	}
	_, found := slices.BinarySearch(terms, term)
	return found
}

// mark appends the tokens that take part in a match of the phrase.
func (p *phrase) mark(marks []mark, word int, tokens []analysis.Token, ownPrefix string) []mark {
	occurrences := make([][]occurrence, len(p.sets))
	for i, set := range p.sets {
		for n := range tokens {
			if set.has(tokens[n].Term, ownPrefix) {
				occurrences[i] = append(occurrences[i], occurrence{uint32(tokens[n].Position), uint32(n)})
			}
		}
		if len(occurrences[i]) == 0 {
			return marks
		}
	}
	var spans []span
	if len(p.sets) > 1 {
		spans = p.match(occurrences)
	}
	for i, set := range p.sets {
		for _, o := range occurrences[i] {
			inside := func(s span) bool {
				return o.position+uint32(s.moves) >= s.position && o.position <= s.last+uint32(s.moves)
			}
			if len(p.sets) > 1 && !slices.ContainsFunc(spans, inside) {
				continue
			}
			token := tokens[o.list]
			if set.character && int(o.list)+1 < len(tokens) && !isCharacter(token) {
				token.End, token.Term = tokens[o.list+1].Start, analysis.Character(token.Term)
			}
			marks = append(marks, mark{markup.Mark{Start: token.Start, End: token.End, Word: word}, token.Term, token.Position})
		}
	}
	return marks
}

func plainMarks(into []markup.Mark, marks []mark, offset int) []markup.Mark {
	for _, m := range marks {
		into = append(into, markup.Mark{Start: m.Start + offset, End: m.End + offset, Word: m.Word})
	}
	return into
}
