// Package machine is the engine as its hosts see it: given a request in JSON, it answers, or names the blocks that it needs.
package machine

import (
	"errors"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/browse"
	"github.com/findling-search/findling/wasm/internal/index"
	"github.com/findling-search/findling/wasm/internal/response"
	"github.com/findling-search/findling/wasm/internal/search"
	"github.com/findling-search/findling/wasm/internal/store"
	"github.com/findling-search/findling/wasm/internal/typed"
)

// Task is one request on its way to an answer.
type Task struct {
	session *store.Session
	answer  func(*tinyjson.Writer)
	err     *fault.Error
}

// BeginAction starts search, get, terms, suggest, info or files, given its argument in JSON.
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
	s := bundles.Session()
	t := &Task{session: s}
	switch action {
	case "search":
		request, err := query.ParseRequest(value)
		t.answer, t.err = func(w *tinyjson.Writer) { response.Search(w, request, search.Run(s, request)) }, err
	case "get":
		t.answer = func(w *tinyjson.Writer) { response.Document(w, browse.Get(index.NewReader(s, ""), value.Text)) }
		if value.Kind != tinyjson.String && value.Kind != tinyjson.Number {
			t.err = &fault.Error{Code: fault.Request, Message: "an id must be a string"}
		}
	case "terms":
		request, err := query.ParseTerms(value)
		t.answer, t.err = func(w *tinyjson.Writer) { response.Terms(w, browse.Terms(index.NewReader(s, ""), request)) }, err
	case "suggest":
		text, size, err := query.ParseSuggest(value)
		t.answer, t.err = func(w *tinyjson.Writer) { response.Suggestions(w, typed.Suggest(index.NewReader(s, ""), text, size)) }, err
	case "info":
		t.answer = func(w *tinyjson.Writer) { response.Info(w, s.Catalog) }
	case "files":
		t.answer = func(w *tinyjson.Writer) { response.Files(w, browse.Files(s.Catalog)) }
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
	t.session.Round(func() { t.answer(&w) })
	if t.session.Err != nil {
		return nil, nil, t.session.Err
	}
	if len(t.session.Needs) > 0 {
		return nil, t.session.Needs, nil
	}
	return w.Bytes, nil, nil
}

// Supply takes the inflated payload of the last step's n-th need, and keeps it.
// The host must have verified its checksum, since only the host can try a mirror.
func (t *Task) Supply(n int, payload []byte) *fault.Error {
	if n < 0 || n >= len(t.session.Needs) {
		return &fault.Error{Code: fault.Request, Message: "the engine did not ask for this block"}
	}
	t.session.Supply(n, payload)
	return nil
}
