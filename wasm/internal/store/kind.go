package store

import "github.com/findling-search/findling/format"

// Kind says what the block holds. The search box uses it to delay fetching text while the reader types.
func (n Need) Kind() format.Kind { return format.Kind(n.key.kind) }
