package indexer

import (
	"slices"
	"strconv"

	"github.com/findling-search/findling/format"
)

// textCompression is the approximate ratio by which text is compressed.
const textCompression = 3

// textWriter packs passages into blocks, and blocks into files.
type textWriter struct {
	*merge
	blockChunker, fileChunker chunker
	block                     []byte
	file                      [][]byte
}

func newTextWriter(m *merge) *textWriter {
	m.manifest.DocPassages, m.manifest.TextPassages = []uint32{0}, []uint32{0}
	return &textWriter{
		merge:        m,
		blockChunker: chunker{target: textBlockBytes},
		fileChunker:  chunker{target: textFileBytes * textCompression, doubleEvery: filesBeforeDoubling},
	}
}

func (t *textWriter) add(id string, passages []passage) error {
	manifest := &t.manifest
	for i, p := range passages {
		manifest.PassageSlots = append(manifest.PassageSlots, uint32(p.firstSlot))
		t.block = format.AppendPassage(t.block, p.encoded)
		name := id
		if i > 0 {
			name += strconv.Itoa(i)
		}
		if t.blockChunker.endsChunk(name, len(p.encoded)) && t.fileChunker.endsChunk(name, t.endBlock()) {
			if err := t.close(); err != nil {
				return err
			}
		}
	}
	manifest.DocPassages = append(manifest.DocPassages, uint32(len(manifest.PassageSlots)))
	return nil
}

// endBlock closes the current block, and gives its size.
func (t *textWriter) endBlock() int {
	size := len(t.block)
	if size > 0 {
		t.manifest.TextPassages = append(t.manifest.TextPassages, uint32(len(t.manifest.PassageSlots)))
		t.file, t.block = append(t.file, slices.Clone(t.block)), t.block[:0]
	}
	return size
}

// close ends the current file.
func (t *textWriter) close() error {
	t.endBlock()
	file := t.file
	t.file = nil
	return t.text.add(t.out, format.TextKind, file)
}
