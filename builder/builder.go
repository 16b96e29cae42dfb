// Package builder turns sites and records into bundles, and maintains them.
//
// Every change to a bundle is all or nothing: after an error, a cancelled context or a crash,
// readers find the old generation or the new one, whole.
package builder

import (
	"context"
	"io/fs"

	"github.com/findling-search/findling/builder/internal/index/chinese"
	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/builder/internal/publish/assets"
	"github.com/findling-search/findling/builder/internal/publish/notes"
	"github.com/findling-search/findling/builder/internal/source/settings"
)

// ErrLocked is wrapped by the error of a writer that finds another at work on the same bundle.
var ErrLocked = publish.ErrLocked

// Summary describes a bundle that has just been written.
type Summary struct {
	// Out is the bundle's folder.
	Out string `json:"out"`
	// Generation names the index by its content.
	Generation string `json:"generation"`
	Documents  int    `json:"documents"`
	// LeftOut counts the pages that were read but not indexed, such as redirects.
	LeftOut int `json:"leftOut"`
	// LeftOutBecause counts them by reason. RankedDownBecause counts the pages that give way to others, such as listings of source code.
	// The reasons are sentences for people, and may change.
	LeftOutBecause    map[string]int `json:"leftOutBecause,omitempty"`
	RankedDownBecause map[string]int `json:"rankedDownBecause,omitempty"`

	Languages []string `json:"languages"`
	// Files and Bytes measure the index, without engines, scripts and earlier generations.
	Files int `json:"files"`
	Bytes int `json:"bytes"`
	// Changed is false if the bundle was already up to date, in which case no file was written.
	Changed bool `json:"changed"`
}

// RollbackOptions are the choices of Rollback.
type RollbackOptions struct {
	// Generation is the kept generation to return to. Empty means the one before the current.
	Generation string
	// Warn, if set, is told of what went wrong without stopping the work.
	Warn func(message string)
}

// Rollback returns the bundle in the folder dir to an earlier generation, and says which.
func Rollback(ctx context.Context, dir string, o RollbackOptions) (generation string, err error) {
	folder, err := publish.Open(dir, orSilence(o.Warn))
	if err != nil {
		return "", err
	}
	defer folder.Close()
	return folder.Rollback(ctx, o.Generation)
}

// Verify checks every file of a bundle, those of earlier generations too. Its error names each bad one on a line of its own.
func Verify(ctx context.Context, bundle fs.FS) error {
	return publish.Verify(ctx, bundle)
}

func orSilence(warn func(string)) func(string) {
	if warn == nil {
		return func(string) {}
	}
	return warn
}

// loadRuntime is a variable so that tests can publish a small one.
var loadRuntime = assets.Load

// generation is the work that Build, Update and Merge share: an index on its way into a locked folder.
type generation struct {
	out     string
	folder  *publish.Writer
	offline bool
	warn    func(string)
}

func newIndex(ctx context.Context, s *settings.Settings, workers int) *indexer.Writer {
	return indexer.New(ctx, indexer.Options{Settings: s.Engine(), Words: chinese.New(s.UserDictionary).Words, Workers: workers})
}

func (g generation) publish(ctx context.Context, index *indexer.Writer, remarks *notes.Notes) (*Summary, error) {
	result, err := index.Finish(remarks.Marshal(), g.folder.Put)
	if err != nil {
		return nil, err
	}
	if err := checkRank(remarks.Settings.Rank, result.Fields, g.warn); err != nil {
		return nil, err
	}
	runtime, err := loadRuntime(ctx, g.warn)
	if err != nil {
		return nil, err
	}
	if runtime.Warning != "" {
		g.warn(runtime.Warning)
	}
	files, stemmers := runtime.FilesFor(result.Languages)
	outcome, err := g.folder.Commit(ctx, publish.Release{
		Index: result, Runtime: runtime.Names, RuntimeFiles: files, Stemmers: stemmers, Offline: g.offline, Keep: remarks.Settings.Keep,
	})
	if err != nil {
		return nil, err
	}
	summary := &Summary{
		Out: g.out, Generation: outcome.Generation, Changed: outcome.Changed,
		Documents: result.Documents, Languages: append([]string{}, result.Languages...), Files: len(result.Files),
	}
	for _, file := range result.Files {
		summary.Bytes += file.Size
	}
	summary.LeftOut, summary.LeftOutBecause, summary.RankedDownBecause = len(remarks.LeftOut), remarks.LeftOut.Counts(), remarks.RankedDown.Counts()
	return summary, nil
}
