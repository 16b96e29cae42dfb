package machine

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/store"
)

// These are the messages of a WebAssembly host. A Go host calls BeginAction and Step itself.

// Begin reads {"search": …}, {"get": …}, {"terms": …}, {"suggest": …}, {"info": {}} or {"files": {}}.
func Begin(bundles *store.Store, message string) *Task {
	value, err := parse(message)
	if err != nil || len(value.Keys) != 1 {
		return &Task{session: bundles.Session(), err: orUnknown(err)}
	}
	return begin(bundles, value.Keys[0], &value.Items[0])
}

const defaultCacheBytes = 64 << 20

// Open reads {"bundles": [{"manifest": {"name", "size"}, "root", "baseUrl", "weight"}], "cacheBytes"}.
func Open(message string) (*store.Store, *fault.Error) {
	value, err := parse(message)
	var sources []store.Source
	for _, bundle := range value.Get("bundles").Items {
		manifest, weight := bundle.Get("manifest"), 1.0
		if bundle.Get("weight").Kind == tinyjson.Number {
			weight = bundle.Get("weight").Number
		}
		sources = append(sources, store.Source{
			Manifest: format.File{Name: manifest.Get("name").Text, Size: int(manifest.Get("size").Number)},
			Root:     bundle.Get("root").Text, BaseURL: bundle.Get("baseUrl").Text, Weight: weight,
		})
	}
	if err == nil && len(sources) == 0 {
		err = &fault.Error{Code: fault.Request, Message: "there is no bundle to open"}
	}
	cacheBytes := defaultCacheBytes
	if size := value.Get("cacheBytes"); size.Kind == tinyjson.Number {
		cacheBytes = int(min(max(size.Number, 0), 1<<31))
	}
	return store.New(sources, cacheBytes), err
}

// Reply writes the outcome of a step, or with neither answer nor needs that of any other call.
func Reply(answer []byte, needs []store.Need, err *fault.Error) []byte {
	w := &tinyjson.Writer{Bytes: make([]byte, 0, len(answer)+16)}
	w.Raw("{")
	switch {
	case err != nil:
		w.Key("error").Raw("{").Key("code").String(err.Code).Key("message").String(err.Message)
		if err.File != "" {
			w.Key("file").String(err.File).Key("bundle").Int(err.Bundle)
		}
		w.Close("}")
	case len(needs) > 0:
		w.Key("need").Raw("[")
		for _, need := range needs {
			w.Raw("{").Key("bundle").Int(need.Bundle).Key("file").String(need.File.Name).Key("offset").Int(need.Offset)
			w.Key("length").Int(need.Length).Key("fileSize").Int(need.File.Size)
			w.Key("kind").String(string(rune(need.Kind()))).Close("}")
		}
		w.Close("]")
	case answer != nil:
		w.Key("result")
		w.Bytes = append(w.Bytes, answer...)
	}
	return w.Close("}").Bytes
}
