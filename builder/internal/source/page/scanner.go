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
	// ampersand is the offset of the next one, or of the end, unless offset has reached it.
	ampersand int
	// isLiteral is false if the source has characters that a browser replaces.
	isLiteral bool
	// inRawText is true after a start tag such as <script>, which changes how the tokenizer reads what follows.
	inRawText bool
	// rawText is what follows such a tag, if the scanner has read that tag itself.
	rawText plainRawText
	// unescaped holds the last text that had entities.
	unescaped []byte
	// sawEOF is true once the tokenizer has been given io.EOF. It cannot be reused after that.
	sawEOF bool
}

func (s *scanner) reset(source []byte) {
	tokenizer := s.tokenizer
	if tokenizer == nil || s.sawEOF || !s.isBetweenTokens() {
		tokenizer = html.NewTokenizer(s)
	}
	*s = scanner{source: source, tokenizer: tokenizer, unescaped: s.unescaped}
	s.isLiteral = bytes.IndexByte(source, '\r') < 0 && bytes.IndexByte(source, 0) < 0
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
		if s.rawText.length > 0 {
			raw := s.rawText
			s.offset, s.rawText = s.offset+raw.length, plainRawText{}
			if raw.hasEntities {
				return html.TextToken, s.unescape(rest[:raw.length])
			}
			return html.TextToken, rest[:raw.length]
		}
		if rest[0] != '<' {
			text, _ = cutAt(rest, '<')
			hasEntities := s.plainLength() < len(text)
			s.offset += len(text)
			if hasEntities {
				text = s.unescape(text)
			}
			return html.TextToken, text
		}
		kind, length := plainTag(rest, t)
		isPlain := length > 0 && length <= s.plainLength()
		if isPlain && kind == html.StartTagToken && t.traits&rawText != 0 {
			s.rawText, isPlain = findRawText(rest[length:], t.name)
		}
		if isPlain {
			s.offset += length
			return kind, nil
		}
	}
	return s.fromTokenizer(t)
}

// skip passes over as many bytes of the rest as length says, unless the tokenizer has to read them.
func (s *scanner) skip(length func(rest []byte) int) {
	if s.isLiteral && s.isBetweenTokens() && s.rawText.length == 0 {
		s.offset += length(s.source[s.offset:])
	}
}

// plainLength is the number of bytes before the next ampersand. One search serves all the tokens up to there.
func (s *scanner) plainLength() int {
	if s.ampersand <= s.offset {
		plain, _ := cutAt(s.source[s.offset:], '&')
		s.ampersand = s.offset + len(plain)
	}
	return s.ampersand - s.offset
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

// commonEntities are nearly all of those in a listing of code.
var commonEntities = [...]struct{ entity, text string }{
	{"&lt;", "<"}, {"&gt;", ">"}, {"&amp;", "&"}, {"&quot;", `"`}, {"&#39;", "'"}, {"&nbsp;", "\u00a0"},
}

// unescape replaces the entities in a text, and leaves all but the commonest to the library.
func (s *scanner) unescape(text []byte) []byte {
	plain, rest := cutAt(text, '&')
	if len(rest) == 0 {
		return text
	}
	s.unescaped = append(s.unescaped[:0], plain...)
	for len(rest) > 0 {
		i := 0
		for i < len(commonEntities) && !bytes.HasPrefix(rest, []byte(commonEntities[i].entity)) {
			i++
		}
		if i == len(commonEntities) {
			s.unescaped = append(s.unescaped, html.UnescapeString(string(rest))...)
			break
		}
		plain, rest = cutAt(rest[len(commonEntities[i].entity):], '&')
		s.unescaped = append(append(s.unescaped, commonEntities[i].text...), plain...)
	}
	return s.unescaped
}
