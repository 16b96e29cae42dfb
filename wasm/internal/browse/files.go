package browse

import (
	"slices"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/topk"
)

// File is a data file of a bundle.
type File struct {
	format.File
	Bundle       int
	BlockLengths []int
}

// Files lists the data files that a search can need.
func Files(c *store.Catalog) (files []File) {
	for _, b := range c.Bundles {
		var ranges []format.Block
		for i, block := range b.Dictionary {
			ranges = append(ranges, block, b.Offsets[i])
		}
		blocks := slices.Concat([]format.Block{b.Source.Manifest.OnlyBlock(), b.Titles.OnlyBlock()},
			ranges, b.Common, slices.Concat(b.Positions...), b.Text, b.Columns)
		// Equal files share a name, and are listed once.
		lastOffsets := topk.Counts{}
		for _, block := range blocks {
			if block.Length == 0 || lastOffsets[block.File.Name] >= block.Offset {
				continue
			}
			lastOffsets[block.File.Name] = block.Offset
			if block.Offset == format.HeaderSize {
				files = append(files, File{File: block.File, Bundle: b.Number})
			}
			last := &files[len(files)-1]
			last.BlockLengths = append(last.BlockLengths, block.Length)
		}
	}
	return files
}
