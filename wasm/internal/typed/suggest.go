package typed

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/wasm/internal/expand"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// Suggestion is a completed text, and the number of pages that have its words.
type Suggestion struct {
	Text  string
	Count int
}

// maxRerankedSuggestions is the number of the commonest completions that move up if they follow the word before them.
const maxRerankedSuggestions = 30

// Suggest gives at most size completions of a text, the likeliest first.
func Suggest(r *index.Reader, text string, size int) (suggestions []Suggestion) {
	text = strings.TrimRight(analysis.Cut(text, query.MaxTypedBytes), " ")
	var p *parser
	var counts topk.Counts
	r.Run(
		func() { p = parse(r, text, nil, false) },
		func() { text = p.correct() },
		func() { counts = completionsOf(r, text) },
		func() {
			commonest := counts.Top(max(size, maxRerankedSuggestions))
			inRow := make([]float64, len(commonest))
			for i, completed := range commonest[:min(len(commonest), maxRerankedSuggestions)] {
				inRow[i] = float64(pagesWithLastPair(r, completed))
			}
			for _, i := range topk.Highest(inRow, size) {
				suggestions = append(suggestions, Suggestion{commonest[i], counts[commonest[i]]})
			}
		},
	)
	return suggestions
}

// pagesWithLastPair counts the pages that have a text's last two words in a row. It is 0 if either is a very common word.
func pagesWithLastPair(r *index.Reader, text string) int {
	words := strings.Fields(text)
	if len(words) < 2 {
		return 0
	}
	pair := expand.Text(r, strings.Join(words[len(words)-2:], " "), nil, 0)
	if slices.ContainsFunc(pair.Sets, (*scorer.TermSet).IsCommon) {
		return 0
	}
	return len(scorer.InScope(r, pair.Rewrite()))
}

func completionsOf(r *index.Reader, text string) (counts topk.Counts) {
	pieces := split(r, text)
	if len(pieces) == 0 {
		return nil
	}
	piece := pieces[len(pieces)-1]
	words := wordsOf([]query.Piece{piece})
	if len(words) == 0 || piece.Quoted {
		return nil
	}
	last := words[len(words)-1]
	// An identifier is completed as a whole, and a run without spaces from its longest end that starts a word.
	starts := []int{last.start}
	if expand.IsCompound(piece.Text) {
		starts = []int{piece.Start, last.start}
	}
	for i := 1; i < len(last.grams); i++ {
		starts = append(starts, piece.Start+last.grams[i].Start)
	}
	attempts := make([]func(), len(starts))
	for i, start := range starts {
		attempts[i] = func() {
			if len(counts) == 0 {
				counts = countCompletions(r, text[:start], text[start:], r.Field(piece.Field), last.grams != nil)
			}
		}
	}
	r.Run(attempts...)
	return counts
}

func countCompletions(r *index.Reader, head, unfinished string, field *store.Field, segmented bool) topk.Counts {
	counts, prefix := topk.Counts{}, analysis.Fold(unfinished)
	terms, _ := expand.Completions(r, prefix, false)
	before := head
	if field != nil {
		before = before[:max(strings.LastIndexByte(before, ' '), 0)]
	}
	var context []uint32
	if p := parse(r, before+" ", nil, false); len(p.Clauses)+len(p.Required) > 0 {
		context = p.FullMatches(r)
		if len(context) == 0 {
			return nil
		}
	}
	for _, term := range terms {
		completion, ok := format.KeyWord(term.Key)
		if segmented {
			completion, ok = strings.CutSuffix(completion, format.SegmentMark)
		}
		if !ok || expand.IsCompound(completion) && !expand.IsCompound(prefix) {
			continue
		}
		set := scorer.NewTermSet(r, completion, field, 0)
		set.Add(term, scorer.AsWritten)
		if n := len(set.Docs(context)); n > 0 {
			counts[head+analysis.Spelling(completion)] += n
		}
	}
	return counts
}
