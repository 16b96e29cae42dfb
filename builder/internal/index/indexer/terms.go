package indexer

import (
	"github.com/findling-search/findling/format"
)

const (
	// positionShards is enough to keep the edit of one page within a twentieth of a bundle.
	// Each shard costs a request for each word of a query.
	positionShards = 8
	// A bundle with fewer positions gets one shard: they are so few bytes that rewriting them all costs little.
	minShardedPositions = 100_000
	// A term with this many positions also lists each document's first passage that has it, so that an excerpt need not load them.
	commonPositions = 8000
)

// termWriter gathers the merged lists into batches of ranges, and has jobs encode and write them.
type termWriter struct {
	*merge
	ranges [][]keyPlan
	shards int
	// pending has the lists of the terms from ranges[first] on.
	pending      [][]segmentPostings
	first, last  int
	wanted       int
	batchChunker chunker
}

func (m *merge) writeTerms(v *vocabulary) error {
	t := &termWriter{merge: m, ranges: v.ranges(), shards: 1}
	if v.positions >= minShardedPositions {
		t.shards = positionShards
	}
	m.positions = make([]stream, t.shards)
	// A batch becomes a file for each shard, and about half as many again for the dictionary.
	t.batchChunker = chunker{target: fileBytes * (t.shards + t.shards/2), doubleEvery: filesBeforeDoubling / t.shards}
	for i, keys := range t.ranges {
		key := ""
		if i > 0 {
			key = separator(t.ranges[i-1][len(t.ranges[i-1])-1].key, keys[0].key)
		}
		m.manifest.RangeKeys = append(m.manifest.RangeKeys, key)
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

// separator returns the shortest key such that before < key <= after.
func separator(before, after string) string {
	n := 0
	for n < len(before) && before[n] == after[n] {
		n++
	}
	return after[:n+1]
}

// advance starts a job for each batch whose posting lists have all arrived, and plans the next batch.
func (t *termWriter) advance() error {
	for len(t.pending) == t.wanted && t.first < len(t.ranges) {
		if t.last > t.first {
			if err := t.startBatch(); err != nil {
				return err
			}
		}
		t.first, t.pending, t.wanted = t.last, nil, 0
		for isFull := false; !isFull && t.last < len(t.ranges); t.last++ {
			size := 0
			for i := range t.ranges[t.last] {
				plan := &t.ranges[t.last][i]
				size += plan.dictionaryBytes() + plan.positionBytes()
				if plan.entry == nil {
					t.wanted++
				}
			}
			isFull = t.batchChunker.endsChunk(t.ranges[t.last][0].key, size)
		}
	}
	return nil
}

func (t *termWriter) startBatch() error {
	ranges, lists := t.ranges[t.first:t.last], t.pending
	fileTarget := t.batchChunker.target / (t.shards + t.shards/2)
	dictionary, positions := t.dictionary.reserve(), make([]*[]format.Block, t.shards)
	for shard := range positions {
		positions[shard] = t.positions[shard].reserve()
	}
	return t.out.run(func() error {
		encoder := rangeEncoder{merge: t.merge, lists: lists}
		shards := make([][][]byte, t.shards)
		fileChunker := chunker{target: fileTarget}
		var file [][]byte
		for i, plans := range ranges {
			encoder.shards = make([][]byte, t.shards)
			payload, size, err := encoder.encode(plans)
			if err != nil {
				return err
			}
			for shard := range shards {
				shards[shard] = append(shards[shard], encoder.shards[shard])
			}
			file = append(file, payload)
			if fileChunker.endsChunk(plans[0].key, size) || i == len(ranges)-1 {
				blocks, err := t.out.pack(format.DictionaryKind, file...)
				if err != nil {
					return err
				}
				*dictionary, file = append(*dictionary, blocks...), nil
			}
		}
		for shard, payloads := range shards {
			var err error
			*positions[shard], err = t.out.pack(format.PositionsKind, payloads...)
			if err != nil {
				return err
			}
		}
		return nil
	})
}
