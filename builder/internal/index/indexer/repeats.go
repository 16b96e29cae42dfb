package indexer

import (
	"hash/maphash"
	"slices"
	"strings"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
)

// A reference manual repeats inherited members on hundreds of pages. This file saves analysing such a text each time.

const (
	repeatSlots = 1 << 13
	// maxRepeatBytes is the longest text that is remembered.
	maxRepeatBytes = 1 << 10
)

var repeatSeed = maphash.MakeSeed()

// repeatSlot serves all the texts whose hashes lead to it.
type repeatSlot struct {
	// lastMiss is the hash of the last other text. A text is remembered only when it comes a second time.
	lastMiss uint64
	kept     *analyzedText
}

// analyzedText has a text's tokens, and the list of each in a table.
// A text in a script without spaces has no lists, because it has segmented terms too.
type analyzedText struct {
	text      string
	table     *termTable
	tokens    []analysis.Token
	lists     []*growingPostings
	positions int
}

// bytes estimates the memory that the text takes. A nil one takes none.
func (t *analyzedText) bytes() int {
	if t == nil {
		return 0
	}
	return 100 + len(t.text) + 64*len(t.tokens)
}

// repeated gives the analysis of a text that has come before, or nil. The caller must add its occurrences.
func (s *memorySegment) repeated(table *termTable, text string) *analyzedText {
	if len(text) > maxRepeatBytes {
		return nil
	}
	if s.repeats == nil {
		s.repeats = make([]repeatSlot, repeatSlots)
	}
	hash := maphash.String(repeatSeed, text)
	slot := &s.repeats[hash%repeatSlots]
	if slot.kept != nil && slot.kept.table == table && slot.kept.text == text {
		return slot.kept
	}
	if slot.lastMiss != hash {
		slot.lastMiss = hash
		return nil
	}
	t := &analyzedText{text: strings.Clone(text), table: table} // A copy, which does not keep the page alive.
	t.tokens, t.positions = formatv2.Tokenize(make([]analysis.Token, 0, 1+len(text)/4), t.text)
	if !slices.ContainsFunc(t.tokens, func(token analysis.Token) bool { return token.Kind == analysis.Gram }) {
		t.lists = make([]*growingPostings, len(t.tokens))
		for i := range t.tokens {
			t.lists[i] = s.list(table, t.tokens[i].Term)
		}
	}
	s.size += t.bytes() - slot.kept.bytes()
	slot.kept, slot.lastMiss = t, 0
	return t
}
