package format

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The worked example of docs/format.md: document 0 is "tea", and document 1 is "teas" and "tea tea".
var (
	exampleEntries = []Entry{
		{Key: WordKey("tea"), Lists: []List{{Field: 2, Weight: NormalWeight, Detail: Positions, Docs: []uint32{0, 1}, Freqs: []uint32{1, 2}}}},
		{Key: StemKey("tea", "en"), Forms: []string{"teas"}},
		{Key: WordKey("teas"), Lists: []List{{Field: 2, Weight: NormalWeight, Detail: Positions, Docs: []uint32{1}, Freqs: []uint32{1}}}},
	}
	examplePositions = slices.Concat(AppendPosition(nil, 0, 0), AppendPosition(nil, 0, 256), AppendPosition(nil, 256, 257), AppendPosition(nil, 0, 0))
	examplePassage   = &Passage{ID: "b", URL: "b", Title: "B", Lines: []Line{{Field: "body", Text: "teas"}, {Field: "body", Text: "tea tea"}}}
	exampleColumn    = &Column{Values: []string{"green", "grey"}, Starts: []uint32{0, 1, 3}, Ordinals: []uint32{1, 0, 1}}
)

func TestTheWorkedExampleIsWhatIsWritten(t *testing.T) {
	manual := strings.Join(strings.Fields(string(must(os.ReadFile("../docs/format.md")))), " ")
	dictionary := must(EncodeDictionary(exampleEntries))
	_, file, _ := Pack(DictionaryKind, [][]byte{dictionary})
	for name, payload := range map[string][]byte{
		"header": file[:HeaderSize], "entries": dictionary[1+dictionary[0]:],
		"passage": must(EncodePassage(examplePassage)), "column": exampleColumn.Encode(),
	} {
		if want := fmt.Sprintf("%s: % x ", name, payload); !strings.Contains(manual, want) {
			t.Errorf("docs/format.md should have %q", want)
		}
	}
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("read  %+v\nwrote %+v", got, want)
	}
}

func everyDocument(n int) (docs []uint32) {
	for doc := range uint32(n) {
		docs = append(docs, doc)
	}
	return docs
}

var richEntries = slices.Concat([]Entry{
	{Key: OwnKey("tags", "Red"), Lists: []List{{Field: 1, Weight: 7, Detail: Documents, Docs: everyDocument(900)}}},
	{Key: SpellingKeys("tea")[0], Forms: []string{"tea", "ten"}, Commonness: []byte{3, 1}},
}, exampleEntries, []Entry{
	{Key: WordKey("the"), Lists: []List{{Weight: NormalWeight, Detail: Frequencies, Docs: []uint32{5, 999}, Freqs: []uint32{300, 1}, FirstPassages: []uint32{0, 200}}}},
})

var richPassage = &Passage{ID: "a", URL: "a/", Title: strings.Repeat("long ", 20_000), Heading: "H", Anchor: "h", Lines: []Line{
	{Field: "headings", Text: "One", Level: 2, Anchor: "one"}, {}, {Field: "body", Text: "…", Continued: true},
	{Field: "x", Path: []int{0, 70_000}, Spans: []int{0, 300, 200}, Tokens: []string{"t"}, Gaps: []int{1}},
}}

func exampleManifest() *Manifest {
	blocks := func(kind Kind, payloads ...[]byte) []Block { _, _, blocks := Pack(kind, payloads); return blocks }
	return &Manifest{
		Settings:  Settings{K1: 1.5, B: 0.25, Synonyms: [][]string{{"a", "b"}}, StopWords: []string{"the"}, Rank: "[]", BaseURL: "/", DefaultField: "body"},
		Fields:    []Field{{Name: "body", Analyzer: "en", Detail: Positions, Store: true, InAll: true, Weight: 2.5}, {Name: "n", Type: Number, Column: true, Sort: true}},
		Languages: []string{"", "en"}, DocLanguages: []byte{0, 1}, LinkShares: []byte{0, 255}, Lengths: [][]byte{{1, 3}, nil},
		RangeKeys: []string{"", "wt"}, Dictionary: blocks(DictionaryKind, []byte("a"), []byte("b")),
		Positions:   [][]Block{blocks(PositionsKind, nil, []byte("c"))},
		DocPassages: []uint32{0, 1, 3}, PassageSlots: []uint32{0, 0, 300}, TextPassages: []uint32{0, 3}, Text: blocks(TextKind, []byte("d")),
		Columns: blocks(ColumnKind, nil, []byte("e")), Titles: blocks(TitlesKind, []byte("f"))[0].File, Notes: blocks(NotesKind, []byte("g"))[0].File,
	}
}

func TestEachStructureReadsBack(t *testing.T) {
	same(t, must(DecodeDictionary(must(EncodeDictionary(richEntries)), 1000, 3)), richEntries)
	same(t, must(DecodePassage(must(EncodePassage(richPassage)))), richPassage)
	same(t, must(DecodeColumn(exampleColumn.Encode(), Keyword, 2)), exampleColumn)
	same(t, must(DecodeManifest(must(exampleManifest().Encode()))), exampleManifest())
	same(t, must(DecodePositions(examplePositions, exampleEntries, 0, 1)).Append(nil, 1, 2), []uint32{256, 257})
}

func TestNumbersKeepTheirOrder(t *testing.T) {
	numbers := []float64{-math.MaxFloat64, -2, -0.5, 0, 1e-300, 3, math.MaxFloat64}
	for i, n := range numbers {
		same(t, ValueNumber(NumberValue(n)), n)
		if i > 0 && NumberValue(numbers[i-1]) >= NumberValue(n) {
			t.Errorf("%v does not sort before %v", numbers[i-1], n)
		}
	}
	for words := 0; words < 500_000; words += 1 + words/50 {
		if got := DecodeLength(EncodeLength(words)); got > words || words-got > words/16 {
			t.Fatalf("a length of %d reads back as %d", words, got)
		}
	}
}

func TestEveryDamagedByteOfAFileIsNoticed(t *testing.T) {
	file, data, blocks := Pack(TextKind, [][]byte{[]byte("first"), nil, []byte("second")})
	same(t, []any{CheckFile(file.Name, data), string(must(Unpack(blocks[2], data)))}, []any{nil, "second"})
	for i := range data {
		altered := bytes.Clone(data)
		altered[i] ^= 4
		if !errors.Is(CheckFile(file.Name, altered), ErrCorrupt) || !errors.Is(CheckFile(file.Name, data[:i]), ErrCorrupt) {
			t.Errorf("damage at byte %d goes unnoticed", i)
		}
	}
}

func TestOtherVersionsAreToldFromDamage(t *testing.T) {
	for version, want := range map[byte]error{Version - 1: ErrTooOld, Version + 1: ErrTooNew, 0xc1: ErrCorrupt} {
		payload := must(exampleManifest().Encode())
		payload[3] = version // after the array's header
		_, err := DecodeManifest(payload)
		same(t, err, want)
	}
}
