package compile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/findling-search/findling/format/entry"
)

// translation is what the search box knows of one. Start and End are its place in the file that joins them all.
type translation struct {
	Language string `json:"language"`
	File     string `json:"file"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
}

// addTranslations adds a file for each translation of the search box, and one that joins them all.
func (o *Output) addTranslations(module string) ([]translation, error) {
	dir := filepath.Join(module, "jsbridge", "src", "box", "translations")
	sources, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	o.Translations = map[string]string{}
	var all bytes.Buffer
	var list []translation
	for _, source := range sources {
		language, isJSON := strings.CutSuffix(source.Name(), ".json")
		if !isJSON {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, source.Name()))
		if err != nil {
			return nil, err
		}
		start := all.Len()
		if err := json.Compact(&all, text); err != nil {
			return nil, fmt.Errorf("the translation %s: %w", source.Name(), err)
		}
		content := bytes.Clone(all.Bytes()[start:])
		name := entry.Translation.Name(content)
		o.Files[name], o.Translations[language] = content, name
		list = append(list, translation{language, name, start, all.Len()})
	}
	o.Names.Translations = entry.Translation.Name(all.Bytes())
	o.Files[o.Names.Translations] = all.Bytes()
	return list, nil
}
