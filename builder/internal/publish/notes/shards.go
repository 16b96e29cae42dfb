package notes

import (
	"cmp"
	"fmt"
	"slices"
)

// Shard is one part of a build, counted from 1.
type Shard struct {
	Part int `json:"part"`
	Of   int `json:"of"`
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Part, s.Of) }

// firstMissing finds the first of so many parts that is not among shards.
func firstMissing(shards []Shard, of int) (Shard, bool) {
	for part := 1; part <= of; part++ {
		if !slices.Contains(shards, Shard{part, of}) {
			return Shard{part, of}, true
		}
	}
	return Shard{}, false
}

// withoutWholeSets sorts shards, and drops those that make up a whole build.
func withoutWholeSets(shards []Shard) []Shard {
	for _, shard := range slices.Clone(shards) {
		if _, missing := firstMissing(shards, shard.Of); missing {
			continue
		}
		for part := 1; part <= shard.Of; part++ {
			at := slices.Index(shards, Shard{part, shard.Of})
			shards = slices.Delete(shards, at, at+1)
		}
	}
	slices.SortFunc(shards, func(a, b Shard) int { return cmp.Or(a.Of-b.Of, a.Part-b.Part) })
	return shards
}

// MissingShard names a part that the bundle lacks of a build that it has other parts of.
func (n *Notes) MissingShard() (Shard, bool) {
	if len(n.Shards) == 0 {
		return Shard{}, false
	}
	return firstMissing(n.Shards, n.Shards[0].Of)
}
