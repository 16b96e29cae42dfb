// Package engine searches bundles from Go. It runs the same code as the browser, and gives the same answers.
package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/wasm/internal/machine"
	"github.com/findling-search/findling/wasm/internal/store"
)

// cacheBytes bounds the decoded blocks that an Index keeps between searches.
const cacheBytes = 256 << 20

// Bundle says where a bundle is. Only FS is required.
type Bundle struct {
	// FS is the bundle's folder, such as os.DirFS("public/findling").
	FS fs.FS
	// Mirrors are copies of the folder, tried in order for any file that FS cannot give.
	Mirrors []fs.FS
	// Generation, if set, pins the bundle: it is an error if the bundle is at any other.
	Generation string
	// BaseURL is the site's root in hits. It defaults to the bundle's setting, and then to "/".
	BaseURL string
	// Weight multiplies the scores of this bundle's hits. Zero means 1.
	Weight float64
}

// Index is one or more bundles, searched as one. It is safe for concurrent use.
type Index struct {
	folders []folders
	store   *store.Store
}

// Open reads the bundles' entries and manifests. All else is read when a search needs it.
func Open(ctx context.Context, bundles ...Bundle) (*Index, error) {
	if len(bundles) == 0 {
		return nil, &Error{Code: fault.Request, Message: "there is no bundle to open"}
	}
	index := &Index{}
	var sources []store.Source
	for _, b := range bundles {
		if b.FS == nil || b.Weight < 0 || math.IsNaN(b.Weight) || math.IsInf(b.Weight, 0) {
			return nil, &Error{Code: fault.Request, Message: "a bundle needs an FS, and a weight that is not negative"}
		}
		copies := append(folders{b.FS}, b.Mirrors...)
		manifest, err := copies.manifest(b.Generation)
		if err != nil {
			return nil, err
		}
		source := store.Source{Manifest: manifest, Root: "/", BaseURL: b.BaseURL, Weight: b.Weight}
		if source.Weight == 0 {
			source.Weight = 1
		}
		index.folders, sources = append(index.folders, copies), append(sources, source)
	}
	index.store = store.New(sources, cacheBytes)
	if _, err := index.run(ctx, "info", []byte("{}")); err != nil {
		return nil, err
	}
	return index, nil
}

// Search runs a request.
func (x *Index) Search(ctx context.Context, request Request) (*Response, error) {
	return call[*Response](ctx, x, "search", request)
}

// SearchJSON is Search for a request and a response in JSON. A JSON string is typed text.
func (x *Index) SearchJSON(ctx context.Context, request []byte) ([]byte, error) {
	return x.run(ctx, "search", request)
}

// Get gives the document with an id, or nil if there is none.
func (x *Index) Get(ctx context.Context, id string) (*Document, error) {
	return call[*Document](ctx, x, "get", id)
}

// Terms lists a field's terms in order.
func (x *Index) Terms(ctx context.Context, request TermsRequest) ([]TermCount, error) {
	return call[[]TermCount](ctx, x, "terms", request)
}

// Suggest gives at most size completions of typed text, the likeliest first.
func (x *Index) Suggest(ctx context.Context, text string, size int) ([]Suggestion, error) {
	return call[[]Suggestion](ctx, x, "suggest", map[string]any{"text": text, "size": size})
}

func call[Result any](ctx context.Context, x *Index, action string, argument any) (result Result, err error) {
	encoded, err := json.Marshal(argument)
	if err != nil {
		return result, &Error{Code: fault.Request, Message: "the request is not JSON: " + err.Error(), cause: err}
	}
	answer, err := x.run(ctx, action, encoded)
	if err != nil {
		return result, err
	}
	return result, json.Unmarshal(answer, &result)
}

func (x *Index) run(ctx context.Context, action string, argument []byte) ([]byte, error) {
	return x.finish(ctx, machine.BeginAction(x.store, action, string(argument)))
}

func (x *Index) finish(ctx context.Context, task *machine.Task) ([]byte, error) {
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		answer, needs, failure := task.Step()
		if failure != nil {
			return nil, errorOf(failure)
		}
		if len(needs) == 0 {
			return answer, nil
		}
		if err := x.supply(ctx, task, needs); err != nil {
			return nil, err
		}
	}
}

// Error is a request that failed.
type Error struct {
	// Code is "request", "limit", "fetch", "corrupt", "too_old", "too_new" or "generation".
	Code    string `json:"code"`
	Message string `json:"message"`
	// File names the bundle's file that caused the error, if one did.
	File string `json:"file,omitempty"`

	cause error
}

const (
	fetchCode      = "fetch"
	generationCode = "generation"
)

func (e *Error) Error() string { return e.Message }

// Unwrap gives the error of the file system, where that is the cause.
func (e *Error) Unwrap() error { return e.cause }

func errorOf(f *fault.Error) *Error { return &Error{Code: f.Code, Message: f.Message, File: f.File} }

func fetchError(file string, err error) *Error {
	cause := err
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		cause = inner.Err
	}
	return &Error{Code: fetchCode, Message: fmt.Sprintf("cannot read %s: %v", file, cause), File: file, cause: err}
}
