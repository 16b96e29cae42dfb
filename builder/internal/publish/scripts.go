package publish

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"io/fs"

	"github.com/findling-search/findling/format/entry"
)

// maxInflated is far above any engine, and stops a small file from filling memory.
const maxInflated = 64 << 20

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
