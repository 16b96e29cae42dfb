package search

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/store"
)

// Suggest writes completions of typed text, each with the number of pages that have its words.
func Suggest(session *store.Session, text string, size int, w *tinyjson.Writer) {
	s := newSearcher(session, "")
	text = analysis.Cut(text, query.MaxTypedBytes)
	if text = strings.TrimRight(text, " "); text != "" {
		text = s.readTyped(text, nil, false).mend()
	}
	counts := s.completionsOf(text)
	commonest := counts.commonest(max(size, weighedSuggestions))
	inRow := make([]float64, len(commonest))
	for i, completed := range commonest[:min(len(commonest), weighedSuggestions)] {
		inRow[i] = float64(s.pagesWithLastPair(completed))
	}
	w.Raw("[")
	for _, i := range highest(inRow, size) {
		w.Raw("{").Key("text").String(commonest[i]).Key("count").Int(counts[commonest[i]]).Close("}")
	}
	w.Close("]")
}

// weighedSuggestions is the number of the commonest completions that move up if they follow the word before them.
const weighedSuggestions = 30

// pagesWithLastPair counts the pages that have a text's last two words in a row, unless one is too common to locate.
func (s *searcher) pagesWithLastPair(text string) int {
	words := strings.Fields(text)
	if len(words) < 2 {
		return 0
	}
	pair := s.textPhrase(strings.Join(words[len(words)-2:], " "), nil, 0)
	if slices.ContainsFunc(pair.sets, func(set *termSet) bool { return !set.hasPositionsWorthReading() }) {
		return 0
	}
	return len(s.inScope(pair.node()))
}

func (s *searcher) completionsOf(text string) tally {
	pieces := query.ParseTyped(text, s.typedField)
	if len(pieces) == 0 || s.Blocked() {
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
	if isIdentifier(piece.Text) {
		starts = []int{piece.Start, last.start}
	}
	for i := 1; i < len(last.grams); i++ {
		starts = append(starts, piece.Start+last.grams[i].Start)
	}
	for _, start := range starts {
		head := text[:start]
		if counts := s.countCompletions(head, text[start:], s.Field(piece.Field), last.grams != nil); len(counts) > 0 || s.Blocked() {
			return counts
		}
	}
	return nil
}

func (s *searcher) countCompletions(head, unfinished string, field *store.Field, segments bool) tally {
	counts, prefix := tally{}, analysis.Fold(unfinished)
	terms, _ := s.completions(prefix, completionRanges(prefix))
	before := head
	if field != nil {
		before = before[:max(strings.LastIndexByte(before, ' '), 0)]
	}
	var context []uint32
	if t := s.readTyped(before+" ", nil, false); len(t.units)+len(t.demanded) > 0 {
		if context = t.fullMatches(); len(context) == 0 {
			return nil
		}
	}
	for _, term := range terms {
		word, ok := format.KeyWord(term.Key)
		if segments {
			word, ok = strings.CutSuffix(word, format.SegmentMark)
		}
		if !ok || isIdentifier(word) && !isIdentifier(prefix) {
			continue
		}
		set := s.newSet(word, field, 0)
		if set.add(term, 1, ""); len(set.lists) > 0 {
			if n := len(set.docs(context)); n > 0 {
				counts[head+analysis.Spelling(word)] += n
			}
		}
	}
	return counts
}
