package locale

import (
	"regexp"
	"slices"
	"strings"
)

// folderLanguages are the codes that name a language when a folder has them. Others, such as "io" and "os", mostly mean something else.
var folderLanguages = strings.Fields(`af am ar az be bg bn bs ca cs cy da de el en eo es et eu fa fi fr ga gl gu he hi hr hu hy id is it
	ja ka kk km kn ko lt lv mk ml mn mr ms my nb ne nl nn no pa pl pt ro ru si sk sl sq sr sv sw ta te th tl tr uk ur uz vi zh`)

var folderName = regexp.MustCompile(`^[a-z]{2}(?:[-_][A-Za-z]{4})?(?:[-_](?:[A-Za-z]{2}|419))?$`)

// OfFolder finds the first folder in a path that is named like a language, as "de" or "pt_BR" is. It returns the tag, and the path up to there.
// A bare code may be a coincidence, as in "it/helpdesk.html".
func OfFolder(file string) (tag, folder string) {
	for rest := file; ; {
		name, inner, isFolder := strings.Cut(rest, "/")
		if !isFolder {
			return "", ""
		}
		startsWithCode := len(name) == 2 || len(name) > 2 && (name[2] == '-' || name[2] == '_')
		if startsWithCode && slices.Contains(folderLanguages, name[:2]) && folderName.MatchString(name) {
			if tag := Tag(name); len(tag) == len(name) {
				return tag, file[:len(file)-len(inner)-1]
			}
		}
		rest = inner
	}
}
