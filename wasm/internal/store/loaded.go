package store

// Catalog gives the joined manifests, or nil if no request has loaded them yet.
func (s *Store) Catalog() *Catalog { return s.catalog.Load() }
