package highlight

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
	"github.com/findling-search/findling/wasm/internal/arena"
	"github.com/findling-search/findling/wasm/internal/docset"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// maxReadLines bounds the lines of a hit that are tokenized again to mark their words.
const maxReadLines = 6

// choosePassages finds the passages that show why each of docs matched. The leading ones may have two.
func (h *highlighter) choosePassages(docs, leading []uint32) []source {
	r := h.reader
	sources := make([]source, len(docs))
	var long []uint32
	for i, doc := range docs {
		sources[i] = source{doc: doc, passages: make([]passage, 1), titleMatches: r.Title != nil}
		if r.BundleOf(doc).Passages(doc) > 1 {
			long = append(long, doc)
		}
	}
	for _, term := range h.terms[:h.ordered] {
		inTitles, _ := term.Sets[0].InTitles(docs)
		for i := range sources {
			sources[i].titleMatches = sources[i].titleMatches && len(term.Sets) == 1 && inTitles[i] > 0
		}
	}
	if len(long) == 0 {
		return sources
	}
	spans := make([][][]scorer.Span, len(h.terms))
	for i, term := range h.terms {
		spans[i] = term.Spans(long, scorer.Lines)
	}
	for d, doc := range long {
		i, _ := docset.IndexOf(docs, doc)
		var lines lineScores
		for n, term := range h.terms {
			lines.add(term, spans[n][d], sources[i].titleMatches)
		}
		if len(lines.slots) > 0 {
			sources[i].passages = lines.bestPassages(r.BundleOf(doc), doc, slices.Contains(leading, doc))
		} else {
			sources[i].passages[0].number = h.firstPassage(doc)
		}
	}
	return sources
}

// lineScores rates a document's lines by the words in them. A line is known by its slot.
type lineScores struct {
	slots  []uint32
	scores []float64
	// previous are the matches of the last term that had any, and length is that term's.
	previous []scorer.Span
	length   int
}

// wordScore is what a word adds to a line. It is more for the word as typed, after the word before it, and in a heading.
func wordScore(idf float64, kind scorer.Kind, follows, inHeading bool) float64 {
	factor := 1.0
	switch kind {
	case scorer.Exact:
		factor += ranking.LineExactBonus
	case scorer.Inflection, scorer.Joined:
		factor += ranking.LineInflectionBonus
	default:
	}
	if follows {
		factor += ranking.LineSequenceBonus
	}
	if inHeading {
		factor += ranking.LineHeadingBonus
	}
	// Sums of these steps are exact, so lines with the same words tie on every processor, and the excerpt is the same.
	const stepsInOne = 1 << 12
	return math.Floor((ranking.LineBaseIDF+idf)*factor*stepsInOne) / stepsInOne
}

func (s *lineScores) add(term *scorer.Phrase, spans []scorer.Span, titleMatches bool) {
	if len(spans) == 0 {
		return
	}
	r, idf, before := term.Reader, term.IDF(), 0
	most := len(s.slots) + len(spans)
	slots, scores := arena.Make[uint32](r.Arena, most)[:0], r.Scores(most)[:0]
	old, best := 0, 0.0
	for _, span := range spans {
		l, slot := &term.Sets[0].Lists[span.List], span.Position>>format.SlotBits
		if l.In == r.Title || l.In.Type != format.Text || !l.In.Store {
			continue
		}
		for before < len(s.previous) && int(s.previous[before].Position)+s.length < int(span.Position) {
			before++
		}
		follows := before < len(s.previous) && int(s.previous[before].Position)+s.length == int(span.Position)
		if len(slots) == 0 || slots[len(slots)-1] != slot {
			for ; old < len(s.slots) && s.slots[old] <= slot; old++ {
				slots, scores = append(slots, s.slots[old]), append(scores, s.scores[old])
			}
			best = 0
			if len(slots) == 0 || slots[len(slots)-1] != slot {
				slots, scores = append(slots, slot), append(scores, 0)
			}
		}
		if score := wordScore(idf, l.Kind, follows, l.In == r.Headings && !titleMatches); score > best {
			scores[len(scores)-1] += score - best
			best = score
		}
	}
	s.slots, s.scores = append(slots, s.slots[old:]...), append(scores, s.scores[old:]...)
	s.previous, s.length = spans, term.Length
}

func (s *lineScores) bestPassages(b *store.Bundle, doc uint32, mayHaveTwo bool) (passages []passage) {
	best := topk.Highest(s.scores, 8*maxReadLines)
	lines := 0
	for _, i := range best {
		number := b.PassageOf(doc-b.Base, s.slots[i])
		n := slices.IndexFunc(passages, func(p passage) bool { return p.number == number })
		isSecond := len(passages) == 1 && mayHaveTwo && s.scores[i] >= ranking.SecondPassageShare*s.scores[best[0]]
		if n < 0 && (len(passages) == 0 || isSecond) {
			n, passages = len(passages), append(passages, passage{number: number})
		}
		if n >= 0 && lines < maxReadLines {
			passages[n].bestSlots = append(passages[n].bestSlots, s.slots[i])
			lines++
		}
	}
	if last := len(passages) - 1; last > 0 && passages[last].bestSlots == nil {
		return passages[:last]
	}
	return passages
}

// firstPassage finds a passage with one of the commonest words, for which the dictionary has no slots.
func (h *highlighter) firstPassage(doc uint32) (number int) {
	r, highestIDF := h.reader, -1.0
	for _, term := range h.terms {
		set := term.Sets[0]
		for i := range set.Lists {
			l := &set.Lists[i]
			if len(term.Sets) > 1 || !formatv2.IsCommon(l.List) || l.In == r.Title || l.In.Type != format.Text || set.IDF() <= highestIDF {
				continue
			}
			for _, pair := range l.Align(r, []uint32{doc}) {
				number, highestIDF = int(l.FirstPassages[pair.Right]), set.IDF()
			}
		}
	}
	return min(number, r.BundleOf(doc).Passages(doc)-1)
}
