package sql

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/query"
)

// maxNesting keeps the parser's recursion shallow.
const maxNesting = 200

type tokenKind uint8

// The kinds up to symbol are in the order of tokenPattern's groups.
const (
	blank tokenKind = iota
	textLiteral
	quotedName
	numberLiteral
	bareName
	symbol
	keyword
)

var tokenPattern = regexp.MustCompile(`^(?:([\s\p{Z}\x{feff}]+|--[^\r\n]*|/\*(?s:.*?)\*/)` +
	`|('(?:[^']|'')*')` +
	`|("(?:[^"]|"")*"|` + "`(?:[^`]|``)*`)" +
	`|((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[\pL\pN_.]*)` +
	`|([\pL_][\pL\pM\pN_]*)` +
	`|(<=|>=|<>|!=|==|[-+=<>(),.*;]))`)

var decimal = regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$`)

var (
	keywords = strings.Fields("SELECT AS FROM WHERE AND OR NOT BETWEEN IN LIKE IS NULL TRUE FALSE GROUP ORDER BY ASC DESC LIMIT OFFSET")
	// unsupported are words that SQL reserves for what Findling does not do.
	unsupported = strings.Fields("DISTINCT JOIN HAVING UNION EXCEPT INTERSECT EXISTS COLLATE ESCAPE NULLS ILIKE GLOB REGEXP OVER INTO")
)

type token struct {
	kind tokenKind
	// text is as written, and at is its offset in bytes.
	text string
	at   int
}

func (t token) is(word string) bool { return strings.EqualFold(t.text, word) }

// value is the text without its quotes.
func (t token) value() string {
	if t.kind != textLiteral && t.kind != quotedName {
		return t.text
	}
	quote := t.text[:1]
	return strings.ReplaceAll(t.text[1:len(t.text)-1], quote+quote, quote)
}

// masked is what the parser is given for a token. It has the same length, so offsets lead back to the token.
func (t token) masked() string {
	switch t.kind {
	case blank:
		return strings.Repeat(" ", len(t.text))
	case textLiteral, quotedName:
		return t.text[:1] + strings.Repeat("x", len(t.text)-2) + t.text[:1]
	case numberLiteral:
		return strings.Repeat("1", len(t.text))
	case bareName:
		return strings.Repeat("x", len(t.text))
	default:
		return t.text
	}
}

// mask fills c.tokens, and returns the statement with every name and literal blanked out.
// The parser reads ClickHouse's dialect, in which a backslash escapes, names are ASCII, and "format" or "final" is a keyword.
// Behind the mask it sees only standard SQL.
func (c *compiler) mask() string {
	if len(c.source) > query.MaxRequestBytes {
		var failure fault.First
		failure.Exceed("the statement's size in bytes", query.MaxRequestBytes)
		c.keep(failure.Err)
	}
	c.tokens = map[int]token{}
	var masked strings.Builder
	var open []int
	var previous token
	for masked.Len() < len(c.source) && c.err == nil {
		at := masked.Len()
		t := c.tokenAt(at)
		masked.WriteString(t.masked())
		if t.kind == blank {
			continue
		}
		c.checkToken(previous, t)
		c.tokens[at], previous = t, t
		switch {
		case t.text == "(" && len(open) == maxNesting:
			c.failf(at, "parentheses are nested more than %d deep", maxNesting)
		case t.text == "(":
			open = append(open, at)
		case t.text == ")" && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		c.failf(open[len(open)-1], `this "(" is not closed`)
	}
	if len(c.tokens) == 0 {
		c.failf(0, "the statement is empty: try SELECT * FROM documents")
	}
	return masked.String()
}

func (c *compiler) tokenAt(at int) token {
	rest := c.source[at:]
	groups := tokenPattern.FindStringSubmatch(rest)
	if groups == nil {
		switch first, _ := utf8.DecodeRuneInString(rest); {
		case strings.ContainsRune("'\"`", first):
			c.failf(at, "the quote %c is not closed", first)
		case strings.HasPrefix(rest, "/*"):
			c.failf(at, "the comment is not closed")
		case strings.ContainsRune("‘’“”„", first):
			c.failf(at, "%c is a typographic quote: put text between straight ones, as in 'tea'", first)
		case strings.HasPrefix(rest, "||"):
			c.failf(at, `"||" is not supported`)
		default:
			c.failf(at, "%q is not supported", string(first))
		}
		return token{}
	}
	t := token{tokenKind(slices.Index(groups[1:], groups[0])), groups[0], at}
	if t.kind == bareName && slices.Contains(keywords, strings.ToUpper(t.text)) {
		t.kind = keyword
	}
	return t
}

func (c *compiler) checkToken(previous, t token) {
	switch at, word := t.at, strings.ToUpper(t.text); {
	case previous.text == "" && word != "SELECT":
		c.failf(at, "%s is not supported: a statement starts with SELECT", fault.Quote(t.text))
	case previous.text == ";" && word != ";":
		c.failf(at, "%s starts a second statement, and only one is supported", fault.Quote(t.text))
	case previous.text != "" && word == "SELECT":
		c.failf(at, "a subquery (a second SELECT) is not supported")
	case t.kind == bareName && slices.Contains(unsupported, word):
		c.failf(at, "%s is not supported", word)
	case t.kind == numberLiteral && !decimal.MatchString(t.text):
		c.failf(at, "%s is not a decimal number: put a name that starts with a digit in double quotes", fault.Quote(t.text))
	case word == "(" && previous.kind == bareName && !previous.is("COUNT") && !previous.is("MATCH"):
		c.failf(previous.at, "the function %s is not supported: there are COUNT(*) and MATCH('text')", previous.text)
	case previous.is("CASE") && t.kind == bareName:
		c.failf(previous.at, "CASE is not supported")
	}
}
