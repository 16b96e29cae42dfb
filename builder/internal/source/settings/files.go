package settings

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/mapping"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

const maxFileSize = 64 << 20

// Load reads configFile, or else the default file if there is one, and then overrides of the form key=value.
// A mappingFile replaces the one that the settings name.
func Load(configFile, mappingFile string, overrides []string) (*Settings, error) {
	l := loader{Settings: Default()}
	if err := l.load(configFile, overrides); err != nil {
		return nil, err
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

// Files lists the files that Load reads, as far as it can tell. They need not exist.
func Files(configFile, mappingFile string, overrides []string) []string {
	l := loader{Settings: Default()}
	_ = l.load(configFile, overrides) // Load reports it.
	files := append(l.dictionaryFiles, cmp.Or(configFile, defaultFile), cmp.Or(mappingFile, l.mappingFile))
	if configFile == "" {
		files = append(files, otherDefaultFile)
	}
	return files
}

func (s *Settings) readMapping(file string) error {
	if file == "" {
		return nil
	}
	text, err := readText(file)
	if err != nil {
		return err
	}
	s.Mapping, err = mapping.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	s.MappingText = text
	return nil
}

func (s *Settings) readDictionary(file string) error {
	text, err := readText(file)
	for line := range strings.Lines(string(text)) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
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
		return nil, fmt.Errorf("%s: line %d: %w", file, textfile.InvalidLine(data), textfile.ErrNotUTF8)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return text, nil
}
