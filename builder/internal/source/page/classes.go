package page

import "bytes"

// classTraits are what a class attribute says about an element.
type classTraits struct {
	hint            hint
	isIcon, isBadge bool
}

// classCache remembers the traits of class attributes, since a site repeats a few of them millions of times.
type classCache map[string]classTraits

func (c classCache) traitsOf(attribute []byte) classTraits {
	const mostEntries, longestEntry = 4096, 256
	if len(attribute) == 0 {
		return classTraits{}
	}
	traits, isKnown := c[string(attribute)]
	if isKnown {
		return traits
	}
	traits.isBadge = mayBeBadge(attribute) && badgeClass.Match(attribute)
	for class := range bytes.SplitSeq(attribute, []byte(" ")) {
		traits.hint = max(traits.hint, hints[string(class)])
		for _, suffix := range [...]string{"-icon", "-icons", "-symbols"} {
			traits.isIcon = traits.isIcon || bytes.HasSuffix(class, []byte(suffix))
		}
	}
	if len(c) == mostEntries {
		clear(c)
	}
	if len(attribute) <= longestEntry {
		c[string(attribute)] = traits
	}
	return traits
}
