package indexer

import (
	"cmp"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
)

// BundleFile is a data file, with the name of its kind.
type BundleFile struct {
	format.File
	Kind string
}

var kindNames = map[format.Kind]string{
	format.DictionaryKind: "dictionary", format.PositionsKind: "positions", format.TextKind: "text",
	format.ColumnKind: "columns", format.TitlesKind: "titles", format.NotesKind: "notes",
}

// Files lists every data file once, in order of name.
func (b *Bundle) Files() []BundleFile {
	files := []BundleFile{{b.file, "manifest"}}
	b.manifest.EachFile(func(file format.File, kind format.Kind) { files = append(files, BundleFile{file, kindNames[kind]}) })
	slices.SortFunc(files, func(a, b BundleFile) int { return cmp.Compare(a.Name, b.Name) })
	return slices.Compact(files)
}

// Version is the bundle's format version.
func (b *Bundle) Version() int { return b.manifest.Version }

// Statistics sum up a bundle.
type Statistics struct {
	Documents, Terms int
	// Languages counts documents. The unknown language is "".
	Languages map[string]int
	Commonest []TermCount
}

// TermCount is a word and the number of documents that have it.
type TermCount struct {
	Term      string
	Documents int
}

// Statistics reads the whole dictionary, to count the terms and to find the top most frequent words.
func (b *Bundle) Statistics(top int) (Statistics, error) {
	m := b.manifest
	s := Statistics{Documents: m.Documents(), Languages: map[string]int{}}
	for _, language := range m.DocLanguages {
		s.Languages[m.Languages[language]]++
	}
	for r := range m.Dictionary {
		read, err := b.readRange(r, false)
		if err != nil {
			return Statistics{}, err
		}
		for _, entry := range read.Entries {
			if len(entry.Lists) > 0 {
				s.Terms++
			}
			if term, isWord := format.KeyWord(entry.Key); isWord {
				var docs []uint32
				for _, l := range entry.Lists {
					docs = append(docs, l.Docs...)
				}
				slices.Sort(docs)
				s.Commonest = append(s.Commonest, TermCount{analysis.Spelling(term), len(slices.Compact(docs))})
			}
		}
		slices.SortStableFunc(s.Commonest, func(a, b TermCount) int { return cmp.Compare(b.Documents, a.Documents) })
		s.Commonest = s.Commonest[:min(max(top, 0), len(s.Commonest))]
	}
	return s, nil
}
