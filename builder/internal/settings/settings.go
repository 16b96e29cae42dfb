// Package settings reads findling.yaml, its overrides, and the files that they name.
package settings

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/findling-search/findling/builder/internal/dates"
	"github.com/findling-search/findling/builder/internal/mapping"
	"github.com/findling-search/findling/builder/internal/textfile"
	"github.com/findling-search/findling/format"
)

// DefaultFile is read from the working folder when no other file is named.
const DefaultFile = "findling.yaml"

const maxFileSize = 64 << 20

// Settings are the choices of a site's owner. Those with a JSON name are kept in the bundle, for updates.
type Settings struct {
	// Include and Exclude are globs over paths inside an input folder.
	Include []string `json:"-"`
	Exclude []string `json:"-"`
	// ContentSelectors and IgnoreSelectors are CSS, and stand in for data-findling-body and -ignore.
	ContentSelectors []string `json:"-"`
	IgnoreSelectors  []string `json:"-"`
	// Encoding is that of files that show none themselves.
	Encoding string `json:"-"`
	// Delimiter parts a table's cells. Zero means that it is found out.
	Delimiter rune `json:"-"`
	// RecordsKey names the array that holds the records in a JSON file's outer object.
	RecordsKey string `json:"-"`
	// MarkdownURL is "html" or "folder" if a Markdown file is published under another name than its own.
	MarkdownURL string `json:"-"`

	Language  string      `json:"language,omitempty"`
	DateOrder dates.Order `json:"dateOrder,omitempty"`
	// Decimal is "point", "comma", or empty if it is to be found out.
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

// Default returns the settings of a build with no configuration.
func Default() *Settings {
	return &Settings{K1: format.DefaultK1, B: format.DefaultB, Keep: 1}
}

// Load reads configFile, or else DefaultFile if there is one, and then overrides of the form key=value.
// A mappingFile replaces the one that the settings name.
func Load(configFile, mappingFile string, overrides []string) (*Settings, error) {
	l := loader{Settings: Default()}
	file := cmp.Or(configFile, DefaultFile)
	text, err := readText(file)
	switch {
	case err == nil:
		l.folder = filepath.Dir(file)
		if err := l.parse(text); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
	case configFile != "" || !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	l.folder = ""
	for _, override := range overrides {
		if err := l.override(override); err != nil {
			return nil, fmt.Errorf("-C %q: %w", override, err)
		}
	}
	if err := l.readMapping(cmp.Or(mappingFile, l.mappingFile)); err != nil {
		return nil, err
	}
	for _, dictionary := range l.dictionaryFiles {
		if err := l.readDictionary(dictionary); err != nil {
			return nil, err
		}
	}
	return l.Settings, nil
}

func (s *Settings) readMapping(file string) error {
	if file == "" {
		return nil
	}
	text, err := readText(file)
	if err != nil {
		return err
	}
	if s.Mapping, err = mapping.Parse(text); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	s.MappingText = text
	return nil
}

func (s *Settings) readDictionary(file string) error {
	text, err := readText(file)
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			s.UserDictionary = append(s.UserDictionary, line)
		}
	}
	return err
}

func readText(file string) ([]byte, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s: larger than the limit of %d MB", file, maxFileSize>>20)
	}
	text, err := textfile.Decode(data, "")
	if errors.Is(err, textfile.ErrEncoding) {
		// The encoding setting is for the inputs, so its advice would mislead.
		return nil, fmt.Errorf("%s: line %d: the text is not UTF-8: save it as UTF-8", file, textfile.InvalidLine(data))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return text, nil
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
