package indexer

import (
	"fmt"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
)

// passageBytes is the target length of a passage's text. An excerpt loads one passage, about a third of that when compressed.
const passageBytes = 4000

// appendLines appends a line for each slot of a text value. The text is split where its tokens cross into the next slot.
func appendLines(lines []format.Line, v *document.Value, tokens []analysis.Token, slots int) []format.Line {
	end := len(lines) + slots
	if v.Field.Store {
		line, from := firstLine(v), 0
		for i, next := format.SlotSize, format.SlotSize; i < len(tokens); i++ {
			if tokens[i].Position >= next {
				to := max(tokens[i].Start, from)
				line.Text = v.Text[from:to]
				lines = append(lines, line)
				line, from, next = format.Line{Field: v.Field.Name, Continued: true}, to, next+format.SlotSize
			}
		}
		line.Text = v.Text[from:]
		lines = append(lines, line)
	}
	for len(lines) < end {
		lines = append(lines, format.Line{})
	}
	return lines
}

func firstLine(v *document.Value) format.Line {
	line := format.Line{Field: v.Field.Name, Path: v.Path, Level: levelOf(v)}
	if v.Section != nil {
		line.Anchor = v.Section.Anchor
	}
	for _, span := range v.Spans {
		line.Spans = append(line.Spans, span.Start, span.End, int(weightCode(span.Weight)))
	}
	for _, token := range v.Tokens {
		line.Tokens, line.Gaps = append(line.Tokens, token.Text), append(line.Gaps, max(token.Gap, 0))
	}
	return line
}

// levelOf gives the level of the section that a value opens, or 0.
func levelOf(v *document.Value) int {
	if v.Section == nil {
		return 0
	}
	return max(v.Section.Level, 1)
}

// slotAfter gives the first free slot after some lines, given the first before them.
func slotAfter(free int, lines []format.Line) int {
	for i := range lines {
		free = formatv2.SlotOf(&lines[i], free) + 1
	}
	return free
}

// sectionCount gives the code for a document's number of sections, from its last passage.
func sectionCount(firstSlot int, lines []format.Line) byte {
	return format.EncodeLength(max(slotAfter(firstSlot, lines)-1, 0)/formatv2.SectionSlots + 1)
}

// maxHeadingBytes bounds the heading that each later passage of a section repeats.
const maxHeadingBytes = 200

// splitIntoPassages groups a document's lines into passages, and counts its sections. It prefers to start a passage at a heading.
func splitIntoPassages(d *document.Document, lines []format.Line) (passages []passage, sections byte, err error) {
	next := format.Passage{ID: d.ID, URL: d.URL, Title: d.Title}
	for first, slot := 0, 0; first < len(lines) || len(passages) == 0; {
		current, end, size := next, first, 0
		for ; end < len(lines); end++ {
			line := &lines[end]
			if line.Field != "" && (size >= passageBytes || line.Level > 0 && size >= passageBytes*3/4) {
				break
			}
			size += len(line.Text) + 1
			if line.Level > 0 {
				next.Heading, next.Anchor = analysis.Cut(line.Text, maxHeadingBytes), line.Anchor
			}
		}
		current.Lines = lines[first:end]
		for n := len(current.Lines); n > 0 && current.Lines[n-1].Field == ""; n-- {
			current.Lines = current.Lines[:n-1]
		}
		if len(current.Lines) > 0 && current.Lines[0].Level > 0 {
			current.Heading, current.Anchor = "", ""
		}
		if first < len(lines) {
			slot = formatv2.SlotOf(&lines[first], slot)
		}
		encoded, err := format.EncodePassage(&current)
		if err != nil {
			return nil, 0, err
		}
		passages, sections = append(passages, passage{slot, encoded}), sectionCount(slot, current.Lines)
		first, slot = end, slotAfter(slot, lines[first:end])
	}
	return passages, sections, nil
}

func columnValue(v *document.Value) string {
	switch v.Field.Type {
	case format.Number:
		return format.NumberValue(v.Number)
	case format.Boolean:
		return format.BooleanValue(v.Boolean)
	case format.Datetime:
		return format.NumberValue(format.Milliseconds(v.Time.Unix(), v.Time.Nanosecond()))
	case format.Geopoint:
		return format.PointValue(v.Lat, v.Lon)
	default:
		address := v.IP.As16()
		return string(address[:])
	}
}

func storedText(v *document.Value) string {
	decimal := func(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }
	switch v.Field.Type {
	case format.Number:
		return decimal(v.Number)
	case format.Boolean:
		return strconv.FormatBool(v.Boolean)
	case format.Datetime:
		return v.Time.Format(time.RFC3339Nano)
	case format.Geopoint:
		return decimal(v.Lat) + "," + decimal(v.Lon)
	default:
		return v.IP.String()
	}
}

// storedValue undoes firstLine and storedText.
func storedValue(field *format.Field, line *format.Line) (v document.Value, err error) {
	v = document.Value{Field: field, Path: line.Path}
	switch field.Type {
	case format.Text, format.Keyword:
		v.Text = line.Text
	case format.Number:
		v.Number, err = strconv.ParseFloat(line.Text, 64)
	case format.Boolean:
		v.Boolean, err = strconv.ParseBool(line.Text)
	case format.Datetime:
		v.Time, err = time.Parse(time.RFC3339Nano, line.Text)
	case format.Geopoint:
		_, err = fmt.Sscan(strings.Replace(line.Text, ",", " ", 1), &v.Lat, &v.Lon)
	case format.IP:
		v.IP, err = netip.ParseAddr(line.Text)
	}
	if line.Level > 0 {
		v.Section = &document.Section{Anchor: line.Anchor, Level: line.Level}
	}
	for s := line.Spans; len(s) > 0; s = s[3:] {
		v.Spans = append(v.Spans, document.Span{Start: s[0], End: s[1], Weight: float64(s[2]) / format.NormalWeight})
	}
	for i, text := range line.Tokens {
		v.Tokens = append(v.Tokens, document.Token{Text: text, Gap: line.Gaps[i]})
	}
	return v, err
}
