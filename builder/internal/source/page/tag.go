package page

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"
)

// tag is a start or an end tag.
type tag struct {
	name atom.Atom
	// custom is the name of an element that HTML does not define.
	custom     string
	traits     traits
	attributes []attribute
	common
	directives []directive
	// known saves most tags the look-up of their names.
	known [251]knownName
}

// common has the attributes that matter on any element. They are nil if absent.
type common struct {
	id, class, role, style, href, hidden, ariaHidden, lang []byte
	// mayControl is false if no other attribute could make the element a control.
	mayControl bool
}

type attribute struct{ key, value []byte }

// knownName is an element that has been looked up. letters has its name, which is at most eight bytes long.
type knownName struct {
	letters uint64
	name    atom.Atom
	traits  traits
}

// begin starts a tag, given its name in lower case.
func (t *tag) begin(name []byte) {
	t.custom, t.attributes = "", t.attributes[:0]
	var letters uint64
	for _, letter := range name {
		letters = letters<<8 | uint64(letter)
	}
	known := &t.known[letters%uint64(len(t.known))]
	if known.letters == letters && len(name) <= 8 {
		t.name, t.traits = known.name, known.traits
		return
	}
	t.name = atom.Lookup(name)
	t.traits = elementTraits[t.name]
	if t.name == 0 {
		t.custom = string(name)
	} else if len(name) <= 8 {
		*known = knownName{letters, t.name, t.traits}
	}
}

// readAttributes picks out the common attributes and the directives.
func (t *tag) readAttributes() {
	t.common, t.directives = common{}, t.directives[:0]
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
		case "lang", "xml:lang":
			t.lang = value
		case "hidden":
			t.hidden = value
		case "aria-hidden":
			t.ariaHidden = value
		case "title", "rel", "src", "content":
		default:
			t.mayControl = true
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

// hint returns the strongest hint among the classes. A block's id counts too, if it suggests navigation.
func (t *tag) hint(classes classTraits) hint {
	strongest, isIcon := classes.hint, strings.HasSuffix(t.custom, "-icon")
	if classes.isIcon {
		isIcon = t.traits&block == 0
	}
	if isIcon && strongest != unseenHint && strongest != permalinkHint {
		return iconHint
	}
	if t.id != nil && t.traits&block != 0 {
		if h := hints[string(t.id)]; h <= breadcrumbHint || h == contentsHint {
			strongest = max(strongest, h)
		}
	}
	return strongest
}

func (t *tag) isHidden() bool {
	switch {
	// These are hidden only until a script shows them: the page once it has loaded, and a tab when it is chosen.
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
