//go:build wasm && !full

package analysis

import "github.com/blevesearch/snowballstem"

// The other stemmers take 120 KB, so only the full engine has them.
func otherStemmer(string) func(*snowballstem.Env) bool { return nil }
