// Package markup picks excerpts and writes them as HTML whose only tags are <mark>. It also resolves the URLs of hits.
package markup

import (
	"math/bits"
	"strings"
	"unicode/utf8"
)

// Mark is a match in a text.
type Mark struct {
	Start, End int
	// Word is the number of the query's word that matched.
	Word int
}

// Snippet returns about length bytes of text as HTML. It picks the window with the most distinct words among
// marks[:candidates], and highlights all the marks in that window. Marks must be in order of Start.
func Snippet(text string, marks []Mark, candidates, length int) string {
	from, to := window(text, marks[:candidates], length)
	var out strings.Builder
	if from > 0 {
		out.WriteString("…")
	}
	at := from
	for i := 0; i < len(marks); i++ {
		start, end := max(marks[i].Start, at), marks[i].End
		for i+1 < len(marks) && marks[i+1].Start <= end {
			i++
			end = max(end, marks[i].End)
		}
		end = min(end, to)
		if start < end {
			escape(&out, text[at:start])
			out.WriteString("<mark>")
			escape(&out, text[start:end])
			out.WriteString("</mark>")
			at = end
		}
	}
	escape(&out, text[at:to])
	if to < len(text) {
		out.WriteString("…")
	}
	return out.String()
}

// maxStarts bounds the search for a window in a text that is all matches.
const maxStarts = 100

func window(text string, marks []Mark, length int) (from, to int) {
	if len(text) <= length {
		return 0, len(text)
	}
	first, last, best := 0, 0, 0
	for i, start := range marks[:min(len(marks), maxStarts)] {
		words, end := uint64(0), start.End
		for _, mark := range marks[i:] {
			if mark.End > start.Start+length*3/4 && words != 0 {
				break
			}
			if bit := uint64(1) << (mark.Word % 64); words&bit == 0 {
				words, end = words|bit, max(end, mark.End)
			}
		}
		// More words win, and then fewer bytes between them.
		if score := bits.OnesCount64(words)<<20 - (end-start.Start)/16; score > best {
			first, last, best = start.Start, end, score
		}
	}
	if last > length*3/4 {
		from = max(min(first-max(length-(last-first), 0)/3, len(text)-length), 0)
		from = min(wordBreak(text, from, 1), first)
	}
	to = from + length
	if to >= len(text) {
		return from, len(text)
	}
	return from, max(wordBreak(text, to, -1), min(last, to+length), from)
}

// wordBreak moves from a byte, forward or back, to a nearby space, or else to the start of a character.
func wordBreak(text string, at, step int) int {
	const reach = 20
	for i := at; i > 0 && i < len(text) && (i-at)*step < reach; i += step {
		if text[i] == ' ' {
			return i + max(step, 0)
		}
	}
	for at > 0 && at < len(text) && !utf8.RuneStart(text[at]) {
		at += step
	}
	return at
}

func escape(out *strings.Builder, text string) {
	for {
		i := strings.IndexAny(text, `&<>"'`)
		if i < 0 {
			out.WriteString(text)
			return
		}
		out.WriteString(text[:i])
		out.WriteString([...]string{"&amp;", "&lt;", "&gt;", "&#34;", "&#39;"}[strings.IndexByte(`&<>"'`, text[i])])
		text = text[i+1:]
	}
}
