package page

import (
	"slices"

	"golang.org/x/net/html/atom"
)

// This file has the part of HTML's tree construction that decides where an element ends.

// browserDepth is the nesting beyond which browsers flatten a page. It bounds the search for a start tag.
const browserDepth = 512

// closeFrom ends the open element at index i, and all inside it.
func (r *reader) closeFrom(i int) {
	for len(r.open) > i {
		r.pop()
	}
}

// closeNearest closes the innermost open element that matches, and reports whether there was one.
// The search goes outwards, and gives up at an element for which stops is true.
func (r *reader) closeNearest(matches, stops func(*element) bool) bool {
	for i := len(r.open) - 1; i > max(len(r.open)-browserDepth, 0); i-- {
		if matches(&r.open[i]) {
			r.closeFrom(i)
			return true
		}
		if stops(&r.open[i]) {
			break
		}
	}
	return false
}

func named(names ...atom.Atom) func(*element) bool {
	return func(e *element) bool { return slices.Contains(names, e.name) }
}

func isScopeBoundary(e *element) bool { return e.traits&scopeBoundary != 0 }
func isBlock(e *element) bool         { return e.traits&(block|scopeBoundary) != 0 }
func isHeading(e *element) bool       { return headingLevel(e.name) > 0 }
func isTable(e *element) bool         { return e.name == atom.Table || e.name == atom.Template }

func stopsItemSearch(e *element) bool {
	return isBlock(e) && e.name != atom.P && e.name != atom.Div && e.name != atom.Address
}

// closeImplied ends the elements whose end tag the current start tag implies.
func (r *reader) closeImplied() {
	t := &r.tag
	switch t.name {
	case atom.Li:
		r.closeNearest(named(atom.Li), stopsItemSearch)
	case atom.Dt, atom.Dd:
		r.closeNearest(named(atom.Dt, atom.Dd), stopsItemSearch)
	case atom.Td, atom.Th:
		r.closeNearest(named(atom.Td, atom.Th, atom.Caption), isTable)
	case atom.Tr:
		r.closeNearest(named(atom.Tr, atom.Caption), isTable)
	case atom.Tbody, atom.Thead, atom.Tfoot:
		r.closeNearest(named(atom.Tbody, atom.Thead, atom.Tfoot, atom.Caption), isTable)
	case atom.A:
		r.closeNearest(named(atom.A), isBlock)
	case atom.Rb, atom.Rt, atom.Rp:
		r.closeNearest(named(atom.Rb, atom.Rt, atom.Rp), func(*element) bool { return true })
	}
	if t.traits&(block|keepsParagraph) == block {
		if r.top().inSVG {
			r.closeNearest(named(atom.Svg), named(atom.Foreignobject))
		}
		if r.top().inParagraph {
			r.closeNearest(named(atom.P), isScopeBoundary)
		}
	}
	if headingLevel(t.name) > 0 && isHeading(r.top()) {
		r.pop()
	}
}

func (r *reader) endTag() {
	t := &r.tag
	matches := func(e *element) bool { return e.name == t.name && e.custom == t.custom }
	switch {
	case t.name == atom.Body, t.name == atom.Html: // What follows is still part of the body.
	case len(r.open) > 1 && matches(r.top()):
		r.pop()
	case headingLevel(t.name) > 0:
		r.closeNearest(isHeading, isScopeBoundary)
	case t.name == atom.Template:
		r.closeNearest(matches, func(*element) bool { return false })
	case t.traits&tablePart != 0:
		r.closeNearest(matches, isTable)
	case t.traits&(block|control|scopeBoundary) != 0, t.name == atom.A:
		if !r.closeNearest(matches, isScopeBoundary) && t.name == atom.P {
			r.separateText(t.name, t.traits)
		}
	case t.name == atom.Br:
		r.separateText(t.name, t.traits)
	default:
		r.closeNearest(matches, isBlock)
	}
}
