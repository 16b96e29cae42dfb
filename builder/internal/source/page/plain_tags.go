package page

import (
	"bytes"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// This file reads the markup that generators write, which needs none of the tokenizer's rules for odd cases.

// plainTag reads a tag whose names are in lower case, and whose values are in quotes, or the usual doctype.
// For any other, the length is 0. It does not unescape values.
func plainTag(source []byte, t *tag) (kind html.TokenType, length int) {
	kind, rest := html.StartTagToken, source[len("<"):]
	if len(rest) > 0 && rest[0] == '/' {
		kind, rest = html.EndTagToken, rest[1:]
	}
	name, rest := scanName(rest)
	if len(name) == 0 {
		const doctype = "<!doctype html>"
		if len(source) >= len(doctype) && bytes.EqualFold(source[:len(doctype)], []byte(doctype)) {
			return html.DoctypeToken, len(doctype)
		}
		return kind, 0
	}
	t.begin(name)
	if kind == html.StartTagToken {
		rest = plainAttributes(rest, t)
		if len(rest) > 1 && rest[0] == '/' {
			kind, rest = html.SelfClosingTagToken, rest[1:]
		}
	}
	if len(rest) == 0 || rest[0] != '>' {
		return kind, 0
	}
	return kind, len(source) - len(rest) + len(">")
}

// plainAttributes reads a tag's attributes and returns the source after them, or nil if they are not plain.
func plainAttributes(rest []byte, t *tag) []byte {
	const maxPlainAttributes = 16 // Bounds the search for a repeated key.
	for len(rest) > 0 && rest[0] == ' ' {
		var key []byte
		key, rest = scanName(rest[1:])
		if len(key) == 0 {
			break
		}
		value := rest[:0]
		if len(rest) > 1 && rest[0] == '=' && (rest[1] == '"' || rest[1] == '\'') {
			value, rest = cutAt(rest[2:], rest[1])
			if len(rest) == 0 {
				return nil
			}
			rest = rest[1:]
		}
		for i := range t.attributes {
			if i+1 == maxPlainAttributes || bytes.Equal(t.attributes[i].key, key) {
				return nil
			}
		}
		t.attributes = append(t.attributes, attribute{})
		last := &t.attributes[len(t.attributes)-1]
		last.key, last.value = key, value
	}
	return rest
}

func scanName(text []byte) (name, rest []byte) {
	end := 0
	for end < len(text) && (text[end]-'a' < 26 || end > 0 && (text[end]-'0' < 10 || text[end] == '-')) {
		end++
	}
	return text[:end], text[end:]
}

// cutAt splits a text before the first occurrence of a byte, or else at its end.
func cutAt(text []byte, mark byte) (before, rest []byte) {
	at := bytes.IndexByte(text, mark)
	if at < 0 {
		return text, nil
	}
	return text[:at], text[at:]
}

// plainRawText is the content of an element such as <script> or <title>.
type plainRawText struct {
	length      int
	hasEntities bool
}

// findRawText finds the content that source starts with. That is plain if the first end tag is the element's own,
// and no comment hides it.
func findRawText(source []byte, name atom.Atom) (content plainRawText, isPlain bool) {
	text, rest, _ := bytes.Cut(source, []byte("</"))
	endName, rest := scanName(rest)
	if name == atom.Plaintext || string(endName) != name.String() || !bytes.HasPrefix(rest, []byte(">")) || bytes.Contains(text, []byte("<!")) {
		return plainRawText{}, false
	}
	return plainRawText{len(text), name == atom.Title || name == atom.Textarea}, true
}
