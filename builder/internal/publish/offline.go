package publish

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"io/fs"
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

const (
	offlineSuffix    = ".js"
	offlineEntryName = entry.FileName + offlineSuffix
)

// offlineCopy wraps a file in a script: from file://, a page may run scripts but fetch nothing.
func offlineCopy(name string, data []byte) []byte {
	return append(base64.StdEncoding.AppendEncode(offlineOpening(name), data), `");`...)
}

func offlineOpening(name string) []byte { return fmt.Appendf(nil, `findlingFile("%s","`, name) }

// copiedFile names the file that name would be the offline copy of.
func copiedFile(name string) (string, bool) {
	original, isScript := strings.CutSuffix(name, offlineSuffix)
	return original, isScript && (original == entry.FileName || format.ValidName(original) ||
		entry.Engine.Matches(original) || entry.Translation.Matches(original))
}

func (w *Writer) putOfflineCopies(ctx context.Context, names []string) error {
	for _, name := range names {
		original, isCopy := copiedFile(name)
		if !isCopy {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		source := original
		if w.staged[original] {
			source = stagedPath(original)
		}
		data, err := fs.ReadFile(w.FS(), source)
		if err != nil {
			return w.failure("read", original, err)
		}
		if err := w.Put(name, offlineCopy(original, data)); err != nil {
			return err
		}
	}
	return nil
}

func checkOfflineCopy(dir fs.FS, original string, data []byte) error {
	name := original + offlineSuffix
	script, err := readFile(dir, name)
	if err == nil && !bytes.Equal(script, offlineCopy(original, data)) {
		return damaged(name)
	}
	return err
}
