// Package machine is the engine as its hosts see it: given a request in JSON, it answers, or names the blocks that it needs.
package machine

import (
	"errors"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/wasm/internal/fault"
	"github.com/findling-search/findling/wasm/internal/query"
	"github.com/findling-search/findling/wasm/internal/search"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/tinyjson"
)

// Task is one request on its way to an answer.
type Task struct {
	session *store.Session
	answer  func(*store.Session, *tinyjson.Writer)
	err     *fault.Error
}

// Begin reads {"search": …}, {"get": …}, {"terms": …}, {"suggest": …}, {"info": {}} or {"files": {}}.
func Begin(bundles *store.Store, message string) *Task {
	value, err := parse(message)
	if err != nil || len(value.Keys) != 1 {
		return &Task{session: bundles.Session(), err: orUnknown(err)}
	}
	return begin(bundles, value.Keys[0], &value.Items[0])
}

// BeginAction is Begin for the value of one action.
func BeginAction(bundles *store.Store, action, argument string) *Task {
	value, err := parse(argument)
	if err != nil {
		return &Task{session: bundles.Session(), err: err}
	}
	return begin(bundles, action, value)
}

func orUnknown(err *fault.Error) *fault.Error {
	if err == nil {
		return &fault.Error{Code: fault.Request, Message: "the engine has no such action"}
	}
	return err
}

func parse(text string) (*tinyjson.Value, *fault.Error) {
	var failure fault.First
	if len(text) > query.MaxRequestBytes {
		failure.Exceed("the request's size in bytes", query.MaxRequestBytes)
		return &tinyjson.Value{}, failure.Err
	}
	value, err := tinyjson.Parse(text)
	if errors.Is(err, tinyjson.ErrTooDeep) {
		failure.Exceed("the depth of the query", query.MaxDepth)
	} else if err != nil {
		failure.Fail(fault.Request, "the request is not JSON: "+err.Error())
	}
	return value, failure.Err
}

func begin(bundles *store.Store, action string, value *tinyjson.Value) *Task {
	t := &Task{session: bundles.Session()}
	switch action {
	case "search":
		request, err := query.ParseRequest(value)
		t.answer, t.err = func(s *store.Session, w *tinyjson.Writer) { search.Search(s, request, w) }, err
	case "get":
		t.answer = func(s *store.Session, w *tinyjson.Writer) { search.Get(s, value.Text, w) }
		if value.Kind != tinyjson.String && value.Kind != tinyjson.Number {
			t.err = &fault.Error{Code: fault.Request, Message: "an id must be a string"}
		}
	case "terms":
		request, err := query.ParseTerms(value)
		t.answer, t.err = func(s *store.Session, w *tinyjson.Writer) { search.Terms(s, request, w) }, err
	case "suggest":
		text, size, err := query.ParseSuggest(value)
		t.answer, t.err = func(s *store.Session, w *tinyjson.Writer) { search.Suggest(s, text, size, w) }, err
	case "info":
		t.answer = search.Info
	case "files":
		t.answer = search.Files
	default:
		t.err = orUnknown(nil)
	}
	return t
}

// Step gives one of three: the answer, the blocks to Supply before the next step, or an error.
func (t *Task) Step() (answer []byte, needs []store.Need, err *fault.Error) {
	if t.err != nil {
		return nil, nil, t.err
	}
	w := tinyjson.Writer{Bytes: make([]byte, 0, 1<<13)}
	if t.session.Restart() {
		t.answer(t.session, &w)
	}
	if t.session.Err != nil {
		return nil, nil, t.session.Err
	}
	if len(t.session.Needs) > 0 {
		return nil, t.session.Needs, nil
	}
	return w.Bytes, nil, nil
}

// Supply takes the inflated payload of the last step's n-th need, and keeps it.
func (t *Task) Supply(n int, checksum uint32, payload []byte) *fault.Error {
	if n < 0 || n >= len(t.session.Needs) {
		return &fault.Error{Code: fault.Request, Message: "the engine did not ask for this block"}
	}
	return t.session.Supply(n, checksum, payload)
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
	switch w.Raw("{"); {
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
			w.Key("length").Int(need.Length).Key("fileSize").Int(need.File.Size).Close("}")
		}
		w.Close("]")
	case answer != nil:
		w.Key("result")
		w.Bytes = append(w.Bytes, answer...)
	}
	return w.Close("}").Bytes
}
