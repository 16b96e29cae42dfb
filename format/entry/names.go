package entry

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// The runtime's files whose names are fixed, because pages and people look for them.
const (
	LibraryName   = "findling.js"
	SearchBoxName = "findling-ui.js"
	LicensesName  = "LICENSES.txt"
)

const hashBytes = 8

// Naming is how one kind of runtime file is named after its content.
type Naming struct{ prefix, suffix string }

// The kinds of runtime file. Engines and the copy of the scripts are gzipped, and named by what is inside.
var (
	Worker  = Naming{"findling-worker-", ".js"}
	Engine  = Naming{"engine-", ".bin"}
	Scripts = Naming{"scripts-", ".bin"}
	// Translation is the search box's strings as JSON: those of one language, or those of all, one after another.
	Translation = Naming{"strings-", ".bin"}
)

// Name is the name of the file with this content.
func (n Naming) Name(content []byte) string { return n.prefix + Hash(content) + n.suffix }

// Matches reports whether Name could have returned name.
func (n Naming) Matches(name string) bool {
	rest, hasPrefix := strings.CutPrefix(name, n.prefix)
	hash, hasSuffix := strings.CutSuffix(rest, n.suffix)
	return hasPrefix && hasSuffix && isHash(hash)
}

// Hash is the start of content's SHA-256, in hexadecimal.
func Hash(content []byte) string {
	digest := sha256.Sum256(content)
	return hex.EncodeToString(digest[:hashBytes])
}

func isHash(s string) bool {
	return len(s) == 2*hashBytes && strings.Trim(s, "0123456789abcdef") == ""
}
