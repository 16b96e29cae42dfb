package builder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"os"
	"runtime"
	"slices"

	"github.com/findling-search/findling/builder/internal/command/locate"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/builder/internal/publish/notes"
	"github.com/findling-search/findling/builder/internal/publish/pagefind"
	"github.com/findling-search/findling/builder/internal/source/input"
	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

// BuildOptions say what to index and where to. Only Inputs or Records is needed.
type BuildOptions struct {
	// Inputs are folders and files. "-" stands for Stdin.
	Inputs []string
	Stdin  io.Reader
	// Records yields JSON objects to index beside the inputs.
	Records iter.Seq[[]byte]

	// Out is the bundle's folder. Empty means "findling" inside the first input that is a folder,
	// or else inside the working folder.
	Out string
	// Config is a settings file. Empty means findling.yaml in the working folder, if there is one.
	Config string
	// Overrides are settings of the form "key=value", which win over the file's.
	Overrides []string
	// Mapping is a file with an index mapping in bleve's JSON.
	Mapping string
	// Offline adds what a page opened from file:// needs.
	Offline bool
	// Pagefind also writes the folder "pagefind" beside the bundle, with Pagefind's JavaScript API.
	Pagefind bool
	// Shard, from 1 to Shards, selects one part of the documents, for Merge to join with the others.
	Shard, Shards int
	// Workers is how much runs in parallel, and never shows in the result. Zero means every core.
	Workers int

	// Progress, if set, is told how many of the input files have been read.
	Progress func(done, total int)
	// Warn, if set, is told of what went wrong without stopping the work.
	Warn func(message string)
}

// Build indexes the inputs and publishes the bundle. The same input always gives the same bytes.
func Build(ctx context.Context, o BuildOptions) (*Summary, error) {
	o.Out, o.Warn = cmp.Or(o.Out, locate.DefaultOut(o.Inputs)), orSilence(o.Warn)
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	if err := o.check(); err != nil {
		return nil, err
	}
	s, err := settings.Load(o.Config, o.Mapping, o.Overrides)
	if err != nil {
		return nil, err
	}
	folder, err := publish.Create(o.Out, o.Warn)
	if err != nil {
		return nil, err
	}
	defer folder.Close()

	index := newIndex(ctx, s, o.Workers)
	defer index.Close()
	report, err := input.Read(ctx, input.Options{
		Inputs: o.Inputs, Stdin: o.Stdin, Records: o.Records, Settings: s, Exclude: o.Out,
		Shard: o.Shard, Shards: o.Shards, Workers: o.Workers, Progress: o.Progress, Warn: o.Warn,
	}, index.Add)
	if err != nil {
		return nil, err
	}
	remarks := notes.New(s, report.LeftOut)
	remarks.RankedDown, remarks.Remarks = notes.NewPages(report.RankedDown), notes.NewPages(report.Remarks)
	if o.Shards > 1 {
		remarks.Shards = []notes.Shard{{Part: o.Shard, Of: o.Shards}}
	}
	summary, err := generation{o.Out, folder, o.Offline, o.Warn}.publish(ctx, index, remarks)
	if err != nil || !o.Pagefind {
		return summary, err
	}
	return addPagefind(ctx, summary, slices.Sorted(maps.Keys(report.MetaKeys)))
}

func addPagefind(ctx context.Context, summary *Summary, metaKeys []string) (*Summary, error) {
	compiled, err := loadRuntime(ctx, orSilence(nil))
	if err != nil {
		return nil, err
	}
	changed, err := pagefind.Write(summary.Out, compiled.Pagefind, metaKeys)
	if err != nil {
		return nil, err
	}
	summary.Changed = summary.Changed || changed
	return summary, nil
}

// check runs before the bundle's folder is made, which could otherwise bring a missing input into being.
func (o *BuildOptions) check() error {
	switch {
	case len(o.Inputs) == 0 && o.Records == nil:
		return errors.New("nothing to index: there are neither inputs nor records")
	case (o.Shard != 0 || o.Shards != 0) && (o.Shard < 1 || o.Shard > o.Shards):
		return fmt.Errorf("there is no shard %d of %d: shards count from 1", o.Shard, o.Shards)
	case o.Pagefind && o.Shards > 1:
		return errors.New("the drop-in for Pagefind needs a build of the whole site, not of one shard")
	case o.Workers < 0:
		return fmt.Errorf("there cannot be %d workers", o.Workers)
	}
	out, _ := os.Stat(o.Out)
	for _, path := range o.Inputs {
		if path == "-" {
			continue
		}
		info, err := os.Stat(path)
		if err != nil {
			return textfile.CannotRead(path, err)
		}
		if os.SameFile(info, out) {
			return fmt.Errorf("%s is both an input and the output: the bundle needs a folder of its own", path)
		}
	}
	return nil
}
