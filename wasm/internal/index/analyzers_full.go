//go:build !wasm || full

package index

import (
	"strings"

	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/format/analysis/named"
	"github.com/findling-search/findling/internal/fault"
)

func (r *Reader) analyzeNamed(name, text string) []analysis.Token {
	if !named.Known(name) {
		r.Fail(fault.Request, "there is no analyzer "+fault.Quote(name)+"; there are "+strings.Join(named.Names(), ", "))
		return nil
	}
	tokens, _ := named.Analyze(name, text)
	return tokens
}
