package indexer

import (
	"cmp"
	"encoding/binary"
	"iter"

	"github.com/findling-search/findling/format"
)

// segment is a set of documents with their postings. The documents are numbered from 0, in any order.
type segment interface {
	documents() []docInfo
	record(doc int) (*record, error)
	// lists gives the postings in order of key. A list's data may be left out unless withData is set.
	lists(withData bool) iter.Seq2[*postingList, error]
}

// docInfo is the part of a document that stays in memory until the build ends.
type docInfo struct {
	id, origin, locale string
	dropped            bool
}

// postingList is a segment's postings for one key, field and weight.
type postingList struct {
	key    string
	field  int
	weight uint8
	detail format.Detail
	// docs counts the postings, and positions their positions.
	docs, positions int
	// data has, for each document, the difference from the previous document's number, the frequency and the positions.
	data    []byte
	lastDoc uint32
}

func compareLists(a, b *postingList) int { return cmp.Compare(a.key, b.key) }

// startPosting starts a posting. The caller appends its positions to data.
func (l *postingList) startPosting(doc, freq uint32) {
	l.data = binary.AppendUvarint(binary.AppendUvarint(l.data, uint64(doc-l.lastDoc)), uint64(freq))
	l.lastDoc = doc
	l.docs++
	if l.detail == format.Positions {
		l.positions += int(freq)
	}
}

// posting is one document of a list.
type posting struct {
	doc, freq uint32
	positions []byte
}

func (l *postingList) postings(yield func(posting) bool) {
	var p posting
	for data := l.data; len(data) > 0; {
		step, n := binary.Uvarint(data)
		freq, m := binary.Uvarint(data[n:])
		p.doc, p.freq, data = p.doc+uint32(step), uint32(freq), data[n+m:]
		if l.detail == format.Positions {
			length := format.SkipPositions(data, int(freq))
			p.positions, data = data[:length], data[length:]
		}
		if !yield(p) {
			return
		}
	}
}
