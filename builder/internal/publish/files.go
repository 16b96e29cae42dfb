package publish

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/findling-search/findling/builder/internal/indexer"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

const (
	offlineSuffix    = ".js"
	offlineEntryName = entry.FileName + offlineSuffix
	// maxInflated is far above any engine, and stops a small file from filling memory.
	maxInflated = 64 << 20
)

var (
	// scriptNames are the runtime's files with fixed names.
	scriptNames = []string{entry.LicensesName, entry.LibraryName, entry.SearchBoxName}
	// mutableNames are in the order in which they are replaced.
	mutableNames = slices.Concat(scriptNames, []string{offlineEntryName, entry.FileName})
)

// listGeneration names the immutable files of a generation.
func listGeneration(dir fs.FS, s entry.Snapshot) ([]string, error) {
	bundle, err := indexer.OpenBundle(dir, s.Manifest)
	if err != nil {
		return immutableNames(s, nil), err
	}
	var data []format.File
	for _, file := range bundle.Files() {
		data = append(data, file.File)
	}
	return immutableNames(s, data), nil
}

func immutableNames(s entry.Snapshot, data []format.File) []string {
	names := []string{s.Manifest.Name, s.Titles.Name, s.Runtime.Engine, s.Runtime.FullEngine}
	for _, file := range data {
		names = append(names, file.Name)
	}
	if s.Offline {
		for _, name := range names {
			names = append(names, name+offlineSuffix)
		}
	}
	names = append(names, s.Runtime.Worker, s.Scripts)
	slices.Sort(names)
	return slices.Compact(names)
}

// isBundleName reports whether Findling writes files with names like this one.
func isBundleName(name string) bool {
	_, isCopy := copiedFile(name)
	return isCopy || format.ValidName(name) || slices.Contains(mutableNames, name) ||
		entry.Engine.Matches(name) || entry.Worker.Matches(name) || entry.Scripts.Matches(name)
}

// offlineCopy wraps a file in a script: from file://, a page may run scripts but fetch nothing.
func offlineCopy(name string, data []byte) []byte {
	return append(base64.StdEncoding.AppendEncode(offlineOpening(name), data), `");`...)
}

func offlineOpening(name string) []byte { return fmt.Appendf(nil, `findlingFile("%s","`, name) }

// copiedFile names the file that name would be the offline copy of.
func copiedFile(name string) (string, bool) {
	original, isScript := strings.CutSuffix(name, offlineSuffix)
	return original, isScript && (original == entry.FileName || format.ValidName(original) || entry.Engine.Matches(original))
}

// packScripts makes the copy of the files with fixed names: gzipped JSON, from name to text.
func packScripts(runtime map[string][]byte) (name string, packed []byte, err error) {
	texts := map[string]string{}
	for _, name := range scriptNames {
		texts[name] = string(runtime[name])
	}
	plain, err := json.Marshal(texts)
	if err != nil {
		return "", nil, err
	}
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, err = writer.Write(plain)
	err = errors.Join(err, writer.Close())
	return entry.Scripts.Name(plain), out.Bytes(), err
}

func readScripts(dir fs.FS, name string) (map[string][]byte, error) {
	packed, err := readFile(dir, name)
	if err != nil {
		return nil, err
	}
	var texts map[string]string
	if plain, ok := inflate(packed); !ok || entry.Scripts.Name(plain) != name || json.Unmarshal(plain, &texts) != nil {
		return nil, damaged(name)
	}
	scripts := map[string][]byte{}
	for _, name := range scriptNames {
		scripts[name] = []byte(texts[name])
	}
	return scripts, nil
}

func inflate(gzipped []byte) (plain []byte, ok bool) {
	reader, err := gzip.NewReader(bytes.NewReader(gzipped))
	if err != nil {
		return nil, false
	}
	plain, err = io.ReadAll(io.LimitReader(reader, maxInflated))
	return plain, err == nil
}
