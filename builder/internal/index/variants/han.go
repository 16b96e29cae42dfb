package variants

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
)

//go:embed han.txt
var hanGroups string

// HanTable gives a manifest's table of Chinese characters. It has an entry for each character that a reader may type
// for another one of the site: a space, the typed character, and the site's characters.
func HanTable(onSite map[rune]bool) string {
	if len(onSite) == 0 {
		return ""
	}
	entries := map[rune][]rune{}
	for line := range strings.Lines(hanGroups) {
		if line[0] == '#' {
			continue
		}
		for group := range strings.FieldsSeq(line) {
			for _, typed := range group {
				for _, written := range group {
					if written != typed && onSite[written] && !slices.Contains(entries[typed], written) {
						entries[typed] = append(entries[typed], written)
					}
				}
			}
		}
	}
	var table strings.Builder
	for _, typed := range slices.Sorted(maps.Keys(entries)) {
		table.WriteString(" " + string(typed) + string(entries[typed]))
	}
	return table.String()
}
