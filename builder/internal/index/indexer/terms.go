package indexer

import (
	"slices"

	"github.com/findling-search/findling/format"
)

// termWriter gathers the merged lists of each range, and has jobs encode and write the ranges.
type termWriter struct {
	*merge
	ranges [][]keyPlan
	// pending has the lists of ranges[next] that have arrived, and wanted is the number of its terms.
	next, wanted int
	pending      [][]segmentPostings
	// kept has the lists of the keys that are also part of a merged key.
	kept map[string][]segmentPostings
}

func (m *merge) writeTerms(v *vocabulary) error {
	t := &termWriter{merge: m, ranges: v.ranges(), next: -1}
	manifest := &m.manifest
	for i, keys := range t.ranges {
		key := ""
		if i > 0 {
			key = separator(t.ranges[i-1][len(t.ranges[i-1])-1].key, keys[0].key)
		}
		manifest.RangeKeys = append(manifest.RangeKeys, key)
	}
	manifest.Dictionary = make([]format.Block, len(t.ranges))
	manifest.Offsets, manifest.Common = slices.Clone(manifest.Dictionary), slices.Clone(manifest.Dictionary)
	if err := t.keepMergedLists(v); err != nil {
		return err
	}
	if err := t.advance(); err != nil {
		return err
	}
	plans := v.keys
	return m.eachKey(true, func(key string, lists []segmentPostings) error {
		for len(plans) > 0 && plans[0].key < key {
			plans = plans[1:]
		}
		if len(plans) == 0 || plans[0].key != key {
			return nil // only dropped documents had it
		}
		t.pending = append(t.pending, lists)
		return t.advance()
	})
}

// keepMergedLists reads those lists ahead, since a merged key may come before its parts.
func (t *termWriter) keepMergedLists(v *vocabulary) error {
	t.kept = map[string][]segmentPostings{}
	for i := range v.keys {
		for _, key := range v.keys[i].mergedKeys {
			t.kept[key] = nil
		}
	}
	if len(t.kept) == 0 {
		return nil
	}
	return t.eachKey(true, func(key string, lists []segmentPostings) error {
		if _, wanted := t.kept[key]; wanted {
			t.kept[key] = lists
		}
		return nil
	})
}

// separator returns the shortest key such that before < key <= after.
func separator(before, after string) string {
	n := 0
	for n < len(before) && before[n] == after[n] {
		n++
	}
	return after[:n+1]
}

// advance starts a job for each range whose posting lists have all arrived.
func (t *termWriter) advance() error {
	for len(t.pending) == t.wanted && t.next < len(t.ranges) {
		if number, lists := t.next, t.pending; number >= 0 {
			if err := t.out.run(func() error { return t.writeRange(number, lists) }); err != nil {
				return err
			}
		}
		t.next, t.pending, t.wanted = t.next+1, nil, 0
		for i := 0; t.next < len(t.ranges) && i < len(t.ranges[t.next]); i++ {
			if plan := &t.ranges[t.next][i]; plan.entry == nil && plan.mergedKeys == nil {
				t.wanted++
			}
		}
	}
	return nil
}

func (t *termWriter) writeRange(number int, lists [][]segmentPostings) error {
	dictionary, offsets, common, err := t.buildRange(t.ranges[number], lists, t.kept).Encode()
	if err != nil {
		return err
	}
	blocks, err := t.out.pack(format.DictionaryKind, dictionary, offsets)
	if err != nil {
		return err
	}
	t.manifest.Dictionary[number], t.manifest.Offsets[number] = blocks[0], blocks[1]
	if len(common) > 0 {
		blocks, err = t.out.pack(format.PositionsKind, common)
		t.manifest.Common[number] = blocks[0]
	}
	return err
}
