package builder

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/builder/internal/publish"
	"github.com/findling-search/findling/builder/internal/publish/notes"
)

// MergeOptions say which bundles to join and where to.
type MergeOptions struct {
	// Bundles are folders. They must have been built with the same settings, and share no id.
	Bundles []string
	// Out is the folder of the result. It may be one of the bundles.
	Out string
	// Offline adds what a page opened from file:// needs. It is implied if all the bundles have that.
	Offline bool
	// Warn, if set, is told of what went wrong without stopping the work.
	Warn func(message string)
}

// Merge joins bundles into the one that a build of all their documents would give.
func Merge(ctx context.Context, o MergeOptions) (*Summary, error) {
	if len(o.Bundles) == 0 || o.Out == "" {
		return nil, errors.New("a merge needs at least one bundle, and a folder for the result")
	}
	warn := orSilence(o.Warn)
	folder, err := publish.Create(o.Out, warn)
	if err != nil {
		return nil, err
	}
	defer folder.Close()

	var parts []*indexer.Bundle
	var remarks *notes.Notes
	allOffline := true
	for _, dir := range o.Bundles {
		part, err := publish.Read(os.DirFS(dir))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", dir, err)
		}
		if remarks == nil {
			remarks = part.Notes
		} else if keys := remarks.Absorb(part.Notes); keys != nil {
			return nil, fmt.Errorf("%s and %s were built with different settings (%s): build them alike, or search them together through an alias",
				o.Bundles[0], dir, strings.Join(keys, ", "))
		}
		parts, allOffline = append(parts, part.Index), allOffline && part.Entry.Offline
	}

	if err := checkDisjoint(o.Bundles, parts); err != nil {
		return nil, err
	}
	if shard, missing := remarks.MissingShard(); missing {
		warn(fmt.Sprintf("shard %s is not among the bundles, so the result lacks its documents", shard))
	}

	index := newIndex(ctx, remarks.Settings, runtime.GOMAXPROCS(0))
	defer index.Close()
	for i, part := range parts {
		if err := index.AddBundle(part, nil); err != nil {
			return nil, fmt.Errorf("%s: %w", o.Bundles[i], err)
		}
	}
	return generation{o.Out, folder, o.Offline || allOffline, warn}.publish(ctx, index, remarks)
}

func checkDisjoint(dirs []string, parts []*indexer.Bundle) error {
	owners := map[string]int{}
	for i, part := range parts {
		ids, err := part.IDs()
		if err != nil {
			return fmt.Errorf("%s: %w", dirs[i], err)
		}
		for _, id := range ids {
			if owner, taken := owners[id]; taken {
				return fmt.Errorf("%s and %s both have the id %q: to keep both documents, search the bundles together through an alias",
					dirs[owner], dirs[i], id)
			}
			owners[id] = i
		}
	}
	return nil
}
