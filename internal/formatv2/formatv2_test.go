package formatv2

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/findling-search/findling/format"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func list(docs, freqs []uint32) []format.List {
	return []format.List{{Field: 2, Weight: format.NormalWeight, Detail: format.Positions, Docs: docs, Freqs: freqs}}
}

// exampleRange is the worked example of docs/format.md: document 0 is "tea", and document 1 is "teas" and "tea tea".
func exampleRange() *Range {
	return &Range{
		Entries: []format.Entry{
			{Key: format.WordKey("tea"), Lists: list([]uint32{0, 1}, []uint32{1, 2})},
			{Key: format.StemKey("tea", "en"), Forms: []string{"teas"}},
			{Key: format.WordKey("teas"), Lists: list([]uint32{1}, []uint32{1})},
		},
		Inline: Positions{Slots: []uint32{0, 1, 1, 0}, Offsets: []byte{0, 0, 1, 0}},
	}
}

func TestTheWorkedExampleIsWhatIsWritten(t *testing.T) {
	manual := strings.Join(strings.Fields(string(must(os.ReadFile("../../docs/format.md")))), " ")
	dictionary, offsets, _, err := exampleRange().Encode()
	same(t, err, nil)
	for name, payload := range map[string][]byte{"slots": dictionary[1+dictionary[0]:], "offsets": offsets} {
		if want := fmt.Sprintf("%s: % x ", name, payload); !strings.Contains(manual, want) {
			t.Errorf("docs/format.md should have %q", want)
		}
	}
}

// richRange has slots in far sections, and a common list.
func richRange() *Range {
	r := exampleRange()
	r.Inline.Slots = []uint32{15, 17, 70_000, 16}
	common := list([]uint32{0, 1}, []uint32{2, 1})
	common[0].FirstPassages = []uint32{0, 3}
	r.Entries = append(r.Entries, format.Entry{Key: format.WordKey("the"), Lists: common})
	r.Common = Positions{Slots: []uint32{31, 32, 500}, Offsets: []byte{255, 0, 7}}
	return r
}

func TestARangeReadsAsItWasWritten(t *testing.T) {
	want := richRange()
	dictionary, offsets, common, err := want.Encode()
	same(t, err, nil)
	got := must(DecodeRange(dictionary, 2, 3))
	got.Inline.Offsets, got.Common = must(got.DecodeOffsets(offsets)), must(got.DecodeCommon(common))
	same(t, got, want)

	_, shortRange := DecodeRange(dictionary[:len(dictionary)-1], 2, 3)
	_, shortOffsets := got.DecodeOffsets(offsets[1:])
	_, longCommon := got.DecodeCommon(append(common, 0))
	same(t, []error{shortRange, shortOffsets, longCommon}, []error{format.ErrCorrupt, format.ErrCorrupt, format.ErrCorrupt})
}

func exampleManifest() *Manifest {
	blocks := func(kind format.Kind, payloads ...string) []format.Block {
		var all [][]byte
		for _, payload := range payloads {
			all = append(all, []byte(payload))
		}
		_, _, blocks := format.Pack(kind, all)
		return blocks
	}
	first, second := blocks(format.DictionaryKind, "a", "b"), blocks(format.DictionaryKind, "c", "")
	return &Manifest{
		Manifest: format.Manifest{
			Settings:  format.Settings{K1: 1.2, B: 0.75, Synonyms: [][]string{{"a", "b"}}, StopWords: []string{"of"}, BaseURL: "/docs/"},
			Fields:    []format.Field{{Name: "body", Detail: format.Positions, Store: true, InAll: true, Weight: 1}},
			Languages: []string{"pl", "zh"}, DocLanguages: []byte{1, 0}, LinkShares: []byte{0, 9}, Lengths: [][]byte{{3, 4}},
			RangeKeys: []string{"", "wm"}, Dictionary: []format.Block{first[0], second[0]},
			DocPassages: []uint32{0, 2, 3}, PassageSlots: []uint32{0, 48, 0}, TextPassages: []uint32{0, 3}, Text: blocks(format.TextKind, "t"),
			Columns: blocks(format.ColumnKind, "c"), Titles: blocks(format.TitlesKind, "l")[0].File, Notes: blocks(format.NotesKind, "n")[0].File,
		},
		Version: Version, Locales: []string{"pl", "zh-tw"}, Demotions: []byte{200, 0}, Sections: []byte{4, 1},
		SmallWords: []string{" i ", " 的 "}, Affixes: []Affixes{" -ami ", ""}, HanVariantTable: " 发發髮 网網",
		Offsets: []format.Block{first[1], second[1]}, Common: []format.Block{{}, blocks(format.PositionsKind, "p")[0]},
	}
}

func TestAManifestReadsAsItWasWritten(t *testing.T) {
	payload := must(exampleManifest().Encode())
	got := must(DecodeManifest(payload))
	same(t, got, exampleManifest())
	same(t, []string{got.HanVariants("发"), got.HanVariants("网"), got.HanVariants("發")}, []string{"發髮", "網", ""})
	for end := range payload {
		if _, err := DecodeManifest(payload[:end]); !errors.Is(err, format.ErrCorrupt) {
			t.Errorf("its first %d bytes give %v", end, err)
		}
	}
	if _, err := format.DecodeManifest(payload); !errors.Is(err, format.ErrTooNew) {
		t.Errorf("a reader of version 1 says %v", err)
	}
}

func TestAHeadingStartsASection(t *testing.T) {
	lines := []format.Line{{}, {Level: 2}, {}, {Level: 3}}
	var indexes []int
	for _, slot := range []int{5, 16, 17, 32, 33} {
		indexes = append(indexes, (&Manifest{Version: Version}).LineAt(lines, 5, slot))
	}
	same(t, indexes, []int{0, 1, 2, 3, 4})
}

func FuzzManifest(f *testing.F) {
	f.Add(must(exampleManifest().Encode()))
	f.Fuzz(func(t *testing.T, payload []byte) {
		if m, err := DecodeManifest(payload); err == nil && (len(m.Common) != len(m.RangeKeys) || len(m.Locales) != len(m.Languages)) {
			t.Errorf("an inconsistent manifest was read: %+v", m)
		}
	})
}

func FuzzRange(f *testing.F) {
	dictionary, _, common, _ := richRange().Encode()
	f.Add(dictionary, common)
	f.Fuzz(func(t *testing.T, dictionary, common []byte) {
		r, err := DecodeRange(dictionary, 2, 3)
		if err != nil {
			return
		}
		if positions, err := r.DecodeCommon(common); err == nil && len(positions.Slots) != len(positions.Offsets) {
			t.Errorf("%d slots have %d offsets", len(positions.Slots), len(positions.Offsets))
		}
	})
}
