// Package sources passes the embedded sources from the root package to the builder, out of the public's sight.
package sources

import "io/fs"

// Tree is set by importing the module's root package.
var Tree fs.FS
