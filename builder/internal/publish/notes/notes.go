// Package notes is what a bundle remembers of its build, for later updates, merges and inspections.
package notes

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/findling-search/findling/builder/internal/source/settings"
	"github.com/findling-search/findling/format"
)

// Notes are deployed with the bundle, so they know a page only by a hash of its id.
type Notes struct {
	Settings *settings.Settings
	// Shards lists the parts of a build that the bundle holds, unless it holds them all.
	Shards []Shard
	// LeftOut and RankedDown give the reason for each such page. Remarks has what else was decided about a page.
	LeftOut, RankedDown, Remarks Pages
}

type stored struct {
	Settings   json.RawMessage `json:"settings"`
	LeftOut    storedPages     `json:"leftOut"`
	RankedDown storedPages     `json:"rankedDown,omitempty"`
	Remarks    storedPages     `json:"remarks,omitempty"`
	Shards     []Shard         `json:"shards,omitempty"`
}

// New takes the reasons for leaving pages out, by id.
func New(s *settings.Settings, leftOut map[string]string) *Notes {
	return &Notes{Settings: s, LeftOut: NewPages(leftOut), RankedDown: Pages{}, Remarks: Pages{}}
}

// Parse reads what Marshal wrote.
func Parse(data []byte) (*Notes, error) {
	var file stored
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, fmt.Errorf("the bundle's notes are %w", format.ErrCorrupt)
	}
	s, err := settings.Unmarshal(file.Settings)
	if err != nil {
		return nil, err
	}
	return &Notes{s, file.Shards, file.LeftOut.load(), file.RankedDown.load(), file.Remarks.load()}, nil
}

// Marshal gives the same bytes for the same notes, however they were put together.
func (n *Notes) Marshal() []byte {
	file := stored{n.Settings.Marshal(), n.LeftOut.store(), n.RankedDown.store(), n.Remarks.store(), n.Shards}
	data, _ := json.Marshal(file) // Strings and valid JSON always encode.
	return data
}

// Forget drops what is known of a page that an update has replaced or deleted.
func (n *Notes) Forget(id string) {
	for _, pages := range []Pages{n.LeftOut, n.RankedDown, n.Remarks} {
		delete(pages, hash(id))
	}
}

// Absorb adds what another bundle knows of its pages, and keeps the more generations if they differ in that.
// If any other setting differs, it changes nothing and names those that do.
func (n *Notes) Absorb(other *Notes) (differing []string) {
	ours, theirs := settingsByKey(n.Settings), settingsByKey(other.Settings)
	for _, key := range slices.Concat(slices.Collect(maps.Keys(ours)), slices.Collect(maps.Keys(theirs))) {
		// A bundle of format 1 knows only the language of its locale.
		if key != "keep" && key != "locale" && !bytes.Equal(ours[key], theirs[key]) {
			differing = append(differing, key)
		}
	}
	if len(differing) > 0 {
		slices.Sort(differing)
		return slices.Compact(differing)
	}
	n.Shards = withoutWholeSets(slices.Concat(n.Shards, other.Shards))
	n.Settings.Locale = max(n.Settings.Locale, other.Settings.Locale)
	n.Settings.Keep = max(n.Settings.Keep, other.Settings.Keep)
	n.LeftOut.absorb(other.LeftOut)
	n.RankedDown.absorb(other.RankedDown)
	n.Remarks.absorb(other.Remarks)
	return nil
}

func settingsByKey(s *settings.Settings) (values map[string]json.RawMessage) {
	_ = json.Unmarshal(s.Marshal(), &values) // Marshal writes an object.
	return values
}
