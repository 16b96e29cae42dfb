package indexer

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/findling-search/findling/builder/internal/index/smallwords"
	"github.com/findling-search/findling/builder/internal/index/variants"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/formatv2"
)

// Result describes a finished bundle.
type Result struct {
	Manifest, Titles format.File
	// Files are all its data files, in order of name.
	Files            []format.File
	Documents, Terms int
	Fields           []format.Field
	// Languages leaves out the unknown one.
	Languages []string
	// NeedsFullEngine is set where typed text needs a stemmer other than English.
	NeedsFullEngine bool
}

// dropped is the new number of a document that is left out of the bundle.
const dropped = ^uint32(0)

// merge holds the state of Finish, which merges the segments into one bundle.
type merge struct {
	out      *output
	segments []segment
	manifest formatv2.Manifest
	// order lists the bundle's documents. numbers[segment][doc] is a document's index in order, or dropped.
	order   []source
	numbers [][]uint32
	// fields are those of the segments, and fieldNumbers gives each its number in the bundle.
	fields       []format.Field
	fieldNumbers []int

	text, columns stream
}

type source struct {
	*docInfo
	segment, doc int32
}

// Finish merges all that was added, and passes each data file to write, concurrently.
// The notes are kept in a file of their own, for Bundle.Notes.
func (w *Writer) Finish(notes []byte, write func(name string, data []byte) error) (Result, error) {
	var sealing errgroup.Group
	first := len(w.segments)
	w.segments = append(w.segments, make([]segment, w.options.Workers)...)
	for i := range w.options.Workers {
		a := <-w.idle
		sealing.Go(func() error { w.segments[first+i] = a.takeSegment(); return nil })
	}
	_ = sealing.Wait() // sealing cannot fail

	jobs, ctx := errgroup.WithContext(w.ctx)
	jobs.SetLimit(w.options.Workers)
	m := &merge{
		out:      &output{ctx: ctx, jobs: jobs, write: write, written: map[format.File]bool{}},
		segments: w.segments, fields: w.fields.fields,
	}
	m.manifest.Settings = w.options.Settings
	terms, err := m.start()
	err = cmp.Or(jobs.Wait(), err, context.Cause(w.ctx))
	if err != nil {
		return Result{}, err
	}
	return m.finish(notes, terms)
}

// start reads the segments, and starts the jobs that write the files.
func (m *merge) start() (terms int, err error) {
	if err := m.orderDocuments(); err != nil {
		return 0, err
	}
	// The vocabulary does not depend on the stored text or the columns, so it is built in parallel with them.
	var words *vocabulary
	var building errgroup.Group
	building.Go(func() (err error) {
		words, err = m.buildVocabulary()
		return err
	})
	if err := cmp.Or(m.writeDocuments(), building.Wait()); err != nil {
		return 0, err
	}
	return words.terms, m.writeTerms(words)
}

func (m *merge) finish(notes []byte, terms int) (Result, error) {
	manifest := &m.manifest
	manifest.Text, manifest.Columns = m.text.blocks(), m.columns.blocks()
	blocks, err := m.out.pack(format.NotesKind, notes)
	if err != nil {
		return Result{}, err
	}
	manifest.Notes = blocks[0].File
	encoded, err := manifest.Encode()
	if err != nil {
		return Result{}, err
	}
	blocks, err = m.out.pack(format.ManifestKind, encoded)
	if err != nil {
		return Result{}, err
	}
	result := Result{Manifest: blocks[0].File, Titles: manifest.Titles, Documents: len(m.order), Terms: terms, Fields: manifest.Fields}
	result.Files = slices.SortedFunc(maps.Keys(m.out.written), func(a, b format.File) int { return cmp.Compare(a.Name, b.Name) })
	for _, language := range manifest.Languages {
		if language != "" && !slices.Contains(result.Languages, language) {
			result.Languages = append(result.Languages, language)
		}
		if stemmer := analysis.StemmerFor(language); stemmer != "" && stemmer != analysis.English {
			result.NeedsFullEngine = true
		}
	}
	return result, nil
}

// orderDocuments numbers the documents by id, and notes their languages.
func (m *merge) orderDocuments() error {
	languages := map[string]int{}
	for s, segment := range m.segments {
		docInfos := segment.documents()
		m.numbers = append(m.numbers, slices.Repeat([]uint32{dropped}, len(docInfos)))
		for doc := range docInfos {
			if !docInfos[doc].dropped {
				m.order = append(m.order, source{&docInfos[doc], int32(s), int32(doc)})
				languages[docInfos[doc].locale] = 0
			}
		}
	}
	slices.SortFunc(m.order, func(a, b source) int {
		if order := cmp.Compare(a.id, b.id); order != 0 {
			return order
		}
		return cmp.Compare(a.origin, b.origin)
	})
	if len(languages) > 256 {
		return fmt.Errorf("the documents declare %d languages, and a bundle can hold 256", len(languages))
	}
	m.manifest.SetLocales(slices.Sorted(maps.Keys(languages)))
	for i, language := range m.manifest.Languages {
		languages[m.manifest.Locales[i]] = i
		m.manifest.SmallWords = append(m.manifest.SmallWords, smallwords.List(language))
		m.manifest.Affixes = append(m.manifest.Affixes, variants.Affixes(language))
	}
	for number, s := range m.order {
		if number > 0 && s.id == m.order[number-1].id {
			return fmt.Errorf("%s: the id %q is also that of %s", s.origin, s.id, m.order[number-1].origin)
		}
		m.numbers[s.segment][s.doc] = uint32(number)
		m.manifest.DocLanguages = append(m.manifest.DocLanguages, byte(languages[s.locale]))
	}
	return nil
}
