package search

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/wasm/internal/markup"
)

const (
	// excerptBytes is about two lines in a search box. A shorter line takes in those after it.
	excerptBytes = 200
	shortBytes   = 100
	labelBytes   = 40
	maxSections  = 3
	maxWords     = 20
	// A line that matches much less well than the best is no reason to list its section.
	lesserLineShare = 0.4
)

type section struct{ title, anchor, excerpt string }

// matchedLine is a line of a passage with the query's words in it.
type matchedLine struct {
	passage *format.Passage
	index   int
	marks   []mark
}

// excerpts gives a hit's excerpt, its best sections, and the words marked in them.
func (s *searcher) excerpts(h *hit) (excerpt string, sections []section, words []string) {
	page := h.passages[0].Passage
	lines, scores := s.matchedLines(h)
	order := highest(scores, len(scores))
	for n, i := range order {
		if scores[i] < lesserLineShare*scores[order[0]] {
			break
		}
		line := lines[i]
		if words = appendWords(words, line.line().Text, line.marks); n == 0 {
			excerpt = s.leadingSnippet(h, line)
		}
		found := line.section()
		known := slices.ContainsFunc(sections, func(other section) bool { return other.anchor == found.anchor })
		if found.anchor == "" || found.title == page.Title || known || len(sections) == maxSections {
			continue
		}
		if found.excerpt = excerpt; n > 0 || line.isHeading() {
			found.excerpt = s.snippet(s.belowHeading(line))
		}
		sections, words = append(sections, found), appendWords(words, found.title, s.marksIn(s.headings, found.title))
	}
	if len(lines) == 0 {
		if opening := s.opening(page); opening.passage != nil {
			excerpt = s.snippet(opening)
		}
	}
	return excerpt, sections, appendWords(words, page.Title, s.marksIn(s.title, page.Title))
}

// leadingSnippet is a hit's excerpt. A match in a tag or a name says too little alone, so the page's opening joins it.
func (s *searcher) leadingSnippet(h *hit, m matchedLine) string {
	snippet, line := s.snippet(m), m.line()
	if line.Field == format.BodyField || m.isHeading() || len(line.Text) > labelBytes {
		return snippet
	}
	if opening := s.opening(m.passage); opening.passage != nil && opening.line().Field != line.Field {
		if opening.marks = s.marksIn(s.Field(opening.line().Field), opening.line().Text); h.named {
			return s.snippet(opening)
		}
		return snippet + " · " + s.snippet(opening)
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
func (s *searcher) belowHeading(m matchedLine) matchedLine {
	for i := m.index + 1; m.isHeading() && i < len(m.passage.Lines); i++ {
		if next := &m.passage.Lines[i]; next.Field != "" {
			if marks := s.marksIn(s.Field(next.Field), next.Text); len(marks) > 0 && next.Level == 0 && s.isProse(m.passage, i) {
				return matchedLine{m.passage, i, marks}
			}
			break
		}
	}
	return m
}

// isProse is true of a line that an excerpt may show. The title is shown already.
func (s *searcher) isProse(passage *format.Passage, index int) bool {
	line := &passage.Lines[index]
	if line.Text == "" || line.Field == format.TitleField || line.Level > 0 && line.Text == passage.Title {
		return false
	}
	field := s.Field(line.Field)
	return field != nil && field.Type == format.Text
}

func (s *searcher) matchedLines(h *hit) (lines []matchedLine, scores []float64) {
	phrases := s.marked
	for _, source := range h.passages {
		indexes := source.lines
		for i := 0; source.lines == nil && len(phrases) > 0 && i < len(source.Lines); i++ {
			indexes = append(indexes, i)
		}
		for _, i := range indexes {
			if i >= len(source.Lines) || !s.isProse(source.Passage, i) {
				continue
			}
			line := &source.Lines[i]
			if marks := s.marksIn(s.Field(line.Field), line.Text); len(marks) > 0 {
				lines, scores = append(lines, matchedLine{source.Passage, i, marks}), append(scores, lineScore(phrases, marks, line.Level > 0 && !h.named))
			}
			if len(phrases) == 1 && len(lines) == maxReadLines {
				break
			}
		}
	}
	return lines, scores
}

func lineScore(phrases []*phrase, marks []mark, heading bool) (score float64) {
	best := make([]float64, len(phrases))
	for i, m := range marks {
		p := phrases[m.Word]
		follows := i > 0 && marks[i-1].Word == m.Word-1 && m.position-marks[i-1].position <= phrases[m.Word-1].length
		best[m.Word] = max(best[m.Word], worth(p.idf(), oneIf(m.term == p.sets[0].label), follows, heading))
	}
	for _, value := range best {
		score += value
	}
	return score
}

func (m matchedLine) section() section {
	for i := m.index; i >= 0; i-- {
		if line := &m.passage.Lines[i]; line.Level > 0 {
			return section{title: line.Text, anchor: line.Anchor}
		}
	}
	return section{title: m.passage.Heading, anchor: m.passage.Anchor}
}

// snippet shows a line, and after a short one those that follow it in its section.
func (s *searcher) snippet(m matchedLine) string {
	first := m.line()
	text, marks, last := first.Text, plainMarks(nil, m.marks, 0), first
	for i := m.index + 1; i < len(m.passage.Lines) && len(text) < shortBytes; i++ {
		next := &m.passage.Lines[i]
		if next.Field == "" {
			continue
		}
		if last.Level == 0 && (next.Level > 0 || next.Field != last.Field) || !s.isProse(m.passage, i) {
			break
		}
		shown := analysis.Cut(next.Text, excerptBytes)
		marks = plainMarks(marks, s.marksIn(s.Field(next.Field), shown), len(text)+1)
		text, last = text+" "+next.Text, next
	}
	return markup.Snippet(text, marks, len(m.marks), excerptBytes)
}

// opening is where a hit's text starts: its body, or else its longest text. It has no passage if there is neither.
func (s *searcher) opening(page *format.Passage) matchedLine {
	chosen := -1
	for i := range page.Lines {
		line := &page.Lines[i]
		if !s.isProse(page, i) || line.Level > 0 {
			continue
		}
		if line.Field == format.BodyField {
			chosen = i
			break
		}
		if s.Field(line.Field).InAll && line.Text != page.Title && (chosen < 0 || len(line.Text) > len(page.Lines[chosen].Text)) {
			chosen = i
		}
	}
	if chosen < 0 {
		return matchedLine{}
	}
	return matchedLine{passage: page, index: chosen}
}
