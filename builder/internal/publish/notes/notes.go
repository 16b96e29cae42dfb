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
	"github.com/findling-search/findling/format/entry"
)

// Notes are deployed with the bundle, so they know a page that was left out only by a hash of its id.
type Notes struct {
	Settings *settings.Settings
	// Shards lists the parts of a build that the bundle holds, unless it holds them all.
	Shards []Shard
	// reasons says, by that hash, why each page was left out.
	reasons map[string]string
}

type stored struct {
	Settings json.RawMessage `json:"settings"`
	// LeftOut groups the hashes by reason, as thousands of pages may share one.
	LeftOut map[string][]string `json:"leftOut"`
	Shards  []Shard             `json:"shards,omitempty"`
}

// New takes the reasons for leaving pages out, by id.
func New(s *settings.Settings, leftOut map[string]string) *Notes {
	n := &Notes{Settings: s, reasons: map[string]string{}}
	for id, reason := range leftOut {
		n.reasons[hash(id)] = reason
	}
	return n
}

func hash(id string) string { return entry.Hash([]byte(id)) }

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
	n := New(s, nil)
	n.Shards = file.Shards
	for reason, hashes := range file.LeftOut {
		for _, hash := range hashes {
			n.reasons[hash] = max(n.reasons[hash], reason)
		}
	}
	return n, nil
}

// Marshal gives the same bytes for the same notes, however they were put together.
func (n *Notes) Marshal() []byte {
	file := stored{n.Settings.Marshal(), map[string][]string{}, n.Shards}
	for _, hash := range slices.Sorted(maps.Keys(n.reasons)) {
		file.LeftOut[n.reasons[hash]] = append(file.LeftOut[n.reasons[hash]], hash)
	}
	data, _ := json.Marshal(file) // Strings and valid JSON always encode.
	return data
}

// Reason says why the page with this id was left out, or is empty if it was not.
func (n *Notes) Reason(id string) string { return n.reasons[hash(id)] }

// Forget drops what is known of a page that an update has replaced or deleted.
func (n *Notes) Forget(id string) { delete(n.reasons, hash(id)) }

// LeftOut counts the pages left out for each reason.
func (n *Notes) LeftOut() map[string]int {
	counts := map[string]int{}
	for _, reason := range n.reasons {
		counts[reason]++
	}
	return counts
}

// Absorb adds the pages that another bundle left out, and keeps the more generations if they differ in that.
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
	for hash, reason := range other.reasons {
		n.reasons[hash] = max(n.reasons[hash], reason) // Either would do, but the order of merging must not show.
	}
	return nil
}

func settingsByKey(s *settings.Settings) (values map[string]json.RawMessage) {
	_ = json.Unmarshal(s.Marshal(), &values) // Marshal writes an object.
	return values
}
