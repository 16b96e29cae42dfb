package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
)

// One of these is read from the working folder when no other file is named.
const (
	defaultFile      = "findling.yaml"
	otherDefaultFile = "findling.yml"
)

// settingsLike matches the names under which people save settings by mistake. findling.json is a bundle's entry.
var settingsLike = regexp.MustCompile(`^(?i:[._]?findling(?:\.config)?\.(?:ya?ml|toml)(?:\.txt)?)$`)

// chooseFile returns the settings file to read, which need not exist.
func chooseFile(named string) (string, error) {
	switch {
	case named != "":
		return named, nil
	case !exists(otherDefaultFile):
		return defaultFile, nil
	case exists(defaultFile):
		return "", fmt.Errorf("both %s and %s are here: keep one, or name one with --config", defaultFile, otherDefaultFile)
	}
	return otherDefaultFile, nil
}

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

// WarnOfUnreadFiles is for a build that names no settings file. If the working folder has none either,
// it warns of a file there or in an input folder that seems meant as one.
func WarnOfUnreadFiles(inputs []string, warn func(string)) {
	if exists(defaultFile) || exists(otherDefaultFile) {
		return
	}
	for _, folder := range append([]string{"."}, inputs...) {
		entries, _ := os.ReadDir(folder) // An input may be a file.
		for _, e := range entries {
			if settingsLike.MatchString(e.Name()) {
				warn(fmt.Sprintf("%s is not read: settings are YAML, in %s in the working folder or in the file that --config names",
					filepath.Join(folder, e.Name()), defaultFile))
				return
			}
		}
	}
}
