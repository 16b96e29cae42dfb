package page

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"golang.org/x/net/html/atom"
)

// This file tells the closed panels of accordions and tabs, which are content, from other hidden text.

var (
	panelClass = regexp.MustCompile(`(?i)accordion|collaps|disclosure|spoiler|(?:^|[ _-])(?:tabs?|tabbed|panel|pane|faqs?|answer)(?:$|[ _-]|item|panel|content)`)
	// popupClass names what a control opens above the page rather than within it.
	popupClass = regexp.MustCompile(`(?i)modal|dialog|menu|dropdown|popup|popover|tooltip|search|cookie|toast`)
)

// sibling is what an element remembers of its last child.
type sibling struct {
	name  atom.Atom
	class []byte
	// start and end bound its text.
	start, end int
	// isShown is false if its text was excluded. hasToggle is true if it is a toggle, or holds one.
	isShown, hasToggle bool
}

// isToggle reports whether the tag says that it opens a panel.
func (t *tag) isToggle() bool {
	return t.has("aria-expanded") || t.has("aria-controls") || t.name == atom.Button && panelClass.Match(t.class)
}

// mayToggle reports whether the tag reacts to a click, so that it may open a hidden element that follows.
func (t *tag) mayToggle() bool {
	if !t.mayControl && t.name != atom.Button && t.role == nil {
		return false
	}
	return t.isToggle() || string(t.role) == "button" || slices.ContainsFunc(t.attributes, func(a attribute) bool {
		return bytes.HasSuffix(a.key, []byte("click")) || bytes.HasSuffix(a.key, []byte("toggle"))
	})
}

// isPanelHeading reports whether the current tag, a button, opens a heading or says that it opens a panel.
func (r *reader) isPanelHeading(e *element) bool {
	if r.sections.level > 0 {
		return r.tag.isToggle() || r.text.current.start == len(r.text.bytes) && isHeading(r.top()) && !r.tag.has("aria-label") && !r.tag.has("title")
	}
	return e.region&inContent != 0 && r.tag.isToggle()
}

// isNamedByControl reports whether a control near the current tag has its id as a target.
func (r *reader) isNamedByControl() bool {
	const recentTargets, bytesAhead = 64, 8 << 10
	id := r.tag.id
	if len(id) == 0 {
		return false
	}
	ahead := r.source[r.scanner.end():]
	ahead = ahead[:min(len(ahead), bytesAhead)]
	return slices.ContainsFunc(r.targets[max(len(r.targets)-recentTargets, 0):], func(target []byte) bool { return bytes.Equal(target, id) }) ||
		bytes.Contains(ahead, fmt.Appendf(nil, `aria-controls="%s"`, id)) || bytes.Contains(ahead, fmt.Appendf(nil, "aria-controls=%s ", id))
}

// noteToggle remembers the ids that a control names.
func (r *reader) noteToggle(e *element) {
	for i := 0; r.tag.mayControl && i < len(r.tag.attributes); i++ {
		a := &r.tag.attributes[i]
		isTarget := string(a.key) == "aria-controls" || bytes.HasPrefix(a.key, []byte("data-")) &&
			(bytes.HasSuffix(a.key, []byte("target")) || bytes.HasSuffix(a.key, []byte("tab")))
		if !isTarget {
			continue
		}
		for id := range bytes.FieldsSeq(a.value) {
			r.targets = append(r.targets, bytes.TrimPrefix(id, []byte("#")))
		}
	}
	if len(e.fragment) > 0 && r.tag.name == atom.A {
		r.targets = append(r.targets, e.fragment)
	}
}

// isPanel reports whether the current tag, which is hidden, starts something that the reader can open.
func (r *reader) isPanel() bool {
	t, parent := &r.tag, r.top()
	isCustomPanel := t.custom != "" && panelClass.MatchString(t.custom)
	if !r.readsPanels || t.traits&block == 0 && !isCustomPanel || t.name == atom.Dialog || popupClass.Match(t.class) || popupClass.Match(t.role) || popupClass.Match(t.id) {
		return false
	}
	last := &parent.lastChild
	saysSo := isCustomPanel || panelClass.Match(t.class) || t.has("aria-labelledby") || t.has("data-state") || string(t.role) == "region"
	if saysSo || last.hasToggle || r.isNamedByControl() {
		return true
	}
	if t.name != atom.Div && t.name != atom.Section && t.name != atom.Pre && t.name != atom.Dd {
		return false
	}
	isTwin := last.isShown && last.name == t.name && len(t.class) > 0 && bytes.Equal(firstClass(last.class), firstClass(t.class))
	return isTwin || last.name == atom.Button || last.name == atom.Dt || parent.hasTabs || panelClass.Match(parent.class)
}

func firstClass(classes []byte) []byte {
	first, _, _ := bytes.Cut(classes, []byte(" "))
	return first
}

// dropShortToggle keeps the text of a button outside a heading only if it says more than "Menu" or "Show more".
func (r *reader) dropShortToggle(e *element) {
	t := &r.text
	if r.sections.level > 0 || e.start < t.current.start || e.start >= len(t.bytes) {
		return
	}
	const fewestWords = 3
	text := bytes.TrimSpace(t.bytes[e.start:])
	if bytes.Count(text, []byte(" "))+1 < fewestWords && !bytes.ContainsAny(text, "?？") && !panelClass.Match(e.class) {
		t.drop(e)
	}
}
