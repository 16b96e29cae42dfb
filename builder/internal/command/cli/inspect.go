package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/findling-search/findling/builder/internal/command/locate"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

const commonestTerms = 15

func inspectCommand(c *console) *cobra.Command {
	var page string
	command := &cobra.Command{
		Use:   "inspect BUNDLE",
		Short: "Show what a bundle holds, or what became of one page",
		Example: `  findling inspect public/findling
  findling inspect public/findling --page guide/install.html`,
		Args: arguments("BUNDLE"),
		RunE: runE(func(ctx context.Context, args []string) error {
			dir, err := locate.FS(ctx, args[0])
			if err != nil {
				return err
			}
			bundle, err := publish.Read(dir)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			out := report{tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)}
			defer out.Flush()
			if page != "" {
				return out.page(bundle, page)
			}
			return out.bundle(bundle, dir)
		}),
	}
	command.Flags().StringVar(&page, "page", "", "show what was indexed for the page or record `ID`, and why it was left out or ranked down")
	return command
}

// report prints aligned tables.
type report struct{ *tabwriter.Writer }

func (r report) row(cells ...string) {
	for i, cell := range cells {
		cells[i] = printable(cell)
	}
	fmt.Fprintln(r, strings.TrimRight(strings.Join(cells, "\t"), "\t"))
}

func (r report) heading(title string) { fmt.Fprintf(r, "\n%s\n", title) }

func (r report) bundle(b *publish.Published, dir fs.FS) error {
	statistics, err := b.Index.Statistics(commonestTerms)
	if err != nil {
		return err
	}
	r.row("Generation", b.Entry.Generation)
	for _, earlier := range b.Entry.Previous {
		if earlier.Withdrawn {
			r.row("Rolled back", earlier.Generation)
		} else {
			r.row("Earlier", earlier.Generation)
		}
	}
	for _, shard := range b.Notes.Shards {
		r.row("Shard", shard.String())
	}
	r.row("Documents", withCommas(statistics.Documents))
	r.row("Terms", withCommas(statistics.Terms))
	r.counts("Languages", statistics.Languages)
	r.counts("Left out", b.Notes.LeftOut.Counts())
	r.counts("Ranked down", b.Notes.RankedDown.Counts())
	r.counts("Remarks", b.Notes.Remarks.Counts())

	r.heading("Fields")
	for _, field := range b.Index.Fields() {
		r.row("", field.Name, field.Type.String(), strings.Join(fieldTraits(field), ", "))
	}
	r.heading("Commonest terms, and their documents")
	for _, term := range statistics.Commonest {
		r.row("", term.Term, withCommas(term.Documents))
	}
	r.sizes(b, dir)
	return nil
}

func (r report) counts(title string, counts map[string]int) {
	if len(counts) > 0 {
		r.heading(title)
	}
	for _, name := range largestFirst(counts) {
		r.row("", cmp.Or(name, "unknown"), withCommas(counts[name]))
	}
}

func largestFirst(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}

func fieldTraits(f format.Field) (traits []string) {
	isText := f.Type == format.Text || f.Type == format.Keyword
	for _, trait := range []struct {
		holds bool
		name  string
	}{
		{f.Analyzer != "", "analyzer " + f.Analyzer},
		{isText && f.Detail == format.NotIndexed, "not indexed"},
		{isText && f.Detail == format.Documents, "documents only"},
		{isText && f.Detail == format.Frequencies, "no positions"},
		{f.HasWords() && f.InAll, fmt.Sprintf("searched with weight %g", f.Weight)},
		{f.Store, "stored"},
		{f.Column, "column"},
		{f.Facet, "facet"},
		{f.Sort, "sort"},
	} {
		if trait.holds {
			traits = append(traits, trait.name)
		}
	}
	return traits
}

func (r report) sizes(b *publish.Published, dir fs.FS) {
	sizes, files, total := map[string]int{}, map[string]int{}, 0
	for _, file := range b.Index.Files() {
		sizes[file.Kind] += file.Size
		files[file.Kind]++
		total += file.Size
	}
	r.heading("Index")
	for _, kind := range largestFirst(sizes) {
		r.row("", kind, byteSize(sizes[kind]), fmt.Sprintf("%d%%", 100*sizes[kind]/total), pluralize(files[kind], "file"))
	}
	r.row("", "in all", byteSize(total), "100%", pluralize(len(b.Index.Files()), "file"))

	r.heading("Runtime")
	runtime := b.Entry.Runtime
	notes := map[string]string{
		runtime.FullEngine:  "the complete engine, for requests that the starter cannot answer",
		runtime.AllStemmers: "every stemmer, for searching other bundles with this one",
	}
	notes[runtime.Engine] = "the engine that readers start with"
	for name := range strings.FieldsSeq(b.Entry.Stemmers) {
		notes[name] = "a stemmer that readers load with it"
	}
	for _, name := range append([]string{entry.SearchBoxName, entry.LibraryName, runtime.Worker}, slices.Compact(b.Entry.Engines())...) {
		r.row("", name, sizeOf(dir, name), notes[name])
	}
}

func sizeOf(dir fs.FS, name string) string {
	file, err := dir.Open(name)
	if err != nil {
		return "unreadable"
	}
	defer file.Close()
	size, err := io.Copy(io.Discard, file) // A file behind a URL has no Stat.
	if err != nil {
		return "unreadable"
	}
	return byteSize(int(size))
}
