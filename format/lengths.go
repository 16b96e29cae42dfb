package format

import "math/bits"

// A field's length in a document takes one byte: exact below 32 words, and within 1/16 up to half a million.
const lengthMantissaBits = 4

// EncodeLength gives the byte for a length, rounding down.
func EncodeLength(words int) byte {
	shift := max(bits.Len(uint(words))-lengthMantissaBits-1, 0)
	return byte(min(shift<<lengthMantissaBits+words>>shift, 255))
}

// DecodeLength undoes EncodeLength.
func DecodeLength(code byte) int {
	shift := max(int(code)>>lengthMantissaBits-1, 0)
	return (int(code) - shift<<lengthMantissaBits) << shift
}
