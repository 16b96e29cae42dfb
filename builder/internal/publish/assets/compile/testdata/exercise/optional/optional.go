// Package optional becomes an extension.
package optional

func Letter(n int32) int32 { return int32("the extension's text"[n]) }
