package query

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/findling-search/findling/format"
	"github.com/findling-search/findling/internal/fault"
	"github.com/findling-search/findling/internal/tinyjson"
)

// stringParser reads a query string:
//
//	list        = { disjunction }
//	disjunction = conjunction { "OR" conjunction }
//	conjunction = clause { "AND" clause }
//	clause      = [ "+" | "-" | "NOT" ] [ field ":" ] value [ "^" number ]
//	value       = word [ "~" edits ] | phrase [ "~" slop ] | regexp | comparison | range | "(" list ")"
type stringParser struct {
	*reader
	text string
	at   int
}

// signedClause is a clause with its sign: '+', '-', or 0 for none.
type signedClause struct {
	*Query
	sign byte
}

func (r *reader) queryString(text, field string, depth int) *Query {
	p := &stringParser{reader: r, text: text}
	q := p.list(field, depth)
	if p.at < len(text) {
		p.expected("a clause, since no bracket is open")
	}
	return q
}

func (p *stringParser) expected(what string) {
	position := strconv.Itoa(utf8.RuneCountInString(p.text[:p.at]) + 1)
	p.Fail(fault.Request, "query string "+fault.Quote(p.text)+": at position "+position+", expected "+what)
	p.at = len(p.text)
}

func (p *stringParser) skipSpace() {
	p.at = len(p.text) - len(strings.TrimLeftFunc(p.text[p.at:], unicode.IsSpace))
}

func (p *stringParser) nextIsAnyOf(anyOf string) bool {
	return p.at < len(p.text) && strings.IndexByte(anyOf, p.text[p.at]) >= 0
}

func (p *stringParser) skip(c string) bool {
	found := p.nextIsAnyOf(c)
	if found {
		p.at++
	}
	return found
}

// skipOperator skips an operator that stands alone.
func (p *stringParser) skipOperator(word string) bool {
	p.skipSpace()
	rest, found := strings.CutPrefix(p.text[p.at:], word)
	next, _ := utf8.DecodeRuneInString(rest)
	found = found && (rest == "" || unicode.IsSpace(next) || strings.ContainsRune(`()"`, next))
	if found {
		p.at += len(word)
	}
	return found
}

func (p *stringParser) list(field string, depth int) *Query {
	var clauses []signedClause
	for p.skipSpace(); p.at < len(p.text) && !p.nextIsAnyOf(")") && p.Err == nil; p.skipSpace() {
		clauses = append(clauses, p.disjunction(field, depth))
	}
	if len(clauses) == 0 {
		return &Query{Boost: 1}
	}
	return combine(clauses, 0)
}

// combine joins clauses into a boolean query. Clauses without a sign are given the sign otherwise.
func combine(clauses []signedClause, otherwise byte) *Query {
	q := &Query{Kind: Boolean, Boost: 1, Lenient: true}
	for _, clause := range clauses {
		switch {
		case clause.sign == '-':
			q.MustNot = append(q.MustNot, clause.Query)
		case clause.sign == '+' || otherwise == '+':
			q.Must = append(q.Must, clause.Query)
		default:
			q.Should = append(q.Should, clause.Query)
		}
	}
	return q
}

func (p *stringParser) disjunction(field string, depth int) signedClause {
	clauses := []signedClause{p.conjunction(field, depth)}
	for p.skipOperator("OR") {
		clauses = append(clauses, p.conjunction(field, depth))
	}
	if len(clauses) == 1 {
		return clauses[0]
	}
	for i := range clauses {
		clauses[i] = signedClause{combine(clauses[i:i+1], 0), 0}
	}
	return signedClause{combine(clauses, 0), 0}
}

func (p *stringParser) conjunction(field string, depth int) signedClause {
	clauses := []signedClause{p.clause(field, depth)}
	for p.skipOperator("AND") {
		clauses = append(clauses, p.clause(field, depth))
	}
	if len(clauses) == 1 {
		return clauses[0]
	}
	return signedClause{combine(clauses, '+'), 0}
}

func (p *stringParser) clause(field string, depth int) signedClause {
	c := signedClause{Query: &Query{Boost: 1}}
	if !p.countClause(depth) {
		p.at = len(p.text)
		return c
	}
	if p.skipOperator("NOT") {
		return signedClause{combine([]signedClause{p.clause(field, depth+1)}, 0), '-'}
	}
	if start := p.at; p.skipOperator("AND") || p.skipOperator("OR") {
		p.at = start
		p.expected("a clause before the operator")
	}
	if p.skip("+-") {
		c.sign = p.text[p.at-1]
	}
	start := p.at
	if name, _ := p.name(); name != "" && p.skip(":") {
		field = name
		p.skipSpace()
	} else if p.Err == nil {
		p.at = start
	}
	c.Query = p.value(field, depth)
	if p.skip("^") {
		c.Boost = p.number("a boost from 0 to 1000000", maxBoost, false)
	}
	if next, size := utf8.DecodeRuneInString(p.text[p.at:]); size > 0 && next != ')' && !unicode.IsSpace(next) {
		p.expected("a space (a backslash makes " + strconv.QuoteRune(next) + " part of a word)")
	}
	return c
}

// name reads a word or a phrase, where a field's name may stand.
func (p *stringParser) name() (text string, wild bool) {
	switch {
	case p.nextIsAnyOf("/[{<>"):
		return "", false
	case p.skip(`"`):
		return p.quoted('"'), false
	}
	return p.word(`:^~()"`)
}

func (p *stringParser) value(field string, depth int) *Query {
	q := &Query{Field: field, Boost: 1}
	switch {
	case p.skip("("):
		p.skipSpace()
		if p.nextIsAnyOf(")") {
			p.expected("a clause")
		}
		q = p.list(field, depth+1)
		if !p.skip(")") {
			p.expected("a closing bracket")
		}
	case p.skip(`"`):
		q.Kind, q.Text = MatchPhrase, p.quoted('"')
		if p.skip("~") {
			q.Slop = int(p.number("a slop from 0 to "+strconv.Itoa(format.MaxSlop), format.MaxSlop, true))
		}
	case p.skip("/"):
		q.Kind, q.Text = Regexp, p.quoted('/')
	case p.nextIsAnyOf("<>[{"):
		if field == "" {
			p.expected("a field's name and a colon before the range")
		}
		q.Kind = Range
		p.bounds(q)
	default:
		p.wordQuery(q)
	}
	return q
}

func (p *stringParser) wordQuery(q *Query) {
	text, wild := p.word(`:^~()"`)
	q.Kind, q.Text = Match, text
	switch {
	case text == "":
		p.expected("a word, a phrase or a bracket")
	case text == "*" && q.Field == "":
		q.Kind = All
	case wild:
		q.Kind = Wildcard
	case p.skip("~"):
		q.Fuzziness = 1
		if p.nextIsAnyOf("0123456789-.") {
			q.Fuzziness = int(p.number("0, 1 or 2 edits", MaxFuzziness, true))
		}
	}
}

func (p *stringParser) bounds(q *Query) {
	switch {
	case p.skip(">"):
		q.Min = p.bound(p.skip("="))
	case p.skip("<"):
		q.Max = p.bound(p.skip("="))
	case p.skip("[{"):
		q.Min = p.bound(p.text[p.at-1] == '[')
		if !p.skipOperator("TO") {
			p.expected("TO")
		}
		q.Max = p.bound(false)
		p.skipSpace()
		q.Max.Inclusive = p.nextIsAnyOf("]")
		if !p.skip("]}") {
			p.expected("] or }")
		}
	}
}

func (p *stringParser) bound(inclusive bool) Bound {
	p.skipSpace()
	if p.skip(`"`) {
		return Bound{p.quoted('"'), true, inclusive}
	}
	text, _ := p.word(`]}^()"`)
	if text == "" {
		p.expected("a number, a date or a word")
	}
	return Bound{text, text != "*", inclusive}
}

func (p *stringParser) number(what string, limit float64, whole bool) float64 {
	start := p.at
	text, _ := p.word(`^~()"`)
	n, ok := tinyjson.ParseDecimal(text)
	if !ok || n < 0 || n > limit || whole && n != float64(int(n)) {
		p.at = start
		p.expected(what)
		return 0
	}
	return n
}

// word reads up to an unescaped space or one of stops, and reports whether the word has an unescaped wildcard.
func (p *stringParser) word(stops string) (text string, wild bool) {
	var out []byte
	for p.at < len(p.text) && !p.nextIsAnyOf(stops) {
		escaped := p.skip(`\`)
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		if size == 0 {
			p.expected("a character after the backslash")
		}
		if !escaped && unicode.IsSpace(r) {
			break
		}
		wild = wild || !escaped && (r == '*' || r == '?')
		out, p.at = append(out, p.text[p.at:p.at+size]...), p.at+size
	}
	return string(out), wild
}

// quoted reads up to the closing mark, and removes escapes. A regular expression keeps all backslashes but those before a slash.
func (p *stringParser) quoted(mark byte) string {
	var out []byte
	for ; p.at < len(p.text); p.at++ {
		if p.skip(string(mark)) {
			return string(out)
		}
		if p.at+1 < len(p.text) && p.skip(`\`) && mark == '/' && p.text[p.at] != mark {
			out = append(out, '\\')
		}
		out = append(out, p.text[p.at])
	}
	p.expected("a closing " + string(mark))
	return ""
}
