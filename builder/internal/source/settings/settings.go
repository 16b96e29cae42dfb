// Package settings reads findling.yaml, its overrides, and the files that they name.
package settings

import (
	"encoding/json"
	"fmt"

	"github.com/findling-search/findling/builder/internal/source/dateparse"
	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/format"
)

// Settings are the choices of a site's owner. Those with a JSON name are kept in the bundle, for updates.
type Settings struct {
	// Include and Exclude are globs over paths inside an input folder.
	Include []string `json:"-"`
	Exclude []string `json:"-"`
	// ContentSelectors and IgnoreSelectors are CSS, and stand in for data-findling-body and -ignore.
	ContentSelectors []string `json:"-"`
	IgnoreSelectors  []string `json:"-"`
	// Encoding is assumed for files that do not declare their own.
	Encoding string `json:"-"`
	// Delimiter separates a table's cells. Zero means that it is detected.
	Delimiter rune `json:"-"`
	// RecordsKey names the array that holds the records in a JSON file's outer object.
	RecordsKey string `json:"-"`
	// MarkdownURL is "html" or "folder" if a Markdown file is published under another name than its own.
	MarkdownURL string `json:"-"`
	// CleanURLs takes ".html" off a page's URL, and NoTrailingSlash takes "/" off a folder's.
	CleanURLs       bool   `json:"-"`
	NoTrailingSlash bool   `json:"-"`
	Detect          Detect `json:"-"`

	Language string `json:"language,omitempty"`
	// Locale is the whole tag of the setting language, if that has a region or a script.
	Locale    string          `json:"locale,omitempty"`
	DateOrder dateparse.Order `json:"dateOrder,omitempty"`
	// Decimal is "point", "comma", or empty if it is to be detected.
	Decimal string           `json:"decimal,omitempty"`
	Fields  map[string]Field `json:"fields,omitempty"`
	// MappingText is the source of Mapping, which is nil if there is none.
	MappingText json.RawMessage `json:"mapping,omitempty"`
	Mapping     *mapping.Index  `json:"-"`
	// UserDictionary holds the lines of the user dictionaries.
	UserDictionary []string `json:"userDictionary,omitempty"`

	K1        float64    `json:"k1"`
	B         float64    `json:"b"`
	Synonyms  [][]string `json:"synonyms,omitempty"`
	StopWords []string   `json:"stopWords,omitempty"`
	Rank      string     `json:"rank,omitempty"`
	BaseURL   string     `json:"baseUrl,omitempty"`
	// Keep is the number of previous generations that stay in the bundle.
	Keep int `json:"keep"`
}

// Field overrides what is inferred or mapped for one field. Nil leaves a property as it is.
type Field struct {
	Type   *format.FieldType `json:"type,omitempty"`
	Index  *format.Detail    `json:"index,omitempty"`
	Weight *float64          `json:"weight,omitempty"`
	Search *bool             `json:"search,omitempty"`
	Store  *bool             `json:"store,omitempty"`
	Facet  *bool             `json:"facet,omitempty"`
	Sort   *bool             `json:"sort,omitempty"`
}

// Engine returns the settings that apply to searches.
func (s *Settings) Engine() format.Settings {
	engine := format.Settings{K1: s.K1, B: s.B, Synonyms: s.Synonyms, StopWords: s.StopWords, Rank: s.Rank, BaseURL: s.BaseURL}
	if s.Mapping != nil {
		engine.DefaultField = s.Mapping.DefaultField
	}
	return engine
}

// Marshal returns all that an update needs. It holds no local path, as the bundle is public.
func (s *Settings) Marshal() []byte {
	// Load admits only finite numbers and valid JSON, so this cannot fail.
	data, _ := json.Marshal(s)
	return data
}

// Unmarshal reads what Marshal wrote.
func Unmarshal(data []byte) (*Settings, error) {
	s := Default()
	err := json.Unmarshal(data, s)
	if err == nil && s.MappingText != nil {
		s.Mapping, err = mapping.Parse(s.MappingText)
	}
	for name, f := range s.Fields {
		if f.Type != nil && *f.Type > format.IP || f.Index != nil && *f.Index > format.Positions {
			err = fmt.Errorf("field %q is of no known kind", name)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the bundle's settings: %w", err)
	}
	return s, nil
}
