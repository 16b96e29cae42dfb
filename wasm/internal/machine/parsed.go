package machine

import (
	"github.com/findling-search/findling/internal/query"
	"github.com/findling-search/findling/internal/tinyjson"
	"github.com/findling-search/findling/wasm/internal/response"
	"github.com/findling-search/findling/wasm/internal/search"
	"github.com/findling-search/findling/wasm/internal/store"
)

// BeginSearch starts a request that did not come as JSON, and is therefore free of the limits on a request's size.
// Only native hosts call it.
func BeginSearch(bundles *store.Store, request *query.Request) *Task {
	s := bundles.Session()
	return &Task{session: s, answer: func(w *tinyjson.Writer) { response.Search(w, request, search.Run(s, request)) }}
}
