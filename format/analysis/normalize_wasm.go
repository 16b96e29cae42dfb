package analysis

import "unsafe"

// The host normalises: its tables are already there, and x/text's would add 55 KB to the engine.
// Unicode guarantees that both give the same result for every character that both know.
//
//go:wasmimport findling normalize
//go:noescape
func hostNormalize(form int32, text *byte, length int32, out *byte, room int32) int32

const (
	nfkd = iota
	nfc
)

func normalize(form int32, text string) string {
	for room := 2*len(text) + 8; ; {
		out := make([]byte, room)
		length := int(hostNormalize(form, unsafe.StringData(text), int32(len(text)), &out[0], int32(room)))
		if length <= room {
			return string(out[:length])
		}
		room = length
	}
}

func decompose(text string) string { return normalize(nfkd, text) }

func compose(text string) string { return normalize(nfc, text) }
