package highlight

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// mark is a token of a stored text that the query matched. Its Word is an index into the highlighter's terms.
type mark struct {
	markup.Mark
	term     string
	position int
}

// marksIn finds the query's words in a stored value of a field, in order.
func (h *highlighter) marksIn(field *store.Field, text string) (marks []mark) {
	if field == nil || !index.HasTerms(field) {
		return nil
	}
	var words, own []analysis.Token
	for n, term := range h.terms {
		if term.Field != field && (term.Field != nil || !field.InAll) {
			continue
		}
		if field.HasOwnTerms() && term.Sets[0].HasOwnTerms() {
			if own == nil {
				own = h.reader.Analyze(index.FieldAnalyzer(field), text)
			}
			marks = appendMarks(marks, term, n, own, format.OwnKey(field.Name, ""))
		}
		if field.HasWords() && term.Sets[0].HasWords() {
			if words == nil {
				words, _ = h.reader.Tokenize(text)
			}
			marks = appendMarks(marks, term, n, words, "")
		}
	}
	ordered := make([]mark, 0, len(marks))
	for _, i := range topk.Least(len(marks), len(marks), func(a, b int32) bool {
		x, y := &marks[a], &marks[b]
		return x.Start < y.Start || x.Start == y.Start && (x.End > y.End || x.End == y.End && a < b)
	}) {
		if !h.isStray(marks[i], marks) {
			ordered = append(ordered, marks[i])
		}
	}
	return ordered
}

// isStray reports whether a word of a typed identifier stands outside that identifier, in a text that has it whole.
// Beside os.makedirs, the os of os.rmdir is noise.
func (h *highlighter) isStray(m mark, marks []mark) (stray bool) {
	if m.Word >= h.ordered {
		return false
	}
	// The identifiers were marked last.
	for i := len(marks) - 1; i >= 0 && marks[i].Word >= h.ordered; i-- {
		compound := marks[i]
		if m.Start >= compound.Start && m.End <= compound.End {
			return false
		}
		stray = stray || expand.IsCompound(compound.term) && strings.Contains(compound.term, m.term)
	}
	return stray
}

// appendMarks appends the tokens that take part in a match of a phrase, which is the query's n-th term.
func appendMarks(marks []mark, phrase *scorer.Phrase, n int, tokens []analysis.Token, ownPrefix string) []mark {
	// Here an occurrence's List is the index of its token.
	occurrences := make([][]scorer.Occurrence, len(phrase.Sets))
	for i, set := range phrase.Sets {
		for t := range tokens {
			if set.Has(tokens[t].Term, ownPrefix) {
				occurrences[i] = append(occurrences[i], scorer.Occurrence{Position: uint32(tokens[t].Position), List: uint32(t)})
			}
		}
		if len(occurrences[i]) == 0 {
			return marks
		}
	}
	var spans []scorer.Span
	if len(phrase.Sets) > 1 {
		spans = phrase.Match(occurrences)
	}
	for i, set := range phrase.Sets {
		marks = slices.Grow(marks, len(occurrences[i]))
		for _, o := range occurrences[i] {
			covers := func(s scorer.Span) bool {
				return o.Position+uint32(s.Moves) >= s.Position && o.Position <= s.Last+uint32(s.Moves)
			}
			if len(phrase.Sets) > 1 && !slices.ContainsFunc(spans, covers) {
				continue
			}
			token := tokens[o.List]
			if set.Character && int(o.List)+1 < len(tokens) && !expand.IsCharacter(token) {
				token.End, token.Term = tokens[o.List+1].Start, analysis.Character(token.Term)
			}
			marks = append(marks, mark{markup.Mark{Start: token.Start, End: token.End, Word: n}, token.Term, token.Position})
		}
	}
	return marks
}

// appendShifted appends marks as markup takes them, moved by an offset.
func appendShifted(into []markup.Mark, marks []mark, offset int) []markup.Mark {
	into = slices.Grow(into, len(marks))
	for _, m := range marks {
		into = append(into, markup.Mark{Start: m.Start + offset, End: m.End + offset, Word: m.Word})
	}
	return into
}
