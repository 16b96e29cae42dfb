package store

import (
	"math"
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/formatv2"
)

// Catalog joins the manifests. Documents are numbered through all the bundles, and fields are joined by name.
type Catalog struct {
	Bundles []*Bundle
	Fields  []*Field
	// Documents and Sections count those of all the bundles.
	Documents, Sections int
	// Settings are the first bundle's, with the synonyms and stop words of all.
	Settings  format.Settings
	Languages []string
	// Affixes has those of each stemmer's language.
	Affixes map[string]formatv2.Affixes
}

// Bundle is one of a catalog's bundles.
type Bundle struct {
	*formatv2.Manifest
	Source Source
	Number int
	// Base is the number of its first document, and End that of the next bundle's.
	Base, End uint32
	// Joined gives the catalog's field for each of the manifest's.
	Joined []*Field
	// Stemmers gives the stemmer of each of the manifest's languages.
	Stemmers []string
	// DocCounts gives the number of documents in each of its languages.
	DocCounts []int

	// averageSection is the mean number of words in a section of the catalog.
	averageSection float64
}

// Field is a field as the first bundle that has it describes it.
type Field struct {
	format.Field
	// Conflict is set where another bundle gives the name to another type or analyzer.
	Conflict bool
	// Norms is BM25's factor for each code of a length.
	Norms [256]float64

	words, documents int
}

func newCatalog(sources []Source, manifests []*formatv2.Manifest) *Catalog {
	c := &Catalog{Settings: manifests[0].Settings, Affixes: map[string]formatv2.Affixes{}}
	c.Settings.Synonyms, c.Settings.StopWords = nil, nil
	for i, m := range manifests {
		b := &Bundle{Manifest: m, Source: sources[i], Number: i, Base: uint32(c.Documents)}
		c.Documents += m.Documents()
		b.End, b.DocCounts = uint32(c.Documents), make([]int, len(m.Languages))
		for doc, language := range m.DocLanguages {
			b.DocCounts[language]++
			c.Sections += format.DecodeLength(m.Sections[doc])
		}
		for f := range m.Fields {
			b.Joined = append(b.Joined, c.join(&m.Fields[f], m.Lengths[f]))
		}
		for l, language := range m.Languages {
			b.Stemmers = append(b.Stemmers, formatv2.StemmerFor(language, m.Affixes[l]))
			if m.Affixes[l] != "" {
				c.Affixes[b.Stemmers[l]] = m.Affixes[l]
			}
			if language != "" && !slices.Contains(c.Languages, language) {
				c.Languages = append(c.Languages, language)
			}
		}
		c.Bundles = append(c.Bundles, b)
		c.Settings.Synonyms = append(c.Settings.Synonyms, m.Settings.Synonyms...)
		c.Settings.StopWords = append(c.Settings.StopWords, m.Settings.StopWords...)
	}
	slices.Sort(c.Languages)
	for _, f := range c.Fields {
		f.setNorms(c.Settings.B)
	}
	words := 0
	for _, f := range c.Fields {
		words += f.words
	}
	for _, b := range c.Bundles {
		b.averageSection = float64(max(words, 1)) / float64(max(c.Sections, 1))
	}
	return c
}

// setNorms departs from BM25 in two ways, both because a long page mostly covers more ground
// and is seldom just wordier. Length above the average counts by its square root,
// and the headings of a page are not set against how many it has.
func (f *Field) setNorms(b float64) {
	if f.Name == format.HeadingsField {
		b = 0
	}
	average := float64(max(f.words, 1)) / float64(max(f.documents, 1))
	for code := range f.Norms {
		ratio := float64(max(format.DecodeLength(byte(code)), 1)) / average
		f.Norms[code] = 1 / (1 - b + b*min(ratio, math.Sqrt(ratio)))
	}
}

func (c *Catalog) join(own *format.Field, lengths []byte) *Field {
	f := c.Field(own.Name)
	if f == nil {
		f = &Field{Field: *own}
		c.Fields = append(c.Fields, f)
	}
	f.Conflict = f.Conflict || f.Type != own.Type || f.Analyzer != own.Analyzer
	var counts [256]int
	for _, code := range lengths {
		counts[code]++
	}
	for code := 1; code < len(counts); code++ {
		f.words, f.documents = f.words+counts[code]*format.DecodeLength(byte(code)), f.documents+counts[code]
	}
	return f
}

// Field finds a field, or gives nil.
func (c *Catalog) Field(name string) *Field {
	for _, f := range c.Fields {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// Stems gives the folded stems of a term in one stemmer's language.
func (c *Catalog) Stems(stemmer, term string) []string {
	return formatv2.Stems(stemmer, c.Affixes[stemmer], term)
}

// BundleOf finds a document's bundle.
func (c *Catalog) BundleOf(doc uint32) *Bundle {
	i := 0
	for doc >= c.Bundles[i].End {
		i++
	}
	return c.Bundles[i]
}

// NumberOf is the bundle's own number for a field, or -1.
func (b *Bundle) NumberOf(f *Field) int { return slices.Index(b.Joined, f) }

// Span gives the part of some sorted documents that lies in the bundle.
func (b *Bundle) Span(docs []uint32) (from, to int) {
	from, _ = slices.BinarySearch(docs, b.Base)
	to, _ = slices.BinarySearch(docs, b.End)
	return from, to
}

// Language is that of one of the bundle's documents.
func (b *Bundle) Language(doc uint32) string { return b.Languages[b.DocLanguages[doc-b.Base]] }

// SectionCount is about the number of a document's sections.
func (b *Bundle) SectionCount(doc uint32) int {
	return max(format.DecodeLength(b.Sections[doc-b.Base]), 1)
}

// SectionLength is the mean length of a document's sections, over that of all sections.
func (b *Bundle) SectionLength(doc uint32) float64 {
	words := 0
	for _, lengths := range b.Lengths {
		if len(lengths) > 0 {
			words += format.DecodeLength(lengths[doc-b.Base])
		}
	}
	return float64(words) / float64(b.SectionCount(doc)) / b.averageSection
}
