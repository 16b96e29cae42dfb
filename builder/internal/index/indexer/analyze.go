package indexer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/builder/internal/index/document"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/format/analysis/named"
	"github.com/findling-search/findling/internal/formatv2"
)

// maxSlots keeps a document's positions within 31 bits.
const maxSlots = 1 << (31 - format.SlotBits)

// analyzer turns documents into postings and records, in a segment of its own.
type analyzer struct {
	fields  *fieldTable
	numbers map[*format.Field]int
	words   func(run string) []string
	segment *memorySegment

	// These describe the current document, and are reused for the next.
	record  record
	lines   []format.Line
	slot    int   // the first that is free
	lengths []int // by field
	encoded []byte
	// tokens are those of the current value. They lie in buffer, unless its text is a repeat.
	tokens, buffer []analysis.Token
}

func newAnalyzer(fields *fieldTable, words func(string) []string) *analyzer {
	a := &analyzer{fields: fields, numbers: map[*format.Field]int{}, words: words}
	a.takeSegment()
	return a
}

func (a *analyzer) takeSegment() *memorySegment {
	taken := a.segment
	if taken != nil {
		taken.seal()
	}
	a.segment = &memorySegment{tables: map[tableKey]*termTable{}}
	return taken
}

func (a *analyzer) add(d *document.Document) error {
	a.record = record{
		url: d.URL, title: d.Title, linkShare: shareCode(d.LinkShare), demotion: shareCode(d.Demotion),
		stored: a.record.stored[:0], lengths: a.record.lengths[:0], cells: a.record.cells[:0],
	}
	a.lines, a.slot = a.lines[:0], 0
	clear(a.lengths)
	var field *format.Field
	number := 0
	for i := range d.Values {
		var err error
		if d.Values[i].Field != field {
			field = d.Values[i].Field
			number, err = a.number(field)
		}
		if err == nil {
			err = a.addValue(&d.Values[i], number)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", d.Origin, err)
		}
	}
	for field, length := range a.lengths {
		if length > 0 {
			a.record.lengths = append(a.record.lengths, fieldLength{field, format.EncodeLength(length)})
		}
	}
	var err error
	a.record.passages, a.record.sections, err = splitIntoPassages(d, a.lines)
	if err != nil {
		return err
	}
	a.encoded = a.record.encode(a.encoded[:0])
	// Clone the strings, so that they do not keep the whole source text in memory.
	info := docInfo{id: strings.Clone(d.ID), origin: strings.Clone(d.Origin), locale: strings.Clone(cmp.Or(d.Locale, d.Language))}
	a.segment.endDocument(info, slices.Clone(a.encoded))
	return nil
}

func (a *analyzer) number(field *format.Field) (number int, err error) {
	number, known := a.numbers[field]
	if !known {
		number, err = a.fields.number(field)
		if err != nil {
			return 0, err
		}
		if len(a.numbers) > 4*format.MaxFields {
			clear(a.numbers) // a source may describe its fields anew for each document
		}
		a.numbers[field] = number
		a.lengths = append(a.lengths, make([]int, max(number+1-len(a.lengths), 0))...)
	}
	return number, nil
}

func (a *analyzer) addValue(v *document.Value, number int) error {
	field := v.Field
	if field.Store && !slices.Contains(a.record.stored, number) {
		a.record.stored = append(a.record.stored, number)
	}
	if field.Type != format.Text && field.Type != format.Keyword {
		if field.Column {
			a.record.cells = append(a.record.cells, cell{number, columnValue(v)})
		}
		if field.Store {
			a.lines = append(a.lines, format.Line{Field: field.Name, Text: storedText(v), Path: v.Path})
			a.slot++
		}
		return nil
	}
	if field.Store {
		a.slot = formatv2.SlotOf(&format.Line{Level: levelOf(v)}, a.slot)
	}
	start := a.slot << format.SlotBits
	positions := a.addOwnTerms(v, number, start)
	a.tokens = nil
	if field.HasWords() || field.HasOwnTerms() && field.Type == format.Text {
		positions = max(positions, a.addWords(v, number, start))
	}
	a.lengths[number] += max(a.length(v, positions), min(len(a.tokens), 1)) // a text may be nothing but a symbol
	a.lines = appendLines(a.lines, v, a.tokens, format.SlotsFor(positions))
	a.slot += format.SlotsFor(positions)
	if a.slot >= maxSlots {
		return fmt.Errorf("the document has more than %d blocks of text or %d headings", maxSlots, maxSlots/formatv2.SectionSlots)
	}
	return nil
}

// length is what a value with these positions adds to its field's length. It reads the value's tokens from a.tokens.
func (a *analyzer) length(v *document.Value, positions int) int {
	last := -1
	for i := range a.tokens {
		token := &a.tokens[i]
		// What has a span in a title only surrounds the page's name, so it does not make the title longer.
		isAside := v.Spans != nil && v.Field.Name == format.TitleField &&
			slices.ContainsFunc(v.Spans, func(s document.Span) bool { return s.Start < token.End && token.Start < s.End })
		switch {
		case token.Kind == analysis.Whole && v.Field.HasWords() && !isAside:
			positions++ // count a compound token too, so that the title "C++" is longer than the title "C"
		case token.Kind != analysis.Whole && isAside && token.Position > last:
			positions, last = positions-1, token.Position
		}
	}
	return positions
}

// addOwnTerms adds a value to the field's own dictionary and to its column, and returns the number of positions.
func (a *analyzer) addOwnTerms(v *document.Value, number, start int) (positions int) {
	field := v.Field
	if !field.HasOwnTerms() && !field.Column {
		return 0
	}
	tokens, positions := analysis.Keyword(v.Text)
	if field.Type == format.Text && field.Analyzer != "" {
		tokens, positions = named.Analyze(field.Analyzer, v.Text)
	}
	for _, token := range tokens {
		if field.Column && token.Term != "" {
			a.record.cells = append(a.record.cells, cell{number, token.Term})
		}
		if field.HasOwnTerms() {
			table := a.segment.table(tableKey{ownTerms, number, format.NormalWeight}, field)
			a.segment.addOccurrence(a.segment.list(table, token.Term), start+token.Position)
		}
	}
	if !field.HasOwnTerms() {
		return 0
	}
	return positions
}

// addWords adds a value to the shared word index, and returns the number of positions. It leaves the text's tokens in a.tokens.
func (a *analyzer) addWords(v *document.Value, number, start int) (positions int) {
	if known := a.repeated(v, number); known != nil {
		a.tokens = known.tokens
		if known.lists == nil {
			a.indexWords(v, number, start, a.words)
		}
		for i, l := range known.lists {
			a.segment.addOccurrence(l, start+known.tokens[i].Position)
		}
		return known.positions
	}
	if len(v.Tokens) == 0 {
		positions = a.tokenize(v.Text)
		a.indexWords(v, number, start, a.words)
		return positions
	}
	asOneWord := func(run string) []string { return []string{run} }
	for _, given := range v.Tokens {
		positions += min(max(given.Gap, 0), format.SlotSize)
		length := a.tokenize(given.Text)
		a.indexWords(v, number, start+positions, asOneWord)
		a.tokens, positions = nil, positions+length
	}
	return positions
}

// repeated gives the analysis of a value whose text has come before, if all its words have the normal weight.
func (a *analyzer) repeated(v *document.Value, number int) *analyzedText {
	if len(v.Tokens)+len(v.Spans) > 0 || !v.Field.HasWords() || v.Field.Name == format.TitleField {
		return nil
	}
	return a.segment.repeated(a.segment.table(tableKey{wordTerms, number, format.NormalWeight}, v.Field), v.Text)
}

func (a *analyzer) tokenize(text string) (positions int) {
	// Reserve room for a typical number of tokens. Growing step by step would copy a long text's tokens many times.
	a.buffer, positions = formatv2.Tokenize(slices.Grow(a.buffer[:0], len(text)/4), text)
	a.tokens = a.buffer
	return positions
}

func (a *analyzer) indexWords(v *document.Value, number, start int, toWords func(string) []string) {
	if !v.Field.HasWords() {
		return
	}
	table := a.segment.table(tableKey{wordTerms, number, format.NormalWeight}, v.Field)
	spans, runEnd, isTitle := v.Spans, 0, v.Field.Name == format.TitleField
	for i := range a.tokens {
		token := &a.tokens[i]
		if len(v.Spans) > 0 || isTitle {
			for len(spans) > 0 && spans[0].End <= token.Start {
				spans = spans[1:]
			}
			weight := uint8(format.NormalWeight)
			if len(spans) > 0 && spans[0].Start <= token.Start {
				weight = weightCode(spans[0].Weight)
			}
			if isTitle && token.Kind == analysis.Part {
				weight /= 2 // a page titled RawVec is not the page on Vec
			}
			if weight != table.weight {
				table = a.segment.table(tableKey{wordTerms, number, weight}, v.Field)
			}
		}
		a.segment.addOccurrence(a.segment.list(table, token.Term), start+token.Position)
		if token.Kind == analysis.Gram && i >= runEnd && toWords != nil {
			words, characters := wordsOfRun(a.tokens[i:], toWords)
			runEnd = i + characters
			for _, word := range words {
				segmented := a.segment.table(tableKey{segmentedTerms, number, table.weight}, v.Field)
				a.segment.addOccurrence(a.segment.list(segmented, analysis.Cut(word, analysis.MaxTermBytes)), 0)
			}
		}
	}
}

// wordsOfRun segments the Chinese or Korean characters at the front of tokens, and counts them. Of Korean it gives only
// a noun of one syllable: bigrams find the others, but cannot tell such a noun from a syllable of any word.
func wordsOfRun(tokens []analysis.Token, toWords func(string) []string) (words []string, characters int) {
	if run, characters := leadingRun(tokens, analysis.IsHan); characters > 0 {
		return toWords(run), characters
	}
	run, characters := leadingRun(tokens, formatv2.IsHangul)
	if noun := formatv2.KoreanNoun(run); utf8.RuneCountInString(noun) == 1 {
		words = []string{noun}
	}
	return words, characters
}

// leadingRun gives the characters of one script at the front of tokens.
func leadingRun(tokens []analysis.Token, inScript func(rune) bool) (string, int) {
	var run []byte
	for i, token := range tokens {
		r, size := utf8.DecodeRuneInString(token.Term)
		if token.Kind != analysis.Gram || !inScript(r) {
			return string(run), i
		}
		run = append(run, token.Term[:size]...)
		if size == len(token.Term) {
			return string(run), i + 1
		}
	}
	return string(run), len(tokens)
}

func shareCode(share float64) byte { return byte(math.Round(255 * min(max(share, 0), 1))) }

func weightCode(weight float64) uint8 {
	return uint8(math.Round(min(max(weight, 0), 10) * format.NormalWeight))
}
