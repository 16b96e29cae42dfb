// Package tinyjson reads and writes JSON without reflection. encoding/json would add 145 KB to the engine.
package tinyjson

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Kind is the type of a value.
type Kind uint8

// Null is also the kind of a member that is absent.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// Value is any JSON value.
type Value struct {
	Kind   Kind
	Bool   bool
	Number float64
	// Text is a string, or a number or boolean as it was written.
	Text string
	// Keys names an object's Items.
	Keys  []string
	Items []Value
}

var absent Value

// Get gives an object's member. Of several with one key, the last counts.
func (v *Value) Get(key string) *Value {
	for i := len(v.Keys) - 1; i >= 0; i-- {
		if v.Keys[i] == key {
			return &v.Items[i]
		}
	}
	return &absent
}

// Has reports whether an object has a member, even one that is null.
func (v *Value) Has(key string) bool { return slices.Contains(v.Keys, key) }

// maxDepth bounds the nesting of arrays and objects.
const maxDepth = 200

// ErrTooDeep reports a text that nests beyond maxDepth.
var ErrTooDeep = errors.New("nested too deeply")

// Parse reads one value. Bytes that are not UTF-8 become U+FFFD.
func Parse(text string) (*Value, error) {
	p := parser{text: text}
	v := p.value(0)
	p.skipSpace()
	if p.at < len(text) {
		p.expected("the end")
	}
	return &v, p.err
}

type parser struct {
	text string
	at   int
	err  error
}

func (p *parser) expected(what string) {
	p.fail(errors.New("expected " + what + " at byte " + strconv.Itoa(p.at+1)))
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.at = len(p.text)
}

func (p *parser) skipSpace() { p.skipAny(" \t\r\n") }

// skipAny skips any of some bytes, and reports whether there was one.
func (p *parser) skipAny(of string) bool {
	start := p.at
	for p.at < len(p.text) && strings.IndexByte(of, p.text[p.at]) >= 0 {
		p.at++
	}
	return p.at > start
}

func (p *parser) skip(s string) bool {
	found := strings.HasPrefix(p.text[p.at:], s)
	if found {
		p.at += len(s)
	}
	return found
}

func (p *parser) value(depth int) Value {
	p.skipSpace()
	switch {
	case depth > maxDepth:
		p.fail(ErrTooDeep)
	case p.skip("null"):
	case p.skip("true"):
		return Value{Kind: Bool, Bool: true, Text: "true"}
	case p.skip("false"):
		return Value{Kind: Bool, Text: "false"}
	case p.skip(`"`):
		return Value{Kind: String, Text: p.string()}
	case p.skip("["):
		return p.members(Array, "]", depth)
	case p.skip("{"):
		return p.members(Object, "}", depth)
	default:
		return p.number()
	}
	return Value{}
}

func (p *parser) members(kind Kind, closer string, depth int) Value {
	v := Value{Kind: kind}
	p.skipSpace()
	if p.skip(closer) {
		return v
	}
	for p.err == nil {
		if kind == Object {
			p.skipSpace()
			if !p.skip(`"`) {
				p.expected("a key in double quotes")
			}
			v.Keys = append(v.Keys, p.string())
			p.skipSpace()
			if !p.skip(":") {
				p.expected("a colon")
			}
		}
		v.Items = append(v.Items, p.value(depth+1))
		p.skipSpace()
		if p.skip(closer) {
			break
		}
		if !p.skip(",") {
			p.expected("a comma or " + closer)
		}
	}
	return v
}

func (p *parser) number() Value {
	const digits = "0123456789"
	start := p.at
	p.skip("-")
	ok := p.skip("0") || p.skipAny(digits)
	if p.skip(".") {
		ok = p.skipAny(digits) && ok
	}
	if p.skip("e") || p.skip("E") {
		_ = p.skip("+") || p.skip("-")
		ok = p.skipAny(digits) && ok
	}
	text := p.text[start:p.at]
	n, err := strconv.ParseFloat(text, 64)
	if !ok || err != nil {
		p.at = start
		p.expected("a value")
	}
	return Value{Kind: Number, Number: n, Text: text}
}

// string reads the rest of a string whose opening quote has been consumed.
func (p *parser) string() string {
	var out []byte
	for !p.skip(`"`) {
		r, size := utf8.DecodeRuneInString(p.text[p.at:])
		if size == 0 || r < ' ' {
			p.expected("a closing quote")
			break
		}
		p.at += size
		if r == '\\' {
			r = p.escape()
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

func (p *parser) escape() rune {
	const escapes, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	for i := range len(escapes) {
		if p.skip(escapes[i : i+1]) {
			return rune(meanings[i])
		}
	}
	r, ok := p.codeUnit(p.at)
	if !ok {
		p.expected("an escape")
		return 0
	}
	p.at += 5
	if strings.HasPrefix(p.text[p.at:], `\`) {
		low, _ := p.codeUnit(p.at + 1)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			p.at += 6
			return pair
		}
	}
	return r
}

func (p *parser) codeUnit(at int) (rune, bool) {
	if at+5 > len(p.text) || p.text[at] != 'u' {
		return 0, false
	}
	n, err := strconv.ParseUint(p.text[at+1:at+5], 16, 16)
	return rune(n), err == nil
}
