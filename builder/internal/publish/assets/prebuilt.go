//go:build prebuilt

package assets

import (
	"context"
	_ "embed"
)

//go:embed generated/runtime.zip
var archive []byte

// Load returns the runtime that "make build" embedded.
func Load(context.Context, func(string)) (*Runtime, error) { return unpack(archive) }
