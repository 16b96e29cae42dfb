//go:build wasm && !full

package index

import (
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
)

func (r *Reader) analyzeNamed(name, _ string) []analysis.Token {
	r.Fail(fault.FullEngine, "the analyzer "+fault.Quote(name)+" needs the full engine")
	return nil
}
