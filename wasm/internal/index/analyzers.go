package index

import (
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/analysis"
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
	return r.analyzeNamed(name, text)
}
