package markdown

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/findling-search/findling/builder/internal/source/syntax"
	"github.com/findling-search/findling/builder/internal/source/textfile"
)

const maxFrontMatter = 1 << 20

var (
	// openingFence may name the language, as in "---toml".
	openingFence = regexp.MustCompile(`^(---|\+\+\+|;;;) *(?i:(ya?ml|toml|json|js|javascript))?$`)
	// fenceLike is a fence, or what a slip or an editor made of one.
	fenceLike    = regexp.MustCompile(`(?m)^[ \t]*(?:[-+–—][ \t]*){2,}$|^—$`)
	startsAsJSON = regexp.MustCompile(`^\s*\{\s*"[^"\n]*"\s*:`)

	// These distinguish YAML from ordinary text below a horizontal rule, which is also "---".
	startsWithKey = regexp.MustCompile(`^(?:\s*#.*\n)*\s*["']?[\pL\pN_][^\n:]*:(?:\s|$)`)
	keyLike       = regexp.MustCompile(`(?m)^[\pZ\t]*["']?[\pL_][\pL\pN_.-]*["']? *(?:[=：]|:(?:[^/]|/[^/]))`)
)

// frontMatter is the text between the fences.
type frontMatter struct {
	text     []byte
	language string
	// line is the number of lines above the text.
	line int
}

// readFrontMatter fills in f from the front matter, if there is any, and returns the text that follows it.
func (f *File) readFrontMatter(source []byte) (body []byte, err error) {
	f.FrontMatter = []byte("{}")
	matter, body, err := findFrontMatter(source)
	switch {
	case err != nil:
		return nil, err
	case matter == nil:
		return source, checkNoStrayDraft(source)
	case len(matter.text) > maxFrontMatter:
		return nil, fmt.Errorf("line %d: the front matter is larger than the limit of %d MB", max(matter.line, 1), maxFrontMatter>>20)
	}
	// Pad with blank lines, so that an error has the line number that it has in the file.
	padded := append(bytes.Repeat([]byte("\n"), matter.line), matter.text...)
	values, err := decode(padded, matter.language)
	if err == nil && len(values) > 0 {
		err = f.readPublication(values, padded)
	}
	if err == nil && len(values) > 0 {
		f.FrontMatter, err = json.Marshal(values)
	}
	if err != nil {
		return nil, fmt.Errorf("%w (in the %s front matter)", err, matter.language)
	}
	return body, nil
}

func findFrontMatter(source []byte) (matter *frontMatter, body []byte, err error) {
	start := bytes.TrimLeft(source, " \t\n\u00a0\u200b\ufeff")
	above := bytes.Count(source[:len(source)-len(start)], []byte("\n"))
	if startsAsJSON.Match(start) {
		// Hugo's JSON has no fences. If it is broken, decoding the whole text names the line.
		decoder, end := json.NewDecoder(bytes.NewReader(start)), min(len(start), maxFrontMatter)
		if decoder.Decode(new(json.RawMessage)) == nil {
			end = int(decoder.InputOffset())
		}
		return &frontMatter{start[:end], "JSON", above}, start[end:], nil
	}
	first, rest, _ := bytes.Cut(start, []byte("\n"))
	opening := openingFence.FindStringSubmatch(string(bytes.TrimSpace(first)))
	if opening == nil {
		return nil, nil, nil
	}
	fence, named := opening[1], strings.ToUpper(opening[2])
	text, body, closed := splitAtFence(rest, fence)
	switch {
	case fence == "---" && named == "" && !looksLikeYAML(text, closed):
		return nil, nil, nil
	case !closed:
		return nil, nil, fmt.Errorf("line %d: the front matter has no closing %s", above+1, fence)
	case named == "JS", named == "JAVASCRIPT":
		return nil, nil, fmt.Errorf("line %d: the front matter is JavaScript, which Findling does not run: index the generated site", above+1)
	}
	matter = &frontMatter{text, "YAML", above + 1}
	switch {
	case fence == "+++", named == "TOML":
		matter.language = "TOML"
	case fence == ";;;" && !startsAsJSON.Match(text):
		matter.text, matter.language = fmt.Appendf(nil, "{%s}", text), "JSON"
	case fence == ";;;", named == "JSON":
		matter.language = "JSON"
	}
	return matter, body, nil
}

func looksLikeYAML(text []byte, closed bool) bool {
	trimmed := bytes.TrimSpace(text)
	firstParagraph, _, _ := bytes.Cut(trimmed, []byte("\n\n"))
	return len(trimmed) == 0 || startsWithKey.Match(text) || closed && (keyLike.Match(firstParagraph) || startsAsJSON.Match(text))
}

func splitAtFence(text []byte, fence string) (before, after []byte, found bool) {
	offset := 0
	for line := range bytes.Lines(text) {
		if mark := string(bytes.TrimRight(line, " \t\n\u00a0")); mark == fence || fence == "---" && mark == "..." {
			return text[:offset], text[offset+len(line):], true
		}
		offset += len(line)
	}
	return text, nil, false
}

func decode(text []byte, language string) (map[string]any, error) {
	switch language {
	case "YAML":
		return decodeYAML(text)
	case "TOML":
		values, err := syntax.TOML(text)
		dropNonFinite(values)
		return values, err
	}
	var values map[string]any
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&values); err != nil {
		if _, isSyntax := errors.AsType[*json.SyntaxError](err); !isSyntax {
			err = errors.New("expected one whole object")
		}
		return nil, fmt.Errorf("line %d: %w", textfile.JSONErrorLine(text, err), err)
	}
	return values, nil
}
