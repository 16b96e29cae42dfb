package publish

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/findling-search/findling/format/entry"
)

// maxInflated is far above any engine, and stops a small file from filling memory.
const maxInflated = 64 << 20

// translationsKey has the names of the translations that the scripts load, with spaces between.
// They are listed here and not in the entry, which every reader downloads.
const translationsKey = "translations"

func translationsAmong(runtime map[string][]byte) []string {
	names := slices.Sorted(maps.Keys(runtime))
	return slices.DeleteFunc(names, func(name string) bool { return !entry.Translation.Matches(name) })
}

// packScripts makes the copy of the files with fixed names: gzipped JSON, from name to text.
func packScripts(runtime map[string][]byte) (name string, packed []byte, err error) {
	texts := map[string]string{translationsKey: strings.Join(translationsAmong(runtime), " ")}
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

func unpackScripts(dir fs.FS, name string) (map[string]string, error) {
	packed, err := readFile(dir, name)
	if err != nil {
		return nil, err
	}
	var texts map[string]string
	if plain, ok := inflate(packed); !ok || entry.Scripts.Name(plain) != name || json.Unmarshal(plain, &texts) != nil {
		return nil, damaged(name)
	}
	return texts, nil
}

// listTranslations gives none for a damaged copy of the scripts, which its own check reports.
func listTranslations(dir fs.FS, scripts string) []string {
	texts, _ := unpackScripts(dir, scripts)
	return slices.DeleteFunc(strings.Fields(texts[translationsKey]), func(name string) bool { return !entry.Translation.Matches(name) })
}

func readScripts(dir fs.FS, name string) (map[string][]byte, error) {
	texts, err := unpackScripts(dir, name)
	if err != nil {
		return nil, err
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
