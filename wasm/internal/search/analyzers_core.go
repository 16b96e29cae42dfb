//go:build wasm && !full

package search

import (
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/internal/fault"
)

// analyze runs a named analyzer. The core engine has only the one for keywords.
func (s *searcher) analyze(name, text string) []analysis.Token {
	if name != keywordAnalyzer {
		s.Fail(fault.FullEngine, "the analyzer "+fault.Quote(name)+" needs the full engine")
	}
	tokens, _ := analysis.Keyword(text)
	return tokens
}
