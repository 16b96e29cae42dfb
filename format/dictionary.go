package format

import (
	"errors"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/vellum"

	"github.com/findling-search/findling/internal/wire"
)

// NormalWeight is the weight of ordinary text. Weights are stored in twentieths.
const NormalWeight = 20

// Entry is what a dictionary holds for one key. The key says which member is used.
type Entry struct {
	Key string
	// Lists are a term's postings, ordered by field and weight.
	Lists []List
	// Forms are the words under a spelling key, or the inflected terms under a stem key. The stem itself is not listed.
	Forms []string
	// Commonness has, for each word of a spelling key, the bit length of its number of postings.
	Commonness []byte
}

// List holds the documents that have a term in one field, at one weight.
type List struct {
	Field  int
	Weight uint8
	Detail Detail
	Docs   []uint32
	// Freqs is nil where Detail is Documents.
	Freqs []uint32
	// FirstPassages is kept only for very common terms, whose positions are too large to load for
	// an excerpt. It gives each document's first passage that has the term.
	FirstPassages []uint32
}

// Freq is the number of times that the list's i-th document has the term.
func (l *List) Freq(i int) uint32 {
	if l.Freqs == nil {
		return 1
	}
	return l.Freqs[i]
}

// A list's header has, from the lowest bit: two bits of Detail, these flags, and the field's number.
const (
	weightedFlag = 1 << (iota + 2)
	roaringFlag
	passagesFlag
	fieldShift = iota + 2
)

// DecodeDictionary reads one range of the dictionary, for a bundle of so many documents and fields.
func DecodeDictionary(payload []byte, documents, fields int) (entries []Entry, err error) {
	// vellum and roaring may panic on malformed input.
	defer func() {
		if recover() != nil {
			entries, err = nil, ErrCorrupt
		}
	}()
	d := listDecoder{Reader: wire.Reader{Data: payload}, documents: documents, fields: fields}
	fst := d.Take(d.Uvarint())
	entries = make([]Entry, d.Count())
	if d.Bad || readKeys(fst, entries) != nil {
		return nil, ErrCorrupt
	}
	for i := range entries {
		switch entry := &entries[i]; {
		case isSpellingKey(entry.Key):
			entry.Commonness = d.Take(d.Uvarint())
			entry.Forms = make([]string, len(entry.Commonness))
			for j, previous := 0, ""; j < len(entry.Forms); j++ {
				previous = d.FrontCoded(previous)
				entry.Forms[j] = previous
			}
		case isStemKey(entry.Key):
			entry.Forms = make([]string, d.Count())
			for j := range entry.Forms {
				entry.Forms[j] = d.FrontCoded(entry.Key[len(wordSpace):])
			}
		default:
			entry.Lists = make([]List, d.Count())
			for j := range entry.Lists {
				d.list(&entry.Lists[j])
			}
		}
	}
	return entries, corruptUnless(d.Done())
}

func readKeys(data []byte, entries []Entry) error {
	fst, err := vellum.Load(data)
	if err != nil {
		return err
	}
	keys, err := fst.Search(&boundedWalk{steps: (len(entries) + 1) * maxKeyBytes}, nil, nil)
	for i := range entries {
		if err != nil {
			return err
		}
		key, _ := keys.Current()
		entries[i].Key = string(key)
		if len(key) == 0 || i > 0 && entries[i].Key <= entries[i-1].Key {
			return ErrCorrupt
		}
		err = keys.Next()
	}
	if !errors.Is(err, vellum.ErrIteratorDone) {
		return ErrCorrupt
	}
	return nil
}

// boundedWalk accepts every key, but stops a walk that a malformed FST would make endless.
// Its state is the depth.
type boundedWalk struct{ steps int }

func (*boundedWalk) Start() int                { return 0 }
func (*boundedWalk) IsMatch(int) bool          { return true }
func (*boundedWalk) WillAlwaysMatch(int) bool  { return false }
func (w *boundedWalk) CanMatch(depth int) bool { return depth <= maxKeyBytes && w.steps >= 0 }
func (w *boundedWalk) Accept(depth int, _ byte) int {
	w.steps--
	return depth + 1
}

type listDecoder struct {
	wire.Reader
	documents, fields int
	// spare is a shared buffer for short lists, which would otherwise cost an allocation each.
	spare []uint32
}

func (d *listDecoder) numbers(n int) []uint32 {
	if n > len(d.spare) {
		d.spare = make([]uint32, max(n, min(len(d.Data), 1024)))
	}
	numbers := d.spare[:n:n]
	d.spare = d.spare[n:]
	return numbers
}

func (d *listDecoder) uvarints(n int) []uint32 {
	numbers := d.numbers(d.Bounded(n))
	data, at := d.Data, 0
	for i := range numbers {
		if at < len(data) && data[at] < 0x80 {
			numbers[i] = uint32(data[at])
			at++
			continue
		}
		d.Data = data[at:]
		numbers[i] = uint32(d.Uvarint())
		data, at = d.Data, 0
	}
	d.Data = data[at:]
	return numbers
}

func (d *listDecoder) list(l *List) {
	header := d.Uvarint()
	l.Field, l.Detail, l.Weight = header>>fieldShift, Detail(header&3), NormalWeight
	if header&weightedFlag != 0 {
		l.Weight = d.Byte()
	}
	if header&roaringFlag != 0 {
		l.Docs = d.bitmap()
	} else {
		l.Docs = d.uvarints(d.Uvarint())
		for i := 1; i < len(l.Docs); i++ {
			l.Docs[i] += l.Docs[i-1] + 1
		}
	}
	if l.Detail >= Frequencies {
		l.Freqs = d.uvarints(len(l.Docs))
	}
	if header&passagesFlag != 0 {
		l.FirstPassages = d.uvarints(len(l.Docs))
	}
	previous := -1
	for _, doc := range l.Docs {
		if int(doc) <= previous {
			d.Fail()
		}
		previous = int(doc)
	}
	if previous < 0 || previous >= d.documents || l.Field >= d.fields {
		d.Fail()
	}
}

func (d *listDecoder) bitmap() []uint32 {
	// roaring reads multi-byte numbers in place, so it needs an aligned copy.
	data := append([]byte(nil), d.Take(d.Uvarint())...)
	var bitmap roaring.Bitmap
	if _, err := bitmap.FromUnsafeBytes(data); err != nil || bitmap.GetCardinality() > uint64(d.documents) {
		d.Fail()
		return nil
	}
	return bitmap.ToArray()
}
