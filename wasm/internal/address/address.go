// Package address reads and writes IP addresses as columns hold them: 16 bytes, IPv4 mapped into IPv6.
// It keeps net/netip and its interning tables out of the engine.
package address

import (
	"strconv"
	"strings"
)

const mappedPrefix = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xff\xff"

// Range gives the first and the last address of a network such as 10.0.0.0/8, or of a single address.
func Range(cidr string) (first, last string, ok bool) {
	host, length, masked := strings.Cut(cidr, "/")
	value, ok := Parse(host)
	if !ok || !masked {
		return value, value, ok
	}
	bits, err := strconv.ParseUint(length, 10, 8)
	if !strings.Contains(host, ":") {
		bits += 96
	}
	low, high := []byte(value), []byte(value)
	for bit := bits; bit < 128; bit++ {
		low[bit/8] &^= 0x80 >> (bit % 8)
		high[bit/8] |= 0x80 >> (bit % 8)
	}
	return string(low), string(high), err == nil && bits <= 128
}

// Parse reads an address.
func Parse(text string) (value string, ok bool) {
	if !strings.Contains(text, ":") {
		value, ok = dotted(text)
		return mappedPrefix + value, ok
	}
	head, tail, shortened := strings.Cut(text, "::")
	front, frontOK := groups(head, !shortened)
	back, backOK := groups(tail, true)
	zeros := 16 - len(front) - len(back)
	if !frontOK || !backOK || zeros < 0 || shortened != (zeros > 0) {
		return "", false
	}
	return front + string(make([]byte, zeros)) + back, true
}

func dotted(text string) (string, bool) {
	var value []byte
	for _, part := range strings.Split(text, ".") {
		n, err := strconv.ParseUint(part, 10, 8)
		if err != nil || len(part) > 1 && part[0] == '0' {
			return "", false
		}
		value = append(value, byte(n))
	}
	return string(value), len(value) == 4
}

func groups(text string, mayEndDotted bool) (string, bool) {
	if text == "" {
		return "", true
	}
	var value []byte
	parts := strings.Split(text, ":")
	for i, part := range parts {
		if rest, ok := dotted(part); ok && mayEndDotted && i == len(parts)-1 {
			return string(value) + rest, true
		}
		n, err := strconv.ParseUint(part, 16, 16)
		if err != nil || len(part) > 4 {
			return "", false
		}
		value = append(value, byte(n>>8), byte(n))
	}
	return string(value), true
}

// Format undoes Parse, in the shortest form.
func Format(value string) string {
	var parts []string
	if short, mapped := strings.CutPrefix(value, mappedPrefix); mapped {
		for _, b := range []byte(short) {
			parts = append(parts, strconv.Itoa(int(b)))
		}
		return strings.Join(parts, ".")
	}
	zeros, longest, end := 0, 0, 0
	for i := 0; i < len(value); i += 2 {
		group := uint64(value[i])<<8 | uint64(value[i+1])
		parts = append(parts, strconv.FormatUint(group, 16))
		if group != 0 {
			zeros = 0
			continue
		}
		zeros++
		if zeros > longest {
			longest, end = zeros, len(parts)
		}
	}
	if longest < 2 {
		return strings.Join(parts, ":")
	}
	return strings.Join(parts[:end-longest], ":") + "::" + strings.Join(parts[end:], ":")
}
