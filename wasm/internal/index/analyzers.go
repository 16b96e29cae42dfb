package index

import (
	"strings"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
	"github.com/findling-search/findling/format/analysis/named"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/wasm/internal/store"
)

// FieldAnalyzer names the analyzer that made a field's own terms. "" is Findling's.
func FieldAnalyzer(field *store.Field) string {
	if field.Type == format.Keyword {
		return keywordAnalyzer
	}
	return field.Analyzer
}

const keywordAnalyzer = "keyword"

// Analyze runs a named analyzer.
func (r *Reader) Analyze(name, text string) []analysis.Token {
	if name == keywordAnalyzer {
		tokens, _ := analysis.Keyword(text)
		return tokens
	}
	if !named.Known(name) {
		r.Fail(fault.Request, "there is no analyzer "+fault.Quote(name)+"; there are "+strings.Join(named.Names(), ", "))
		return nil
	}
	tokens, _ := named.Analyze(name, text)
	return tokens
}
