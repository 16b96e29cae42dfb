package builder

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"runtime"
	"slices"

	"github.com/findling-search/findling/builder/internal/index/bulk"
	"github.com/findling-search/findling/builder/internal/publish"
)

// UpdateOptions are the choices of Update.
type UpdateOptions struct {
	// Name is what messages call the changes, such as their file's name.
	Name string
	// Warn, if set, is told of what went wrong without stopping the work.
	Warn func(message string)
}

// Update applies changes to the bundle in the folder dir, with the settings that it was built with: all of them or none.
// Changes are JSON Lines: an action (index, create, update or delete) with an _id, then the document if it needs one.
func Update(ctx context.Context, dir string, changes io.Reader, o UpdateOptions) (*Summary, error) {
	warn := orSilence(o.Warn)
	folder, err := publish.Open(dir, warn)
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	old, err := publish.Read(folder.FS())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	changed, err := bulk.Apply(ctx, cmp.Or(o.Name, "changes"), changes, old.Index, old.Notes.Settings, warn)
	if err != nil {
		return nil, err
	}

	index := newIndex(ctx, old.Notes.Settings, runtime.GOMAXPROCS(0))
	defer index.Close()
	err = index.AddBundle(old.Index, func(id string) bool { _, replaced := changed[id]; return replaced })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	for _, id := range slices.Sorted(maps.Keys(changed)) {
		old.Notes.Forget(id)
		if d := changed[id]; d != nil {
			if err := index.Add(d); err != nil {
				return nil, err
			}
		}
	}
	return generation{dir, folder, old.Entry.Offline, warn}.publish(ctx, index, old.Notes)
}
