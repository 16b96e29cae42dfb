package page

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/findling-search/findling/builder/internal/source/textfile"
)

var (
	contentCharset = regexp.MustCompile(`(?i)charset\s*=\s*["']?([\w:.-]+)`)
	xmlEncoding    = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)`)
)

// Decode turns a page into UTF-8, and warns if that took a guess or lost a character.
// Fallback names the encoding of pages that do not, and may be empty.
func Decode(data []byte, fallback string) (text []byte, warning string) {
	found := textfile.Marked(data)
	// Text in a legacy encoding is almost never valid UTF-8. The exception is ISO-2022-JP, which is recognised by its escapes.
	if found == nil && utf8.Valid(data) && !bytes.Contains(data, []byte("\x1b$")) {
		return data, ""
	}
	if found == nil {
		found = declaredEncoding(data[:min(len(data), textfile.HeadSize)])
	}
	if found == nil && fallback != "" {
		found, _ = textfile.Lookup(fallback) // The settings have checked it.
	}
	line := textfile.InvalidLine(data)
	switch {
	case found == nil && line == 0:
		return data, ""
	case found == nil:
		found = charmap.Windows1252
		warning = fmt.Sprintf("line %d: the page is not UTF-8 and has no <meta charset>, so it was read as windows-1252: declare its encoding, or use -C encoding=NAME", line)
	case line > 0 && (found == unicode.UTF8 || found == unicode.UTF8BOM):
		warning = fmt.Sprintf("line %d: the page is declared as UTF-8 but is not, so some characters were lost: save it as UTF-8, or correct its <meta charset>", line)
	}
	text, _ = found.NewDecoder().Bytes(data) // Decoders replace what they cannot read.
	return text, warning
}

// declaredEncoding returns the encoding that a page declares, or nil. charset.DetermineEncoding will not do:
// it reads only 1,024 bytes, fewer than browsers do, and does not say whether its answer is a guess.
func declaredEncoding(head []byte) encoding.Encoding {
	z := html.NewTokenizer(bytes.NewReader(head))
	for z.Next() != html.ErrorToken {
		if token := z.Token(); token.Data == "meta" {
			if found := lookupDeclared(metaCharset(token.Attr)); found != nil {
				return found
			}
		}
	}
	if match := xmlEncoding.FindSubmatch(head); match != nil {
		return lookupDeclared(string(match[1]))
	}
	return nil
}

func metaCharset(attributes []html.Attribute) string {
	values := map[string]string{}
	for _, a := range attributes {
		values[a.Key] = a.Val
	}
	match := contentCharset.FindStringSubmatch(values["content"])
	if values["charset"] == "" && match != nil && strings.EqualFold(values["http-equiv"], "content-type") {
		return match[1]
	}
	return values["charset"]
}

func lookupDeclared(label string) encoding.Encoding {
	found, err := textfile.Lookup(label)
	if err != nil {
		return nil
	}
	// The declaration was readable as ASCII, so the page cannot really be in UTF-16.
	if name, _ := htmlindex.Name(found); strings.HasPrefix(name, "utf-16") {
		return unicode.UTF8
	}
	return found
}
