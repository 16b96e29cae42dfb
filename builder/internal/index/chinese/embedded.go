package chinese

import (
	_ "unsafe" // for go:linkname

	_ "github.com/go-ego/gse" // holds the dictionaries
)

// gse offers its embedded dictionaries only through a loader that takes 3 s and 200 MB, and that
// links its 24 MB Japanese one too. Naming the two variables gives just their text, at no cost.
// If a release of gse renames them they are empty here, and this package's tests fail.

//go:linkname simplified github.com/go-ego/gse.zhS
var simplified string

//go:linkname traditional github.com/go-ego/gse.zhT
var traditional string
