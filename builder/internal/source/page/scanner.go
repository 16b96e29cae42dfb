package page

import (
	"bytes"
	"io"

	"golang.org/x/net/html"
)

// scanner yields the same tokens as html.Tokenizer. It reads text and plain tags such as <a href="b"> itself, and feeds
// only the rest to the tokenizer, which copies each attribute and takes three times as long.
type scanner struct {
	source []byte
	// offset is how far the source has been read or fed to the tokenizer. fed counts the bytes fed for the current token.
	offset, fed int
	tokenizer   *html.Tokenizer
	// isLiteral is false if the source has characters that a browser replaces.
	isLiteral bool
	// inRawText is true after a start tag such as <script>, which changes how the tokenizer reads what follows.
	inRawText bool
	// sawEOF is true once the tokenizer has been given io.EOF. It cannot be reused after that.
	sawEOF bool
}

func (s *scanner) reset(source []byte) {
	tokenizer := s.tokenizer
	if tokenizer == nil || s.sawEOF || !s.isBetweenTokens() {
		tokenizer = html.NewTokenizer(s)
	}
	*s = scanner{source: source, tokenizer: tokenizer, isLiteral: bytes.IndexByte(source, '\r') < 0 && bytes.IndexByte(source, 0) < 0}
}

// isBetweenTokens reports whether the tokenizer has no state left over from earlier tokens.
func (s *scanner) isBetweenTokens() bool { return !s.inRawText && s.end() == s.offset }

// end is the offset after the last token.
func (s *scanner) end() int { return s.offset - len(s.tokenizer.Buffered()) }

// next gives a token's kind, and fills in t for a tag. A text is valid until the next call.
func (s *scanner) next(t *tag) (kind html.TokenType, text []byte) {
	if rest := s.source[s.offset:]; s.isLiteral && s.isBetweenTokens() {
		if len(rest) == 0 {
			return html.ErrorToken, nil
		}
		if rest[0] != '<' {
			text, _, _ = bytes.Cut(rest, []byte("<"))
			s.offset += len(text)
			if bytes.IndexByte(text, '&') >= 0 {
				text = []byte(html.UnescapeString(string(text)))
			}
			return html.TextToken, text
		}
		if kind, length := plainTag(rest, t); length > 0 {
			s.offset += length
			return kind, nil
		}
	}
	return s.fromTokenizer(t)
}

func (s *scanner) fromTokenizer(t *tag) (kind html.TokenType, text []byte) {
	z := s.tokenizer
	s.fed, s.inRawText = 0, false
	kind = z.Next()
	switch kind {
	case html.TextToken:
		text = z.Text()
	case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
		name, _ := z.TagName()
		t.begin(name)
		for key, value, _ := z.TagAttr(); key != nil; key, value, _ = z.TagAttr() {
			t.attributes = append(t.attributes, attribute{key, append([]byte{}, value...)})
		}
		s.inRawText = kind == html.StartTagToken && t.traits&rawText != 0
		if !s.inRawText {
			z.NextIsNotRawText()
		}
	}
	return kind, text
}

// Read feeds the tokenizer up to the next ">". If a token ends there, the tokenizer's buffer is empty, and the scanner can take over.
// For a long token, each call feeds at least as much again as has been fed so far.
func (s *scanner) Read(buffer []byte) (int, error) {
	rest := s.source[s.offset:]
	if len(rest) == 0 {
		s.sawEOF = true
		return 0, io.EOF
	}
	rest = rest[:min(len(rest), len(buffer))]
	if from := min(s.fed, len(rest)); s.isLiteral {
		if at := bytes.IndexByte(rest[from:], '>'); at >= 0 {
			rest = rest[:from+at+1]
		}
	}
	s.offset, s.fed = s.offset+len(rest), s.fed+len(rest)
	return copy(buffer, rest), nil
}

// plainTag reads a tag whose names are in lower case, and whose values are in quotes and have nothing
// to unescape. For any other, the length is 0.
func plainTag(source []byte, t *tag) (kind html.TokenType, length int) {
	kind, rest := html.StartTagToken, source[len("<"):]
	if len(rest) > 0 && rest[0] == '/' {
		kind, rest = html.EndTagToken, rest[1:]
	}
	name, rest := scanName(rest)
	if len(name) == 0 {
		return kind, 0
	}
	t.begin(name)
	if kind == html.StartTagToken {
		if t.traits&rawText != 0 {
			return kind, 0
		}
		rest = plainAttributes(rest, t)
		if bytes.HasPrefix(rest, []byte("/>")) {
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
	const maxPlainAttributes = 8 // Bounds the search for a repeated key.
	for len(rest) > 0 && rest[0] == ' ' {
		var key []byte
		key, rest = scanName(rest[1:])
		if len(key) == 0 {
			break
		}
		value := rest[:0]
		if len(rest) > 1 && rest[0] == '=' && (rest[1] == '"' || rest[1] == '\'') {
			value, rest, _ = bytes.Cut(rest[2:], rest[1:2])
		}
		if bytes.IndexByte(value, '&') >= 0 || len(t.attributes) == maxPlainAttributes || t.has(string(key)) {
			return nil
		}
		t.attributes = append(t.attributes, attribute{key, value})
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
