// Package sources passes the embedded sources from the root package to the builder, without a public export.
package sources

import "io/fs"

// Tree is set by importing the module's root package.
var Tree fs.FS
