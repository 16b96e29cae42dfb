package publish

import (
	"io/fs"
	"slices"

	"github.com/findling-search/findling/builder/internal/index/indexer"
	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/format/entry"
)

var (
	// scriptNames are the runtime's files with fixed names.
	scriptNames = []string{entry.LicensesName, entry.LibraryName, entry.SearchBoxName}
	// mutableNames are in the order in which they are replaced.
	mutableNames = slices.Concat(scriptNames, []string{offlineEntryName, entry.FileName})
)

// listGeneration names the immutable files of a generation.
func listGeneration(dir fs.FS, s entry.Snapshot) ([]string, error) {
	translations := listTranslations(dir, s.Scripts)
	bundle, err := indexer.OpenBundle(dir, s.Manifest)
	if err != nil {
		return immutableNames(s, nil, translations), err
	}
	var data []format.File
	for _, file := range bundle.Files() {
		data = append(data, file.File)
	}
	return immutableNames(s, data, translations), nil
}

func immutableNames(s entry.Snapshot, data []format.File, translations []string) []string {
	names := slices.Concat(s.Engines(), translations, []string{s.Manifest.Name, s.Titles.Name})
	for _, file := range data {
		names = append(names, file.Name)
	}
	if s.Offline {
		for _, name := range names {
			names = append(names, name+offlineSuffix)
		}
	}
	names = append(names, s.Runtime.Worker, s.Scripts)
	slices.Sort(names)
	return slices.Compact(names)
}

// isBundleName reports whether Findling writes files with names like this one.
func isBundleName(name string) bool {
	_, isCopy := copiedFile(name)
	return isCopy || format.ValidName(name) || slices.Contains(mutableNames, name) ||
		entry.Engine.Matches(name) || entry.Worker.Matches(name) || entry.Scripts.Matches(name) || entry.Translation.Matches(name)
}
