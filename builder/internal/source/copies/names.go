package copies

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The names of versions that have no number, each list in the order of preference.
var (
	releasedNames = strings.Fields("stable latest current release lts")
	otherNames    = strings.Fields("rc beta preview alpha next main master trunk dev devel develop development unstable unreleased " +
		"nightly canary edge snapshot previous old legacy")
)

var (
	// numbered matches "v2", "1.0", "3.x", "version-1.2" and "2.0.0-rc1". Its second group marks a version that is not released yet.
	numbered = regexp.MustCompile(`(?i)^(?:v|(?:version|release)[-_]?)?(\d+(?:[._](?:\d+|x))*)([-.]?(?:a|b|rc|alpha|beta|pre|dev|next|snapshot)[-.]?\d*)?$`)
	// suffixed matches "tool-2.0" and "docs-v1". Its groups are the stem and the version.
	suffixed = regexp.MustCompile(`^(\pL[\pL_-]*)[-_](v\d+(?:\.\d+)*|\d+(?:\.(?:\d+|x))+)$`)
	// shelf matches the end of a path at a folder that only holds versions.
	shelf  = regexp.MustCompile(`(?:^|/)((?:versions?|archives?|releases?|history|v)/)$`)
	digits = regexp.MustCompile(`^\d+$`)
)

// isVersionName reports whether a folder is named like a version. after is the rest of the page's path.
func isVersionName(name, after string) bool {
	if digits.MatchString(name) {
		// Longer numbers are years, those with a leading zero are months, and "page/2/index.html" continues a list.
		return len(name) <= 2 && name[0] != '0' && after != "index.html"
	}
	name = strings.ToLower(name)
	return slices.Contains(releasedNames, name) || slices.Contains(otherNames, name) || numbered.MatchString(name)
}

// comparePreference puts first the version with no folder, then "stable" and its like, then the highest number, and last what is unreleased.
func comparePreference(a, b *Edition) int { return slices.Compare(a.preference(), b.preference()) }

func (e *Edition) preference() []int {
	const noFolder, released, byNumber, unknown, prerelease, other = 0, 1, 2, 3, 4, 5
	name := strings.ToLower(e.Name)
	match := numbered.FindStringSubmatch(name)
	switch {
	case e.Folder == "", e.Folder == "/":
		return []int{noFolder}
	case slices.Contains(releasedNames, name):
		return []int{released, slices.Index(releasedNames, name)}
	case slices.Contains(otherNames, name):
		return []int{other, slices.Index(otherNames, name)}
	case match == nil:
		return []int{unknown}
	}
	const mostParts, highest = 4, 1 << 30
	key := make([]int, 1+mostParts)
	key[0] = byNumber
	if match[2] != "" {
		key[0] = prerelease
	}
	for i, part := range strings.SplitN(strings.ReplaceAll(match[1], "_", "."), ".", mostParts) {
		n, err := strconv.Atoi(part)
		if err != nil {
			n = highest // "3.x" is the newest 3.
		}
		key[1+i] = -n
	}
	return key
}
