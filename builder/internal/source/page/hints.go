package page

import "strings"

// hint is what a class or an id suggests on a page that lacks the elements and roles to say so.
type hint uint8

const (
	noHint hint = iota
	// sideHint names hold navigation on some sites and content on others.
	sideHint
	navigationHint
	// trailHint names are navigation inside the main content too.
	trailHint
	// unseenHint names are by convention for screen readers only.
	unseenHint
	gutterHint
	permalinkHint
)

var hints = func() map[string]hint {
	all := map[string]hint{}
	add := func(h hint, prefixes []string, names string) {
		for name := range strings.FieldsSeq(names) {
			all[name] = h
			for _, prefix := range prefixes {
				all[prefix+name], all[prefix+"-"+name], all[prefix+"_"+name] = h, h, h
			}
		}
	}
	places := strings.Fields("site page main top bottom side left right doc docs global nav")
	add(sideHint, places, "sidebar menu menubar banner masthead header")
	add(navigationHint, places, "nav navbar navigation footer")
	add(navigationHint, nil, "navheader skip-link")
	add(trailHint, places, "breadcrumb breadcrumbs pagination pager")
	add(unseenHint, nil, "sr-only visually-hidden visuallyhidden screen-reader-text")
	add(gutterHint, nil, "lineno linenos line-number ln lnt")
	add(permalinkHint, nil, "anchor headerlink hash-link header-anchor heading-anchor anchor-link permalink")
	return all
}()
