package page

import (
	"bytes"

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

// readName takes the name from the tag's source, as the tokenizer's own accessor allocates.
func (t *tag) readName(raw []byte) {
	name := bytes.TrimPrefix(raw[1:], []byte("/"))
	for i, c := range name {
		if c <= ' ' || c == '>' || c == '/' {
			name = name[:i]
			break
		}
	}
	*t = tag{name: atom.Lookup(name), attributes: t.attributes[:0], directives: t.directives[:0]}
	if t.name == 0 {
		name = bytes.ToLower(name)
		if t.name = atom.Lookup(name); t.name == 0 {
			t.custom = string(name)
		}
	}
	t.traits = elementTraits[t.name]
}

func (t *tag) readAttributes(z *html.Tokenizer) {
	for more := true; more; {
		var key, value []byte
		if key, value, more = z.TagAttr(); key == nil {
			return
		}
		if value == nil {
			value = []byte{}
		}
		t.attributes = append(t.attributes, attribute{key, value})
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

func (t *tag) lookup(key string) (value string, found bool) {
	for _, a := range t.attributes {
		if string(a.key) == key {
			return string(a.value), true
		}
	}
	return "", false
}

func (t *tag) get(key string) string {
	value, _ := t.lookup(key)
	return value
}

func (t *tag) has(key string) bool {
	_, found := t.lookup(key)
	return found
}

// hint gives the strongest hint among the classes and, for the parts of a layout, the id.
func (t *tag) hint() (strongest hint) {
	for class := range bytes.FieldsSeq(t.class) {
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
