package page

import (
	"bytes"
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// tag is a start or an end tag.
type tag struct {
	name atom.Atom
	// custom is the name of an element that HTML does not define.
	custom     string
	traits     traits
	attributes []attribute

	// These are the attributes that matter on any element. They are nil if absent.
	id, class, role, style, href, hidden, ariaHidden []byte
	directives                                       []directive
}

type attribute struct{ key, value []byte }

// readName takes the name from the tag's source, as the tokenizer's own accessor allocates. It returns the rest.
func (t *tag) readName(raw []byte) (rest []byte) {
	start := len("<")
	if raw[start] == '/' {
		start++
	}
	end := start
	for end < len(raw) && raw[end] > ' ' && raw[end] != '>' && raw[end] != '/' {
		end++
	}
	name := raw[start:end]
	*t = tag{name: atom.Lookup(name), attributes: t.attributes[:0], directives: t.directives[:0]}
	if t.name == 0 {
		name = bytes.ToLower(name)
		if t.name = atom.Lookup(name); t.name == 0 {
			t.custom = string(name)
		}
	}
	t.traits = elementTraits[t.name]
	return raw[end:]
}

// splitPlain reads attributes that are all of the form key="value" with nothing to unescape, as nearly all are.
// It copies nothing, where the tokenizer copies each key and value: a sixth of the time for a page.
func (t *tag) splitPlain(rest []byte) bool {
	for len(rest) > 0 && rest[0] == ' ' {
		end := 1
		for end < len(rest) && (rest[end] >= 'a' && rest[end] <= 'z' || rest[end] == '-') {
			end++
		}
		if end == 1 || !bytes.HasPrefix(rest[end:], []byte(`="`)) {
			rest = rest[1:]
			break
		}
		key := rest[1:end]
		value, after, _ := bytes.Cut(rest[end+len(`="`):], []byte(`"`))
		const mostPlain = 8 // Bounds the search for a repeated key.
		if bytes.IndexByte(value, '&') >= 0 || len(t.attributes) == mostPlain || t.has(string(key)) {
			return false
		}
		t.attributes, rest = append(t.attributes, attribute{key, value}), after
	}
	return string(rest) == ">" || string(rest) == "/>"
}

// readAttributes takes the rest of the tag's source, which must outlive the page's parse.
func (t *tag) readAttributes(z *html.Tokenizer, rest []byte) {
	if !t.splitPlain(rest) {
		t.attributes = t.attributes[:0]
		for key, value, _ := z.TagAttr(); key != nil; key, value, _ = z.TagAttr() {
			t.attributes = append(t.attributes, attribute{key, append([]byte{}, value...)})
		}
	}
	for _, a := range t.attributes {
		key, value := a.key, a.value
		switch string(key) {
		case "id":
			t.id = value
		case "name":
			if t.name == atom.A && t.id == nil {
				t.id = value
			}
		case "class":
			t.class = value
		case "role":
			t.role, _, _ = bytes.Cut(bytes.ToLower(bytes.TrimSpace(value)), []byte(" "))
		case "style":
			t.style = bytes.ToLower(bytes.Join(bytes.Fields(value), nil))
		case "href":
			t.href = value
		case "hidden":
			t.hidden = value
		case "aria-hidden":
			t.ariaHidden = value
		default:
			if d, ok := asDirective(key, value); ok {
				t.directives = append(t.directives, d)
			}
		}
	}
}

func (t *tag) get(key string) string {
	for _, a := range t.attributes {
		if string(a.key) == key {
			return string(a.value)
		}
	}
	return ""
}

func (t *tag) has(key string) bool {
	return slices.ContainsFunc(t.attributes, func(a attribute) bool { return string(a.key) == key })
}

// hint gives the strongest hint among the classes and, for the parts of a layout, the id.
func (t *tag) hint() (strongest hint) {
	for rest := t.class; len(rest) > 0; {
		var class []byte
		class, rest, _ = bytes.Cut(rest, []byte(" "))
		strongest = max(strongest, hints[string(class)])
	}
	if t.id != nil && t.traits&block != 0 {
		if h := hints[string(t.id)]; h <= trailHint {
			strongest = max(strongest, h)
		}
	}
	return strongest
}

func (t *tag) isHidden() bool {
	switch {
	// Scripts reveal a whole page once it has loaded, and a tab when it is chosen.
	case t.name == atom.Html, t.name == atom.Body, string(t.role) == "tabpanel":
		return false
	case t.hidden != nil:
		return !bytes.EqualFold(t.hidden, []byte("until-found"))
	case t.name == atom.Dialog:
		return !t.has("open")
	}
	return t.ariaHidden != nil && bytes.EqualFold(t.ariaHidden, []byte("true")) ||
		t.hasStyle("display:none") || t.hasStyle("visibility:hidden")
}

func (t *tag) hasStyle(declaration string) bool {
	if t.style == nil {
		return false
	}
	for part := range bytes.SplitSeq(t.style, []byte(";")) {
		if bytes.HasPrefix(part, []byte(declaration)) {
			return true
		}
	}
	return false
}
