package highlight

import (
	"slices"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/markup"
	"github.com/findling-search/findling/wasm/internal/ranking"
	"github.com/findling-search/findling/wasm/internal/scorer"
	"github.com/findling-search/findling/wasm/internal/topk"
)

const (
	// excerptBytes is about two lines in a search box. A shorter line takes in those after it.
	excerptBytes = 200
	shortBytes   = 100
	labelBytes   = 40
	maxSections  = 3
	maxWords     = 20
)

// matchedLine is a line of a passage with the query's words in it.
type matchedLine struct {
	passage *format.Passage
	index   int
	marks   []mark
}

// excerpts gives a hit's excerpt, its best sections, and the words marked in them.
func (h *highlighter) excerpts(s *source) (excerpt string, sections []Section, words []string) {
	page := s.passages[0].Passage
	lines, scores := h.matchedLines(s)
	order := topk.Highest(scores, len(scores))
	for n, i := range order {
		if scores[i] < ranking.LesserLineShare*scores[order[0]] {
			break
		}
		line := lines[i]
		words = appendWords(words, line.line().Text, line.marks)
		if n == 0 {
			excerpt = h.leadingSnippet(s, line)
		}
		found := line.section()
		known := slices.ContainsFunc(sections, func(other Section) bool { return other.Anchor == found.Anchor })
		if found.Anchor == "" || found.Title == page.Title || known || len(sections) == maxSections {
			continue
		}
		found.Excerpt = excerpt
		if n > 0 || line.isHeading() {
			found.Excerpt = h.snippet(h.belowHeading(line))
		}
		sections, words = append(sections, found), appendWords(words, found.Title, h.marksIn(h.reader.Headings, found.Title))
	}
	if len(lines) == 0 {
		if opening := h.opening(page); opening.passage != nil {
			excerpt = h.snippet(opening)
		}
	}
	return excerpt, sections, appendWords(words, page.Title, h.marksIn(h.reader.Title, page.Title))
}

// leadingSnippet is a hit's excerpt. A match in a tag or a name says too little alone, so the page's opening joins it.
func (h *highlighter) leadingSnippet(s *source, m matchedLine) string {
	snippet, line := h.snippet(m), m.line()
	if line.Field == format.BodyField || m.isHeading() || len(line.Text) > labelBytes {
		return snippet
	}
	if opening := h.opening(m.passage); opening.passage != nil && opening.line().Field != line.Field {
		opening.marks = h.marksIn(h.reader.Field(opening.line().Field), opening.line().Text)
		// A description is often the page's first sentence.
		if s.titleMatches || strings.HasPrefix(opening.line().Text, line.Text) {
			return h.snippet(opening)
		}
		return snippet + " · " + h.snippet(opening)
	}
	return snippet
}

// appendWords adds the marked words that are new, but not those inside another.
func appendWords(words []string, text string, marks []mark) []string {
	end := 0
	for _, m := range marks {
		if word := text[m.Start:m.End]; m.End > end && len(words) < maxWords && !slices.Contains(words, word) {
			words = append(words, word)
		}
		end = max(end, m.End)
	}
	return words
}

func (m matchedLine) line() *format.Line { return &m.passage.Lines[m.index] }
func (m matchedLine) isHeading() bool    { return m.line().Level > 0 }

// belowHeading gives the text that follows a heading, if that matches too: a section shows its heading already.
func (h *highlighter) belowHeading(m matchedLine) matchedLine {
	for i := m.index + 1; m.isHeading() && i < len(m.passage.Lines); i++ {
		if next := &m.passage.Lines[i]; next.Field != "" {
			if marks := h.marksIn(h.reader.Field(next.Field), next.Text); len(marks) > 0 && next.Level == 0 && h.isProse(m.passage, i) {
				return matchedLine{m.passage, i, marks}
			}
			break
		}
	}
	return m
}

// isProse is true of a line that an excerpt may show. The title is shown already.
func (h *highlighter) isProse(passage *format.Passage, index int) bool {
	line := &passage.Lines[index]
	if line.Text == "" || line.Field == format.TitleField || line.Level > 0 && line.Text == passage.Title {
		return false
	}
	field := h.reader.Field(line.Field)
	return field != nil && field.Type == format.Text
}

func (h *highlighter) matchedLines(s *source) (lines []matchedLine, scores []float64) {
	for _, p := range s.passages {
		var indexes []int
		for _, slot := range p.bestSlots {
			b := h.reader.BundleOf(s.doc)
			indexes = append(indexes, b.LineAt(p.Lines, b.FirstSlot(s.doc, p.number), int(slot)))
		}
		for i := 0; p.bestSlots == nil && len(h.terms) > 0 && i < len(p.Lines); i++ {
			indexes = append(indexes, i)
		}
		for _, i := range indexes {
			if i >= len(p.Lines) || !h.isProse(p.Passage, i) {
				continue
			}
			line := &p.Lines[i]
			if marks := h.marksIn(h.reader.Field(line.Field), line.Text); len(marks) > 0 {
				lines, scores = append(lines, matchedLine{p.Passage, i, marks}), append(scores, lineScore(h.terms, marks, line.Level > 0 && !s.titleMatches))
			}
			if len(h.terms) == 1 && !h.terms[0].Sets[0].BestTermOnly && len(lines) == maxReadLines {
				break
			}
		}
	}
	return lines, scores
}

func lineScore(phrases []*scorer.Phrase, marks []mark, heading bool) (score float64) {
	best := make([]float64, len(phrases))
	for i, m := range marks {
		p := phrases[m.Word]
		follows := i > 0 && marks[i-1].Word == m.Word-1 && m.position-marks[i-1].position <= phrases[m.Word-1].Length
		best[m.Word] = max(best[m.Word], wordScore(p.IDF(), p.Sets[0].KindOf(m.term), follows, heading))
	}
	for _, value := range best {
		score += value
	}
	return score
}

func (m matchedLine) section() Section {
	for i := m.index; i >= 0; i-- {
		if line := &m.passage.Lines[i]; line.Level > 0 {
			return Section{Title: line.Text, Anchor: line.Anchor}
		}
	}
	return Section{Title: m.passage.Heading, Anchor: m.passage.Anchor}
}

// snippet shows a line, and after a short one those that follow it in its section.
func (h *highlighter) snippet(m matchedLine) string {
	first := m.line()
	text, marks, last := first.Text, appendShifted(nil, m.marks, 0), first
	for i := m.index + 1; i < len(m.passage.Lines) && len(text) < shortBytes; i++ {
		next := &m.passage.Lines[i]
		if next.Field == "" {
			continue
		}
		if last.Level == 0 && (next.Level > 0 || next.Field != last.Field) || !h.isProse(m.passage, i) {
			break
		}
		shown := analysis.Cut(next.Text, excerptBytes)
		marks = appendShifted(marks, h.marksIn(h.reader.Field(next.Field), shown), len(text)+1)
		text, last = text+" "+next.Text, next
	}
	return markup.Snippet(text, marks, len(m.marks), excerptBytes)
}

// opening is where a hit's text starts: its body, or else its longest text. It has no passage if there is neither.
func (h *highlighter) opening(page *format.Passage) matchedLine {
	chosen := -1
	for i := range page.Lines {
		line := &page.Lines[i]
		if !h.isProse(page, i) || line.Level > 0 {
			continue
		}
		if line.Field == format.BodyField {
			chosen = i
			break
		}
		if h.reader.Field(line.Field).InAll && line.Text != page.Title && (chosen < 0 || len(line.Text) > len(page.Lines[chosen].Text)) {
			chosen = i
		}
	}
	if chosen < 0 {
		return matchedLine{}
	}
	return matchedLine{passage: page, index: chosen}
}
