package indexer

import (
	"iter"
	"slices"

	"github.com/findling-search/findling/format"
)

// listOverhead is about what a list takes in memory beside its key and data.
const listOverhead = 170

// memorySegment is a segment that is still growing.
type memorySegment struct {
	docInfos []docInfo
	records  [][]byte
	tables   map[tableKey]*termTable
	all      []*postingList
	size     int
	repeats  []repeatSlot

	// The current document's occurrences are chained by list, and written out when it ends.
	touched     []*growingPostings
	occurrences []occurrence
}

// tableKey picks the terms that share a key's prefix and suffix, a field and a weight.
type tableKey struct {
	space  termSpace
	field  int
	weight uint8
}

type termSpace uint8

const (
	wordTerms termSpace = iota
	segmentedTerms
	ownTerms
)

type termTable struct {
	tableKey
	prefix, suffix string
	detail         format.Detail
	lists          map[string]*growingPostings
}

type growingPostings struct {
	postingList
	first, last, freq uint32
}

type occurrence struct{ position, next uint32 }

func (s *memorySegment) table(key tableKey, field *format.Field) *termTable {
	table := s.tables[key]
	if table == nil {
		table = &termTable{tableKey: key, prefix: format.WordKey(""), detail: field.Detail, lists: map[string]*growingPostings{}}
		switch key.space {
		case segmentedTerms:
			table.suffix, table.detail = format.SegmentMark, min(field.Detail, format.Frequencies)
		case ownTerms:
			table.prefix = format.OwnKey(field.Name, "")
		case wordTerms:
		}
		s.tables[key] = table
	}
	return table
}

// list gives a term's postings. The caller must add an occurrence, since they may be new and empty.
func (s *memorySegment) list(table *termTable, term string) *growingPostings {
	l := table.lists[term]
	if l == nil {
		key := table.prefix + term + table.suffix
		l = &growingPostings{postingList: postingList{key: key, field: table.field, weight: table.weight, detail: table.detail}}
		table.lists[key[len(table.prefix):len(key)-len(table.suffix)]] = l
		s.all = append(s.all, &l.postingList)
		s.size += listOverhead + len(key)
	}
	return l
}

// addOccurrence records a term at a position of the current document. Positions must not decrease.
func (s *memorySegment) addOccurrence(l *growingPostings, position int) {
	index := uint32(len(s.occurrences))
	if l.freq == 0 {
		s.touched, l.first = append(s.touched, l), index
	} else {
		s.occurrences[l.last].next = index
	}
	l.last = index
	l.freq++
	s.occurrences = append(s.occurrences, occurrence{position: uint32(position)})
}

// endDocument writes the current document's postings.
func (s *memorySegment) endDocument(info docInfo, encodedRecord []byte) {
	doc := uint32(len(s.docInfos))
	for _, l := range s.touched {
		room := cap(l.data)
		l.startPosting(doc, l.freq)
		for at, previous := l.first, uint32(0); l.freq > 0 && l.detail == format.Positions; l.freq-- {
			o := s.occurrences[at]
			l.data, previous, at = format.AppendPosition(l.data, previous, o.position), o.position, o.next
		}
		l.freq = 0
		s.size += cap(l.data) - room
	}
	s.touched, s.occurrences = s.touched[:0], s.occurrences[:0]
	s.docInfos, s.records = append(s.docInfos, info), append(s.records, encodedRecord)
	s.size += len(encodedRecord)
}

// seal sorts the posting lists, and frees what is needed only for adding documents.
func (s *memorySegment) seal() {
	s.tables, s.repeats, s.touched, s.occurrences = nil, nil, nil, nil
	slices.SortFunc(s.all, compareLists)
}

func (s *memorySegment) documents() []docInfo { return s.docInfos }

func (s *memorySegment) record(doc int) (*record, error) {
	r := decodeRecord(s.records[doc])
	s.records[doc] = nil // each is read once
	return r, nil
}

func (s *memorySegment) lists(bool) iter.Seq2[*postingList, error] {
	return func(yield func(*postingList, error) bool) {
		for _, l := range s.all {
			if !yield(l, nil) {
				return
			}
		}
	}
}
