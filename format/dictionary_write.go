//go:build !wasm

package format

import (
	"bytes"
	"fmt"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/vellum"

	"github.com/findling-search/findling/internal/wire"
)

// Below this many documents, a bitmap's own header outweighs what it saves.
const minBitmapDocs = 64

// EncodeDictionary writes one range of the dictionary: an FST of its keys, then their entries in order.
func EncodeDictionary(entries []Entry) ([]byte, error) {
	var keys bytes.Buffer
	fst, err := vellum.New(&keys, &vellum.BuilderOpts{Encoder: 1, RegistryTableSize: 256, RegistryMRUSize: 2})
	if err != nil {
		return nil, err
	}
	size := 0
	for i := range entries {
		for _, l := range entries[i].Lists {
			size += 4 + len(l.Docs) + len(l.Freqs) + len(l.FirstPassages)
		}
	}
	body := make([]byte, 0, size+size/2)
	for i := range entries {
		entry := &entries[i]
		if len(entry.Key) > maxKeyBytes {
			return nil, fmt.Errorf("the term %.40q… is longer than %d bytes", entry.Key, maxKeyBytes)
		}
		if err := fst.Insert([]byte(entry.Key), 0); err != nil {
			return nil, err
		}
		body, err = appendEntry(body, entry)
		if err != nil {
			return nil, err
		}
	}
	if err := fst.Close(); err != nil {
		return nil, err
	}
	out := append(wire.AppendUvarint(nil, keys.Len()), keys.Bytes()...)
	return append(wire.AppendUvarint(out, len(entries)), body...), nil
}

func appendEntry(out []byte, entry *Entry) (_ []byte, err error) {
	switch {
	case isSpellingKey(entry.Key):
		out = append(wire.AppendUvarint(out, len(entry.Commonness)), entry.Commonness...)
		previous := ""
		for _, word := range entry.Forms {
			out, previous = wire.AppendFrontCoded(out, previous, word), word
		}
	case isStemKey(entry.Key):
		out = wire.AppendUvarint(out, len(entry.Forms))
		for _, form := range entry.Forms {
			out = wire.AppendFrontCoded(out, entry.Key[len(wordSpace):], form)
		}
	default:
		out = wire.AppendUvarint(out, len(entry.Lists))
		for i := 0; i < len(entry.Lists) && err == nil; i++ {
			out, err = appendList(out, &entry.Lists[i])
		}
	}
	return out, err
}

func appendList(out []byte, l *List) ([]byte, error) {
	bitmap, err := smallerBitmap(l.Docs)
	if err != nil {
		return nil, err
	}
	header := l.Field<<fieldShift | int(l.Detail)
	if bitmap != nil {
		header |= roaringFlag
	}
	if l.FirstPassages != nil {
		header |= passagesFlag
	}
	if l.Weight == NormalWeight {
		out = wire.AppendUvarint(out, header)
	} else {
		out = append(wire.AppendUvarint(out, header|weightedFlag), l.Weight)
	}
	if bitmap != nil {
		out = append(wire.AppendUvarint(out, len(bitmap)), bitmap...)
	} else {
		out = wire.AppendUvarint(out, len(l.Docs))
		next := uint32(0)
		for _, doc := range l.Docs {
			out, next = wire.AppendUvarint(out, int(doc-next)), doc+1
		}
	}
	for _, numbers := range [][]uint32{l.Freqs, l.FirstPassages} {
		for _, n := range numbers {
			out = wire.AppendUvarint(out, int(n))
		}
	}
	return out, nil
}

// smallerBitmap returns docs as a roaring bitmap if that takes at most half a byte for each, and otherwise nil.
func smallerBitmap(docs []uint32) ([]byte, error) {
	if len(docs) < minBitmapDocs {
		return nil, nil
	}
	bitmap := roaring.BitmapOf(docs...)
	bitmap.RunOptimize()
	if bitmap.GetSerializedSizeInBytes() > uint64(len(docs))/2 {
		return nil, nil
	}
	return bitmap.ToBytes()
}
