package page

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/net/html/atom"
)

// This file recognises the line numbers of a listing by their counting up beside code, whatever number they start from.

const fewestNumberedLines = 3

func (r *reader) areLineNumbers(e *element, blocks []textBlock) bool {
	text := r.text.bytes[blocks[0].start:blocks[len(blocks)-1].end]
	if e.hint == lineNumberHint {
		return !bytes.ContainsFunc(text, unicode.IsLetter)
	}
	isGutter := e.name == atom.Pre || e.name == atom.Td && blocks[0].isCode
	return isGutter && len(blocks) == 1 && counted(text) >= fewestNumberedLines
}

// counted gives the length of a text of numbers that are each one more than the last. For any other text it gives 0.
func counted(text []byte) (count int) {
	last := 0
	for word := range bytes.FieldsSeq(text) {
		n, isNumber := wholeNumber(word)
		if !isNumber || count > 0 && n != last+1 {
			return 0
		}
		count, last = count+1, n
	}
	return count
}

func wholeNumber(word []byte) (n int, isNumber bool) {
	const mostDigits = 7
	if len(word) == 0 || len(word) > mostDigits || word[0] < '0' || word[0] > '9' {
		return 0, false
	}
	n, err := strconv.Atoi(string(word))
	return n, err == nil
}

// dropGutters removes the blocks that number lines: a column beside a listing, or a cell in front of each line.
func (r *reader) dropGutters() {
	blocks := r.text.blocks
	for i := 0; i < len(blocks); i++ {
		numbers, end := r.gutterAt(i)
		for _, at := range numbers {
			blocks[at].end = blocks[at].start
		}
		i = max(i, end-1)
	}
	r.text.blocks = slices.DeleteFunc(blocks, func(b textBlock) bool { return b.size() == 0 })
}

// gutterAt follows numbers that count up from a block, with at most a line of code after each.
// It gives their blocks if they are line numbers, and where they end.
func (r *reader) gutterAt(first int) (numbers []int, end int) {
	t := &r.text
	count, next := 0, 0
	isBesideCode := first > 0 && t.blocks[first-1].isListing
	for end = first; end < len(t.blocks); end++ {
		b := &t.blocks[end]
		word, _, _ := bytes.Cut(t.of(b), []byte(" "))
		n, isNumber := wholeNumber(word)
		if isNumber && b.section == nil && (count == 0 || n == next) && counted(t.of(b)) > 0 {
			numbers, count, next = append(numbers, end), count+counted(t.of(b)), n+counted(t.of(b))
			continue
		}
		if count == 0 || !b.isCode || numbers[len(numbers)-1] != end-1 {
			break
		}
		// A table of constants has a number and code in each row too, but no statements.
		isBesideCode = isBesideCode || b.isListing || bytes.ContainsAny(t.of(b), "(;={")
	}
	if !isBesideCode || count < fewestNumberedLines && (count < 2 || len(numbers) > 1) {
		return nil, end
	}
	return numbers, end
}

// lineNumbers finds the numbers that stand inside a <pre>, each in an element of its own at the start of a line.
type lineNumbers struct {
	// found has their places in the page's text. Those from listingStart on are in the open listing, and not confirmed yet.
	found        []struct{ start, end int }
	listingStart int
	next         int
	// isInLine is true once the current line has text, and isRefuted once a line has begun without the next number.
	isInLine, isRefuted bool
}

// addText takes a text of the open listing, and the length of the page's text after it.
func (l *lineNumbers) addText(data []byte, end int) {
	if l.isRefuted {
		return
	}
	word := bytes.Trim(data, " ")
	if n, isNumber := wholeNumber(word); isNumber && !l.isInLine && (n == l.next || len(l.found) == l.listingStart) {
		l.found, l.next, l.isInLine = append(l.found, struct{ start, end int }{end - len(word), end}), n+1, true
		return
	}
	for line := range bytes.Lines(data) {
		l.isRefuted = l.isRefuted || !l.isInLine && len(bytes.TrimSpace(line)) > 0
		l.isInLine = l.isInLine && !bytes.HasSuffix(line, []byte("\n"))
	}
}

// endListing takes the page's text, from which another rule may have removed the numbers already.
func (l *lineNumbers) endListing(text []byte) {
	for i, place := range l.found[l.listingStart:] {
		n, _ := wholeNumber(text[min(place.start, len(text)):min(place.end, len(text))])
		l.isRefuted = l.isRefuted || n != l.next-(len(l.found)-l.listingStart)+i
	}
	if l.isRefuted || len(l.found)-l.listingStart < fewestNumberedLines {
		l.found = l.found[:l.listingStart]
	}
	*l = lineNumbers{found: l.found, listingStart: len(l.found)}
}

// without gives a block's text without the line numbers in it. It must be given the blocks in order.
func (l *lineNumbers) without(all string, b *textBlock) string {
	for len(l.found) > 0 && l.found[0].start < b.start {
		l.found = l.found[1:]
	}
	if len(l.found) == 0 || l.found[0].end > b.end || b.spans != nil {
		return all[b.start:b.end]
	}
	var lines []string
	from := b.start
	for ; len(l.found) > 0 && l.found[0].end <= b.end; l.found = l.found[1:] {
		lines, from = append(lines, all[min(from, l.found[0].start):l.found[0].start]), l.found[0].end
	}
	b.link, b.linked = link{}, 0
	return strings.Join(strings.Fields(strings.Join(append(lines, all[from:b.end]), " ")), " ")
}
