package markdown

import (
	"bytes"
	"regexp"
)

var (
	codeFence  = regexp.MustCompile("^[ \t>]*(?:[-+*] +|\\d+[.)] +)?(?:(`{3,})[^`]*$|(~{3,}))")
	moduleLine = regexp.MustCompile(`^(?:import\s*[{*"']|import\s+(?:type\s+)?(?:[\w$]+\s*,\s*)?[{*]|import\s+[\w$]+\s+from\s*["']|export\s+(?:const|let|var|function|async|class|default|[{*]))`)
	// tagStart matches the start of an element or of a fragment, <>.
	tagStart = regexp.MustCompile(`^</?(?:([A-Za-z][\w.-]*)(?:[\s>]|/>)|>)`)
)

// mdxStripper turns MDX into Markdown with the same lines. It drops imports, exports, {expressions} and the tags of
// components, and keeps the text between the tags. Goldmark has no extension for MDX.
type mdxStripper struct {
	rest, out []byte
	// fence is the mark that opened the current code block.
	fence []byte
	// components are those whose tags stand on lines of their own. MDX lets their content be indented.
	components []component
	// unclosed is set once a bracket has no end, so that the search is not repeated for each later one.
	unclosed bool
}

type component struct {
	// margin is the indentation of the tag in the output, and indent what is removed from its content, or -1 before that is known.
	margin, indent int
}

func stripMDX(source []byte) []byte {
	m := mdxStripper{rest: source, out: make([]byte, 0, len(source))}
	for len(m.rest) > 0 {
		m.readLine()
	}
	return m.out
}

func (m *mdxStripper) readLine() {
	margin := m.dedent()
	line := m.rest[:lineEnd(m.rest)]
	fence := codeFence.FindSubmatch(line)
	switch {
	case m.fence != nil:
		if mark := bytes.Trim(line, " \t>\n"); bytes.HasPrefix(mark, m.fence) && len(bytes.Trim(mark, "`~")) == 0 {
			m.fence = nil
		}
		m.keep(len(line))
	case fence != nil:
		m.fence = bytes.Join(fence[1:], nil)
		m.keep(len(line))
	case moduleLine.Match(line):
		m.dropStatement()
	default:
		m.readText(margin)
	}
}

func lineEnd(text []byte) int {
	if at := bytes.IndexByte(text, '\n'); at >= 0 {
		return at + 1
	}
	return len(text)
}

// dedent removes the indentation that the line has from its component, and returns what is left of it.
func (m *mdxStripper) dedent() int {
	width := len(m.rest) - len(bytes.TrimLeft(m.rest, " \t"))
	if len(m.components) == 0 || lineEnd(m.rest) <= width+1 {
		return width
	}
	inner := &m.components[len(m.components)-1]
	if inner.indent < 0 {
		inner.indent = max(width-inner.margin, 0)
	}
	removed := min(width, inner.indent)
	m.rest = m.rest[removed:]
	return width - removed
}

func (m *mdxStripper) keep(n int) { m.out, m.rest = append(m.out, m.rest[:n]...), m.rest[n:] }

func (m *mdxStripper) drop(n int) {
	m.out = append(m.out, bytes.Repeat([]byte("\n"), bytes.Count(m.rest[:n], []byte("\n")))...)
	m.rest = m.rest[n:]
}

// dropStatement drops JavaScript up to the first blank line that is outside all brackets.
func (m *mdxStripper) dropStatement() {
	m.drop(max(m.scriptLength(func(rest []byte) bool { return len(rest) == 0 || bytes.HasPrefix(rest, []byte("\n\n")) }), 0))
	m.drop(lineEnd(m.rest))
}

// readText reads to the end of the line, or of the line on which a tag or an expression ends.
func (m *mdxStripper) readText(margin int) {
	m.keep(margin)
	start := len(m.out)
	for len(m.rest) > 0 {
		switch c := m.rest[0]; {
		case c == '\n':
			m.keep(1)
			return
		case c == '\\' && len(m.rest) > 1 && m.rest[1] != '\n':
			m.keep(2)
		case c == '`':
			m.keep(codeSpanLength(m.rest))
		case c == '{' && !bytes.HasPrefix(m.rest, []byte("{#")): // {#id} names a heading.
			m.readExpression()
		case c == '<':
			m.readTag(margin, len(m.out) == start)
		default:
			m.keep(1)
		}
	}
}

// codeSpanLength measures a code span that closes in its paragraph and is not very long, or else its opening backticks.
func codeSpanLength(text []byte) int {
	const longest = 2000
	opening := len(text) - len(bytes.TrimLeft(text, "`"))
	inside, _, closed := bytes.Cut(text[opening:min(len(text), opening+longest)], text[:opening])
	if !closed || bytes.Contains(inside, []byte("\n\n")) {
		return opening
	}
	return 2*opening + len(inside)
}

func (m *mdxStripper) readExpression() {
	n := m.scriptLength(func([]byte) bool { return true })
	switch {
	case n < 0:
		m.keep(1)
	case n >= len(`{""}`) && (m.rest[1] == '"' || m.rest[1] == '\'') && bytes.IndexByte(m.rest[2:n], m.rest[1]) == n-4:
		// A string, such as the {" "} that formatters write, is text.
		m.drop(2)
		m.keep(n - 4)
		m.drop(2)
	default:
		m.drop(n)
	}
}

func (m *mdxStripper) readTag(margin int, startsLine bool) {
	match, n := tagStart.FindSubmatch(m.rest), -1
	if match != nil {
		n = m.scriptLength(func(rest []byte) bool { return bytes.HasPrefix(rest, []byte(">")) })
	}
	if n < 0 {
		m.keep(1)
		return
	}
	tag, name := m.rest[:n+1], match[1]
	closes, isEmpty := tag[1] == '/', bytes.HasSuffix(tag, []byte("/>"))
	if len(name) > 0 && name[0] >= 'a' && !bytes.ContainsRune(name, '.') {
		m.keepElement(tag, name, isEmpty)
		return
	}
	m.drop(len(tag))
	after := bytes.TrimLeft(m.rest, " \t")
	switch endsLine := len(after) == 0 || after[0] == '\n'; {
	case !startsLine || !endsLine:
		if isEmpty || bytes.HasPrefix(m.rest, []byte("<")) {
			m.out = append(m.out, ' ')
		}
	case closes && len(m.components) > 0:
		m.components = m.components[:len(m.components)-1]
	case !closes && !isEmpty:
		m.components = append(m.components, component{margin, -1})
	}
}

// keepElement keeps a tag of HTML, without its attributes if there is JavaScript among them.
func (m *mdxStripper) keepElement(tag, name []byte, isEmpty bool) {
	if bytes.ContainsRune(tag, '{') {
		m.out = append(append(append(m.out, '<'), name...), '>')
		m.drop(len(tag))
	} else {
		m.keep(len(tag))
	}
	if isEmpty { // In HTML, <iframe /> would hold the rest of the page.
		m.out = append(append(append(m.out, "</"...), name...), '>')
	}
}

// scriptLength returns the first offset past the start that is outside all brackets, strings and comments,
// and at which ends is true, or else -1.
func (m *mdxStripper) scriptLength(ends func(rest []byte) bool) int {
	depth := 0
	for i := 0; i < len(m.rest) && !m.unclosed; {
		switch m.rest[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		i += tokenLength(m.rest[i:])
		if depth <= 0 && ends(m.rest[i:]) {
			return i
		}
	}
	m.unclosed = true
	return -1
}

// tokenLength measures a comment or a string. Anything else is one byte, as is a quote that its line does not close,
// since that is an apostrophe in the text of an element.
func tokenLength(script []byte) int {
	quote := script[0]
	if bytes.HasPrefix(script, []byte("/*")) {
		comment, _, _ := bytes.Cut(script, []byte("*/"))
		return min(len(comment)+len("*/"), len(script))
	}
	if quote != '"' && quote != '\'' && quote != '`' {
		return 1
	}
	for i := 1; i < len(script) && (script[i] != '\n' || quote != '\''); i++ {
		switch script[i] {
		case '\\':
			i++
		case quote:
			return i + 1
		}
	}
	return 1
}
