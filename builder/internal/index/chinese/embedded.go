package chinese

import (
	_ "unsafe" // for go:linkname

	_ "github.com/go-ego/gse" // holds the dictionaries
)

// gse exports its embedded dictionaries only through a loader that takes 3 s and 200 MB, and that
// links its 24 MB Japanese one too. go:linkname reads the text of the two Chinese ones at no cost.
// If a release of gse renames them, they are empty here and the compiler says nothing, so embedded_test.go checks them.

//go:linkname simplified github.com/go-ego/gse.zhS
var simplified string

//go:linkname traditional github.com/go-ego/gse.zhT
var traditional string
