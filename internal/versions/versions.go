// Package versions has the two columns in which a bundle records that pages are versions of one another.
// The builder writes them, and the engine collapses hits by them.
package versions

import "strings"

const (
	// GroupField has what the versions of a page share: their URL, with a star in place of the version's folder.
	GroupField = "_group"
	// VersionField has a Version, encoded so that the main version sorts first.
	VersionField = "_version"

	star = "*" // An escaped URL has none.
	// rankBytes is the length of the rank at the start of an encoded version.
	rankBytes = 3
)

// IsField reports whether a field is one of the two. A response shows neither.
func IsField(name string) bool { return name == GroupField || name == VersionField }

// Version is one edition of a site, or of a part of it.
type Version struct {
	// Name is what a reader calls it. It is empty for a main version that names itself nowhere.
	Name string
	// Folder is escaped and ends in a slash. It is empty for the version that has no folder of its own.
	Folder string
}

// Encode takes the version's place in the order of preference, from 0.
func (v Version) Encode(rank int) string {
	rank = min(rank, 999)
	return string([]byte{byte('0' + rank/100), byte('0' + rank/10%10), byte('0' + rank%10)}) + v.Folder + star + v.Name
}

// IsMain reports whether an encoded version is the first in the order of preference.
func IsMain(value string) bool { return strings.HasPrefix(value, "000") }

// Decode undoes Encode.
func Decode(value string) (v Version) {
	v.Folder, v.Name, _ = strings.Cut(value[min(rankBytes, len(value)):], star)
	return v
}

// Group makes a value of GroupField from the parts of a URL before and after the version's folder.
func Group(before, after string) string { return before + star + after }

// URL gives the address of a group's page in this version, relative to the site's root.
func (v Version) URL(group string) string {
	before, after, _ := strings.Cut(group, star)
	if url := before + v.Folder + after; url != "" {
		return url
	}
	return "./"
}

// IsMeantBy reports whether a text is the version's name, or the address of a page in the version.
func (v Version) IsMeantBy(text, group string) bool {
	before, _, _ := strings.Cut(group, star)
	return text != "" && text == v.Name || v.Folder != "" && strings.Contains("/"+text+"/", "/"+before+v.Folder)
}
