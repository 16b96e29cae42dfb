package format

import (
	"slices"
	"testing"
)

// Each decoder must refuse a payload, or give something that is safe to use.

func FuzzDictionaryAndPositions(f *testing.F) {
	f.Add(must(EncodeDictionary(richEntries)), examplePositions)
	f.Fuzz(func(t *testing.T, dictionary, positions []byte) {
		entries, err := DecodeDictionary(dictionary, 1000, 3)
		if err != nil {
			return
		}
		block, err := DecodePositions(positions, entries, 0, 1)
		numbers := PostingNumbers(entries, 1)
		for e, entry := range entries {
			for l, list := range entry.Lists {
				if !slices.IsSorted(list.Docs) || slices.Max(list.Docs) >= 1000 || list.Field >= 3 {
					t.Fatalf("accepted %+v", list)
				}
				for i := 0; err == nil && i < len(numbers[e][l]); i++ {
					same(t, len(block.Append(nil, int(numbers[e][l][i]), list.Freqs[i])), int(list.Freqs[i]))
				}
			}
		}
	})
}

func FuzzManifest(f *testing.F) {
	f.Add(must(exampleManifest().Encode()))
	f.Fuzz(func(t *testing.T, payload []byte) {
		m, err := DecodeManifest(payload)
		if err != nil {
			return
		}
		m.EachFile(func(file File, _ Kind) { same(t, ValidName(file.Name), true) })
		for doc := range uint32(m.Documents()) {
			block, _ := m.TextOf(m.DocPassages[doc] + uint32(m.PassageOf(doc, 1000)))
			same(t, m.Text[block].Length > 0, true)
		}
	})
}

func FuzzPassages(f *testing.F) {
	short := *richPassage
	short.Title = "Short"
	f.Add(AppendPassage(AppendPassage(nil, must(EncodePassage(examplePassage))), must(EncodePassage(&short))))
	f.Fuzz(func(t *testing.T, payload []byte) {
		encoded, _ := SplitPassages(payload)
		for _, data := range encoded {
			if passage, err := DecodePassage(data); err == nil {
				for _, line := range JoinLines([]*Passage{passage}) {
					same(t, line.Field != "" && len(line.Spans)%3 == 0 && len(line.Gaps) == len(line.Tokens), true)
				}
			}
		}
	})
}

func FuzzColumn(f *testing.F) {
	f.Add(exampleColumn.Encode(), byte(Keyword))
	f.Add((&Column{Values: []string{NumberValue(1)}, Starts: []uint32{0, 1, 1}, Ordinals: []uint32{0}}).Encode(), byte(Number))
	f.Fuzz(func(t *testing.T, payload []byte, fieldType byte) {
		column, err := DecodeColumn(payload, FieldType(fieldType)%(IP+1), 2)
		for doc := uint32(0); err == nil && doc < 2; doc++ {
			for _, ordinal := range column.Of(doc) {
				same(t, int(ordinal) < len(column.Values), true)
			}
		}
	})
}

func FuzzFile(f *testing.F) {
	file, sound, _ := Pack(TextKind, [][]byte{[]byte("first"), []byte("second")})
	f.Add(sound)
	f.Fuzz(func(t *testing.T, data []byte) {
		same(t, CheckFile(file.Name, data) == nil, slices.Equal(data, sound))
	})
}
