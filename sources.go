// Package findling exports nothing. Package builder makes bundles, and package wasm/engine searches them.
//
// It embeds the sources of the browser's runtime, which only a file at the module's root can reach,
// so that a binary from "go install" can compile them.
package findling

import (
	"embed"

	"github.com/findling-search/findling/internal/sources"
)

// The compiling code is among them because it decides the result too.
//
//go:embed go.mod go.sum format internal wasm jsbridge/src builder/internal/publish/assets/compile
var tree embed.FS

func init() { sources.Tree = tree }
